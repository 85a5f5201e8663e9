"""Restates the terms of a planning job. What a plan table has as a column is a dict here."""

from __future__ import annotations

import numbers
from collections.abc import Hashable, Mapping
from typing import Any

from ._names import Names, is_empty

# Under open ends, this target retires a vertex.
OFF = "off"


def has_open_ends(options: Mapping[str, Any]) -> bool:
    return str(options.get("open_ends")).lower() == "true" or options.get("clear") is not None


def with_colours(end: Mapping[Any, Hashable]) -> dict[Any, Hashable]:
    return {v: own for v, own in end.items() if not is_empty(own) and not retires(own)}


def retires(colour: Hashable) -> bool:
    return isinstance(colour, str) and colour.lower() == OFF


def take_columns(options: dict[str, Any], vertices: Names) -> dict[str, Any]:
    """Replaces each dict in the options by a column's name, and returns those columns."""
    columns = {}
    for name in ("cost", "earliest", "latest"):
        if options.get(name) is not None:
            columns[name], options[name] = _column(name, options[name], vertices), name
    given = options.get("per_phase")
    if isinstance(given, (list, tuple)):
        limits: list[str] = []
        for limit in [given] if given and hasattr(given[0], "items") else given:
            if isinstance(limit, (list, tuple)):
                name = f"group{len(limits) + 1}"
                columns[name] = _column("per_phase", limit[0], vertices)
                limit = f"{name}={limit[1]}"
            limits.append(str(limit))
        options["per_phase"] = ",".join(limits)
    return columns


def _column(name: str, values: Any, vertices: Names) -> dict[Any, str]:
    if not hasattr(values, "items"):
        raise TypeError(f"give {name} as a dict or a Series from vertices, and not as {values!r}")
    for vertex in (vertex for vertex, _ in values.items() if vertex not in vertices.labels):
        raise ValueError(f"{name} has the vertex {vertex!r}, which is not in the graph")
    return {vertices.labels[v]: _cell(own) for v, own in values.items() if not is_empty(own)}


def _cell(value: Any) -> str:
    is_whole = isinstance(value, numbers.Real) and value % 1 == 0
    return str(int(value) if is_whole else value)
