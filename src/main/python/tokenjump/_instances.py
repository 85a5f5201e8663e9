"""Restates the caller's graph and ends as an instance in JSON Lines."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from itertools import chain
from typing import Any

from . import _edges, _jobs
from ._names import Label, Names
from ._options import cell, spelled_out


def of_tokens(
    graph: Any, start: Iterable[Hashable], target: Iterable[Hashable]
) -> tuple[dict[str, Any], Names]:
    ends = list(start), list(target)
    edges = _edges.of(graph, has_colours=False)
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
    options: dict[str, Any],
) -> tuple[dict[str, Any], Names, Names]:
    """Takes out of the options what belongs to the instance, and restates the rest with labels."""
    colours = options.pop("colours", options.pop("colors", None))
    allowed, exclusions = options.pop("allowed", None), options.pop("exclusions", None)
    cleared = [] if options.get("clear") is None else _listed(options["clear"])
    rows = _edges.of(graph, has_colours=True)
    edges = [row for row in rows if len(row) < 4]
    pairs = _pairs(() if exclusions is None else exclusions)
    pairs += [(r[0], r[2], r[1], r[3]) for r in rows if len(r) == 4]
    lists = {} if allowed is None else {vertex: _listed(own) for vertex, own in allowed.items()}
    usual = [] if colours is None else _listed(spelled_out(colours))
    named = chain(start, target, lists, *((u, v) for u, _, v, _ in pairs))
    vertices = Names(_vertices(graph, rows, named), "vertex")
    retired, listed = [], [*start, *target]
    if _jobs.has_open_ends(options):
        retired = [vertex for vertex, own in target.items() if _jobs.retires(own)]
        start, target = _jobs.with_colours(start), _jobs.with_colours(target)
    names = Names(chain(start.values(), target.values(), usual, cleared, *lists.values()), "colour")
    label, colour = vertices.labels, names.labels
    names.refuse_twins(own for _, a, _, b in pairs for own in (a, b))
    if pairs and not any(a in colour or b in colour for _, a, _, b in pairs):
        raise ValueError(f"no vertex may take a colour of the exclusions, such as {pairs[0][1]!r}")
    if colours is not None:
        options["colours"] = cell([colour[c] for c in usual])
    if cleared:
        options["clear"] = cell([colour[c] for c in cleared])
    instance = {
        "nodes": list(label.values()),
        "edges": [_conflict(edge, label) for edge in edges]
        + [
            (label[u], colour[a], label[v], colour[b])
            for u, a, v, b in pairs
            if a in colour and b in colour
        ],
        # A new vertex with an open target has a colour in neither end, and still needs its row.
        "start": {label[vertex]: colour[own] for vertex, own in start.items()}
        | {
            label[vertex]: None for vertex in listed if vertex not in start and vertex not in target
        },
        "target": {label[vertex]: colour[own] for vertex, own in target.items()}
        | {label[vertex]: _jobs.OFF for vertex in retired},
        "allowed": {label[v]: cell([colour[c] for c in own]) for v, own in lists.items()},
        **_jobs.take_columns(options, vertices),
    }
    return instance, vertices, names


def _pairs(exclusions: Any) -> list[tuple[Any, ...]]:
    """Returns each exclusion as a vertex, a colour, a vertex and a colour."""
    if not hasattr(exclusions, "columns") or "from" not in map(str, exclusions.columns):
        return _edges.rows_of(exclusions)
    rows = _edges.of(exclusions, has_colours=True)
    if any(len(row) != 4 for row in rows):
        raise ValueError("a table of exclusions needs the columns from_colour and to_colour")
    return [(u, a, v, b) for u, v, a, b in rows]


def _vertices(graph: Any, edges: list[_edges.Edge], named: Iterable[Hashable]) -> list[Hashable]:
    """A list of edges cannot have isolated vertices, so there the ends may add them."""
    is_whole = _edges.is_networkx(graph)
    known = dict.fromkeys(graph if is_whole else _edges.vertices_of(edges))
    added = [vertex for vertex in named if vertex not in known]
    if added and is_whole:
        raise ValueError(f"the vertex {added[0]!r} is not in the graph")
    by_text = {str(vertex): vertex for vertex in known} if added else {}
    for vertex in added:
        if str(vertex) in by_text:
            twin = by_text[str(vertex)]
            raise ValueError(
                f"the ends have {vertex!r} where the edges have {twin!r}; use one type"
            )
    return [*known, *added]


def _conflict(edge: _edges.Edge, label: Mapping[Hashable, Label]) -> Any:
    rule = edge[2] if len(edge) == 3 else None
    if not isinstance(rule, _edges.Modular):
        return label[edge[0]], label[edge[1]], _whole("gap", rule, edge)
    fields = {name: _whole(name, value, edge) for name, value in rule._asdict().items()}
    return {"from": label[edge[0]], "to": label[edge[1]], **fields}


def _whole(name: str, value: Any, edge: _edges.Edge) -> int:
    if value is not None and (isinstance(value, str) or value % 1 != 0):
        raise ValueError(
            f"the {name} between {edge[0]!r} and {edge[1]!r} is no whole number: {value!r}"
        )
    return 1 if value is None else int(value)


def _listed(colours: Any) -> list[Hashable]:
    if isinstance(colours, str):
        raise TypeError(f"give the colours as a list or a range, and not as the text {colours!r}")
    return list(colours)
