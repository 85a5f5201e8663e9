"""Finds Java, and what the wheel has put beside this file."""

from __future__ import annotations

import importlib.metadata
import os
import shutil
from pathlib import Path

FOLDER = Path(__file__).absolute().parent


class JavaError(RuntimeError):
    """Java or the jar is missing, or the solver has ended without an answer."""


def jar_path() -> str:
    """Returns the path of the solver's jar, as spark.jars wants it."""
    jar = FOLDER / "jars" / "tokenjump.jar"
    if not jar.is_file():
        raise JavaError(f"there is no tokenjump.jar in {jar.parent}; install the package with pip")
    return str(jar)


def class_path() -> str:
    """Returns the solver's jar, and after it the libraries that it takes from Spark otherwise."""
    return os.pathsep.join([jar_path(), str(FOLDER / "jars" / "*")])


def java() -> str:
    home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if found is None:
        place = f"in JAVA_HOME, {home}" if home else "on the PATH"
        raise JavaError(f"there is no java {place}; install Java 17 or later")
    return found


def version() -> str:
    try:
        return importlib.metadata.version("tokenjump")
    except importlib.metadata.PackageNotFoundError:
        return "development"
