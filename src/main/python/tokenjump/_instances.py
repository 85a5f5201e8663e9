"""Restates the caller's graph and ends as an instance in JSON Lines."""

from __future__ import annotations

import operator
from collections.abc import Hashable, Iterable, Mapping
from itertools import chain
from typing import Any

from ._names import Names


def of_tokens(
    graph: Any, start: Iterable[Hashable], target: Iterable[Hashable]
) -> tuple[dict[str, Any], Names]:
    ends = list(start), list(target)
    edges = _edges(graph, with_gaps=False)
    vertices = Names(_vertices(graph, edges, chain(*ends)), "vertex")
    label = vertices.labels
    instance = {
        "nodes": list(label.values()),
        "edges": [(label[edge[0]], label[edge[1]]) for edge in edges],
        "start": [label[vertex] for vertex in ends[0]],
        "target": [label[vertex] for vertex in ends[1]],
    }
    return instance, vertices


def of_colours(
    graph: Any,
    start: Mapping[Any, Hashable],
    target: Mapping[Any, Hashable],
    colours: int | Iterable[Hashable] | None,
    allowed: Mapping[Any, Iterable[Hashable]],
    exclusions: Iterable[tuple[Any, Any, Any, Any]],
) -> tuple[dict[str, Any], Names, Names]:
    edges = _edges(graph, with_gaps=True)
    pairs = list(exclusions)
    lists = {vertex: _listed(own) for vertex, own in allowed.items()}
    if colours is not None:
        usual = _listed(range(1, colours + 1) if isinstance(colours, int) else colours)
        lists = {**dict.fromkeys(start, usual), **lists}
    named = chain(start, target, lists, *((u, v) for u, _, v, _ in pairs))
    vertices = Names(_vertices(graph, edges, named), "vertex")
    # The brackets keep a name such as "07" or "None" from being read as in a spreadsheet.
    names = Names(chain(start.values(), target.values(), *lists.values()), "colour", "<{}>")
    label, colour = vertices.labels, names.labels
    if pairs and not any(a in colour or b in colour for _, a, _, b in pairs):
        raise ValueError(f"no vertex may take a colour of the exclusions, such as {pairs[0][1]!r}")
    instance = {
        "nodes": list(label.values()),
        "edges": [(label[edge[0]], label[edge[1]], _gap(edge)) for edge in edges]
        + [
            (label[u], colour[a], label[v], colour[b])
            for u, a, v, b in pairs
            if a in colour and b in colour
        ],
        "start": {label[vertex]: colour[own] for vertex, own in start.items()},
        "target": {label[vertex]: colour[own] for vertex, own in target.items()},
        "allowed": {label[vertex]: [colour[c] for c in own] for vertex, own in lists.items()},
    }
    return instance, vertices, names


def _is_networkx(graph: Any) -> bool:
    return hasattr(graph, "nodes") and callable(getattr(graph, "edges", None))


def _edges(graph: Any, with_gaps: bool) -> list[tuple[Any, ...]]:
    if _is_networkx(graph):
        return list(graph.edges(data="gap") if with_gaps else graph.edges())
    if hasattr(graph, "itertuples"):
        graph = graph.itertuples(index=False)
    # The keys of a dict, and the letters of a text, could pass for edges.
    edges = [() if isinstance(edge, (str, bytes)) else tuple(edge) for edge in graph]
    if isinstance(graph, dict) or not set(map(len, edges)) <= {2, 3}:
        raise TypeError("the graph must be a networkx graph, or edges like (u, v) or (u, v, gap)")
    return edges


def _vertices(
    graph: Any, edges: list[tuple[Any, ...]], named: Iterable[Hashable]
) -> Iterable[Hashable]:
    """A list of edges cannot have isolated vertices, so there the ends may add them."""
    if not _is_networkx(graph):
        return chain(map(operator.itemgetter(0), edges), map(operator.itemgetter(1), edges), named)
    for vertex in named:
        if vertex not in graph:
            raise ValueError(f"the vertex {vertex!r} is not in the graph")
    return list(graph)


def _gap(edge: tuple[Any, ...]) -> int:
    third = edge[2] if len(edge) == 3 else None
    gap = third.get("gap") if isinstance(third, Mapping) else third
    if gap is not None and (isinstance(gap, str) or gap % 1 != 0):
        raise ValueError(f"the gap between {edge[0]!r} and {edge[1]!r} is no whole number: {gap!r}")
    return 1 if gap is None else int(gap)


def _listed(colours: Iterable[Hashable]) -> list[Hashable]:
    if isinstance(colours, str):
        raise TypeError(f"give the colours as a list or a range, and not as the text {colours!r}")
    return list(colours)
