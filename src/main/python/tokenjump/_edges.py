"""Reads the caller's graph. Named fields mean what they do in a file, as the solver decides."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from . import _jvm
from ._names import is_empty

_SAMPLED_ROWS = 1000

# An edge is (u, v), (u, v, gap), or (u, v, colour of u, colour of v).
Edge = tuple[Any, ...]


class Modular(NamedTuple):
    """Stands in the place of the gap where an edge has a modulus."""

    modulus: Any
    gap: Any


def is_networkx(graph: Any) -> bool:
    return hasattr(graph, "nodes") and callable(getattr(graph, "edges", None))


def held(graph: Any) -> Any:
    """Returns the graph in a form that can be read more than once."""
    return list(graph) if hasattr(graph, "__next__") else graph


def of(graph: Any, has_colours: bool, quiet: bool = False) -> list[Edge]:
    view = graph.edges if is_networkx(graph) else graph
    if type(view).__module__.startswith("networkx") and "Edge" in type(view).__name__:
        # A multigraph's view has a key where a plain triple has its gap.
        rows = list(view(data=True) if callable(view) else view)
        if not callable(view) and getattr(view, "keys", False) is True:
            rows = [row[:2] + row[3:] for row in rows]
        return _with_attributes(rows, has_colours)
    if is_networkx(graph):
        return _with_attributes(list(view(data=True)), has_colours)
    names, rows = _table(graph)
    if names and rows:
        used, modulus = _ask(names, rows, has_colours, are_attributes=False, quiet=quiet)
        edges = [tuple(row[column] for column in used) for row in rows]
        return edges if modulus < 0 else list(map(_modular, edges, (row[modulus] for row in rows)))
    if isinstance(graph, dict) or not set(map(len, rows)) <= {2, 3}:
        raise TypeError("the graph must be a networkx graph, or edges like (u, v) or (u, v, gap)")
    if has_colours and rows and _are_keys(rows):
        raise ValueError(
            "every pair has a triple that ends in 0, as the keys of a multigraph do, but a third"
            " item is a gap; give the graph itself, or pairs"
        )
    return _with_attributes(rows, has_colours)


def vertices_of(edges: list[Edge]) -> list[Hashable]:
    return [edge[0] for edge in edges] + [edge[1] for edge in edges]


def rows_of(table: Any) -> list[Edge]:
    return _table(table)[1]


def _table(graph: Any) -> tuple[list[str], list[Edge]]:
    """Returns the names of the fields, if there are any, and the rows."""
    if hasattr(graph, "itertuples"):
        # OSMnx keeps the ends in the index.
        named = sum(name is not None for name in graph.index.names) > 1
        frame = graph.reset_index() if named else graph
        return list(map(str, frame.columns)), list(frame.itertuples(index=False, name=None))
    if hasattr(graph, "to_pylist") or hasattr(graph, "to_dicts"):
        graph = graph.to_pylist() if hasattr(graph, "to_pylist") else graph.to_dicts()
    fields = getattr(getattr(graph, "dtype", None), "names", None)
    edges = list(graph)
    if edges and all(isinstance(edge, Mapping) for edge in edges):
        keys = list(dict.fromkeys(key for edge in edges for key in edge))
        return list(map(str, keys)), [tuple(edge.get(key) for key in keys) for edge in edges]
    if edges and not fields:
        fields = getattr(edges[0], "_fields", None) or getattr(edges[0], "__fields__", None)
    # The keys of a dict, and the letters of a text, could pass for edges.
    rows = [() if isinstance(edge, (str, bytes, Mapping)) else tuple(edge) for edge in edges]
    fits = fields and all(len(row) == len(fields) for row in rows)
    names = list(fields) if fields and fits else []
    return ["" if name == "Index" else name for name in names], rows


def _are_keys(rows: list[Edge]) -> bool:
    with_zero = {row[:2] for row in rows if len(row) == 3 and row[2] == 0}
    return all(row[:2] in with_zero for row in rows)


def _with_attributes(rows: list[Edge], has_colours: bool) -> list[Edge]:
    """Turns a third item that is a dict of attributes into the gap among them."""
    if not has_colours:
        return [row[:2] for row in rows]
    dicts = [row[2] for row in rows if len(row) == 3 and isinstance(row[2], Mapping)]
    # In a graph without directions, nothing says which end a colour belongs to.
    keys = [key for key in dict.fromkeys(key for own in dicts for key in own) if _is_plain(key)]
    names = ["from", "to", *map(str, keys)]
    used, column = _ask(names, [], True, are_attributes=True) if keys else ([], -1)
    gap = keys[used[2] - 2] if len(used) == 3 else "gap"

    def edge_of(u: Hashable, v: Hashable, attributes: Mapping[Any, Any]) -> Edge:
        edge = (u, v, attributes.get(gap))
        return edge if column < 0 else _modular(edge, attributes.get(keys[column - 2]))

    return [
        row if len(row) != 3 or not isinstance(row[2], Mapping) else edge_of(*row) for row in rows
    ]


def _modular(edge: Edge, modulus: Any) -> Edge:
    """Beside a column of moduli, a row may leave either cell empty."""
    gap = None if len(edge) < 3 or is_empty(edge[2]) else edge[2]
    return (*edge[:2], gap if is_empty(modulus) else Modular(modulus, gap))


def _is_plain(key: Hashable) -> bool:
    if str(key).lower() in ("from_colour", "from_color", "to_colour", "to_color"):
        _jvm.warn(f"the attribute {key!r} is passed over; give such pairs as exclusions")
        return False
    return True


def _ask(
    names: Sequence[str],
    rows: list[Edge],
    has_colours: bool,
    are_attributes: bool,
    quiet: bool = False,
) -> tuple[list[int], int]:
    """Returns the fields that make an edge, and that of the modulus or -1."""
    sample = [["" if c is None else str(c)[:100] for c in row] for row in rows[:_SAMPLED_ROWS]]
    answer = _jvm.ask(
        {
            "fields": names,
            "rows": sample,
            "hasColours": has_colours,
            "areAttributes": are_attributes,
        },
        quiet,
    )
    return list(answer["used"]), answer["modulus"]
