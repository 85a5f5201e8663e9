"""Tells whether an end that comes from pandas or numpy holds tokens or colours."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from . import _edges

_OF_COLOURS = ("colours", "colors", "allowed", "exclusions", "open_ends", "clear")


def read(end: Any, graph: Any, options: Mapping[str, Any]) -> Any:
    """Returns a list of the vertices with tokens, or a mapping from vertices to colours."""
    if isinstance(end, Mapping):
        return end
    if hasattr(end, "itertuples") or isinstance(end, (str, bytes)) and not _are_letters(end, graph):
        raise TypeError("an end must be a set of vertices, a dict or one column of a table")
    if hasattr(end, "items") and hasattr(end, "index"):
        return _of_series(end, graph, options)
    tokens = list(end)
    if len(tokens) > 1 and all(map(_is_truth, tokens)):
        raise TypeError("an end looks like a mask; give the vertices that hold tokens")
    return tokens


def _of_series(end: Any, graph: Any, options: Mapping[str, Any]) -> Any:
    """Tokens never stand on all vertices, so a Series with a row for each has their colours."""
    if len(end) > 0 and all(map(_is_truth, end)):
        return [vertex for vertex, held in end.items() if held]
    vertices = set(_edges.vertices_of(_edges.of(graph, has_colours=False, quiet=True)))
    rule = options.get("rule")
    has_colours = (
        str(rule).startswith("recolo")
        if rule is not None
        else any(options.get(name) is not None for name in _OF_COLOURS)
        or (vertices and vertices <= set(end.index))
        or (not vertices.isdisjoint(end.index) and vertices.isdisjoint(end))
    )
    if has_colours and not end.index.is_unique:
        raise ValueError("a vertex has several rows in one end")
    return dict(end.items()) if has_colours else list(end)


def _are_letters(end: Any, graph: Any) -> bool:
    """A text may spell tokens only where its letters are vertices."""
    if _edges.is_networkx(graph):
        return True
    vertices = _edges.vertices_of(_edges.of(graph, has_colours=False, quiet=True))
    return len(end) == 1 or end not in vertices


def _is_truth(value: Any) -> bool:
    return type(value).__name__ in ("bool", "bool_")
