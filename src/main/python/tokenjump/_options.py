"""Restates the values of options as the command line has them."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any

from ._names import Label


def texts(options: Mapping[str, Any]) -> dict[str, str]:
    return {name: _text(name, value) for name, value in options.items() if value is not None}


def of_frames(options: Mapping[str, Any]) -> dict[str, str]:
    """For DataFrames, colours are numbers or texts, and the options of a job name columns."""
    own = {name.replace("color", "colour"): value for name, value in options.items()}
    if "colours" in own:
        own["colours"] = spelled_out(own["colours"])
    for name, value in own.items():
        if name == "per_phase" and isinstance(value, (list, tuple)):
            own[name] = per_phase(value)
        elif name in ("colours", "clear") and isinstance(value, Iterable):
            own[name] = value if isinstance(value, str) else cell(list(value))
    return texts(own)


def per_phase(limits: Any) -> str:
    """Takes a pair of a column and a number, or a list of those and of numbers."""
    is_pair = len(limits) == 2 and isinstance(limits[0], str) and "=" not in limits[0]
    return ",".join(
        "=".join(map(str, limit)) if isinstance(limit, (list, tuple)) else str(limit)
        for limit in ([limits] if is_pair else limits)
    )


def spelled_out(colours: Any) -> Any:
    return range(1, int(colours) + 1) if isinstance(colours, numbers.Integral) else colours


def cell(labels: list[Label]) -> str:
    """Writes a list as a plan has it. A run of numbers stays short as a range."""
    first = labels[0] if labels else None
    if isinstance(first, int) and labels == list(range(first, first + len(labels))):
        return f"{first}..{labels[-1]}"
    return "[" + ",".join('"' + str(label).replace('"', '""') + '"' for label in labels) + "]"


def _text(name: str, value: Any) -> str:
    if name == "time_limit" and not isinstance(value, str):
        seconds = value.total_seconds() if isinstance(value, timedelta) else value
        return f"{round(seconds * 1000)}ms"
    return str(value).lower() if isinstance(value, bool) else str(value)
