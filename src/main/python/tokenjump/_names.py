"""Stands labels in for the caller's objects, which only need to be hashable."""

from __future__ import annotations

import operator
import re
from collections.abc import Hashable, Iterable
from typing import Any, Union

Label = Union[int, str]

_LARGEST_NUMBER = 10**18 - 1
_LONGEST_NAME = 200
_UNFIT = re.compile("[\x00-\x1f\ud800-\udfff]")


class Names:
    """One label for each object: itself if all are integers, and else text that reads like it."""

    def __init__(self, objects: Iterable[Hashable], noun: str, form: str = "{}") -> None:
        distinct = dict.fromkeys(objects)
        if None in distinct:
            raise ValueError(f"None cannot be a {noun}, as a move has it for 'nowhere'")
        self.labels: dict[Hashable, Label] = _numbers(distinct) or _texts(distinct, form)
        self._objects = {str(label): own for own, label in self.labels.items()}

    def object_of(self, label: Label | None) -> Any:
        """A record has a label as a number wherever it looks like one."""
        return None if label is None else self._objects[str(label)]


def _numbers(objects: Iterable[Any]) -> dict[Hashable, Label]:
    try:
        numbers = {own: operator.index(own) for own in objects}
    except TypeError:
        return {}
    values = set(numbers.values())
    fits = len(values) == len(numbers) and all(abs(n) <= _LARGEST_NUMBER for n in values)
    return dict(numbers) if fits else {}


def _texts(objects: Iterable[Hashable], form: str) -> dict[Hashable, Label]:
    labels: dict[Hashable, Label] = {}
    taken: set[str] = set()
    for own in objects:
        label = form.format(_UNFIT.sub("?", str(own))[:_LONGEST_NAME].replace("..", "_"))
        while not label or label in taken:
            label += f"#{len(labels)}"
        taken.add(label)
        labels[own] = label
    return labels
