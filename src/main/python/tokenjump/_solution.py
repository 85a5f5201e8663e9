"""What the solver returns, in the caller's own objects."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Generic, Literal, NamedTuple, TypeVar


class Move(NamedTuple):
    """A token moves. A side is None if the token is added, removed or parked."""

    source: Any
    destination: Any


class Change(NamedTuple):
    """A vertex changes its colour. A colour is None while it is parked, new or retired."""

    vertex: Any
    old: Any
    new: Any


Step = TypeVar("Step", Move, Change)


@dataclass(frozen=True)
class Solution(Generic[Step]):
    """The answer to one instance. Only a YES has moves, so look at the verdict first."""

    verdict: Literal["YES", "NO", "UNKNOWN"]
    reason: str
    """Why it is UNKNOWN, why a YES has no moves, or under explain why it is NO."""
    moves: list[Step]
    """These were replayed on the graph. They are missing if length exceeds max_moves."""
    phases: list[list[Step]]
    """The moves in groups that are legal in every order. Without the option, each move is one."""
    length: int | None
    lower_bound: int | None
    optimal: bool
    phases_bound: int | None
    parking: int | None
    parking_bound: int | None
    obstacle: list[Any]
    differing: list[Any]
    certificate: str | None
    cost: int | None = None
    cost_bound: int | None = None
    together: int | None = None
    together_bound: int | None = None
    parked: int | None = None
    parked_bound: int | None = None
