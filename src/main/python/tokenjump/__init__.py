"""Plans the moves from one independent set or colouring to another, with Java 17 or later."""

from ._jvm import JavaError, close
from ._solution import Change, Move, Solution
from ._solve import solve

__all__ = ["Change", "JavaError", "Move", "Solution", "close", "solve"]
