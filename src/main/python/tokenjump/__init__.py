"""Plans the moves from one independent set or colouring to another, with Java 17 or later.

For PySpark's DataFrames, see tokenjump.spark.
"""

import importlib
from types import ModuleType

from . import _package
from ._jvm import close
from ._package import JavaError, jar_path
from ._solution import Change, Move, Solution
from ._solve import solve

__all__ = ["Change", "JavaError", "Move", "Solution", "close", "jar_path", "solve"]
__version__ = _package.version()


def __getattr__(name: str) -> ModuleType:
    """Imports tokenjump.spark at its first use, since it alone needs PySpark."""
    if name != "spark":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return importlib.import_module(".spark", __name__)
