"""Stands labels in for the caller's objects, which only need to be hashable."""

from __future__ import annotations

import numbers
import operator
import re
from collections.abc import Hashable, Iterable
from itertools import chain
from typing import Any, Union

Label = Union[int, str]

_LARGEST_NUMBER = 10**18 - 1
_LONGEST_NAME = 200
_UNFIT = re.compile("[\x00-\x1f\ud800-\udfff]")
_UNDECIDED = re.compile("TB[ACD]", re.IGNORECASE)


class Names:
    """One label for each object: itself if all are integers, and else text that reads like it."""

    def __init__(self, objects: Iterable[Hashable], noun: str) -> None:
        distinct = dict.fromkeys(objects)
        if None in distinct:
            raise ValueError(f"None cannot be a {noun}, as a move has it for 'nowhere'")
        for own in filter(_is_missing, distinct):
            raise ValueError(f"a {noun} is missing: it is {own!r}")
        self._noun = noun
        self.labels: dict[Hashable, Label] = _numbers(distinct) or _texts(distinct, noun)
        self._objects = {str(label): own for own, label in self.labels.items()}

    def refuse_twins(self, others: Iterable[Hashable]) -> None:
        """1 beside "1" is nearly always one thing that was read in two ways."""
        by_text: dict[str, Hashable] = {}
        for own in chain(self.labels, dict.fromkeys(others)):
            twin = by_text.setdefault(str(own), own)
            if isinstance(own, str) != isinstance(twin, str):
                raise ValueError(f"both {twin!r} and {own!r} are a {self._noun}; use one type")

    def object_of(self, label: Label | None) -> Any:
        """A record has a label as a number wherever it looks like one."""
        return None if label is None else self._objects[str(label)]


def is_empty(cell: Any) -> bool:
    return cell is None or _is_missing(cell)


def _is_missing(own: Any) -> bool:
    """NaN and NaT differ from themselves, and pandas' NA cannot say."""
    return type(own).__name__ == "NAType" or bool(own != own)


def _whole(own: Any) -> int:
    """A missing value makes pandas turn a column's whole numbers into floats."""
    if isinstance(own, numbers.Real) and own % 1 == 0 and abs(float(own)) < 2**53:
        return int(float(own))
    return operator.index(own)


def _numbers(objects: Iterable[Any]) -> dict[Hashable, Label]:
    try:
        wholes = {own: _whole(own) for own in objects}
    except TypeError:
        return {}
    values = set(wholes.values())
    fits = len(values) == len(wholes) and all(abs(n) <= _LARGEST_NUMBER for n in values)
    return dict(wholes) if fits else {}


def _texts(objects: Iterable[Hashable], noun: str) -> dict[Hashable, Label]:
    labels: dict[Hashable, Label] = {}
    taken: set[str] = set()
    for own in objects:
        label = _UNFIT.sub("?", str(own))[:_LONGEST_NAME].replace("..", "_")
        # The brackets keep a colour such as "07" or "None" from being read as in a spreadsheet.
        if noun == "colour" and not _UNDECIDED.fullmatch(label):
            label = f"<{label}>"
        while not label or label in taken:
            label += f"#{len(labels)}"
        taken.add(label)
        labels[own] = label
    return labels
