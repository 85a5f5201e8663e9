"""The command tokenjump, which takes the arguments of submit.sh."""

from __future__ import annotations

import importlib.util
import os
import re
import subprocess
import sys
from pathlib import Path

from . import _package

_MAIN = "org.tokenjump.cli.Main"
_ON_SPARK = {"solve", "kernelize", "lift", "verify", "generate", "experiment", "census"}
_ASKING = {"-h", "--help", "-V", "--version"}
_WITHOUT_VALUE = re.compile("--.*=.*|-v|--verbose|--supervise|--load-spark-defaults")
_URI = re.compile("(.*=)?[A-Za-z][A-Za-z0-9+.-]+:/.*")


def main() -> int:
    os.environ.setdefault("TOKENJUMP_PROGRESS", "true" if sys.stderr.isatty() else "log")
    os.environ["TOKENJUMP_COMMAND"] = "tokenjump"
    if sys.platform == "linux" and "UTF-8" not in os.environ.get("LC_ALL", "UTF-8").upper():
        os.environ["LC_ALL"] = "C.UTF-8"
    try:
        command = _command(*_parted(sys.argv[1:]))
    except _package.JavaError as missing:
        print(f"tokenjump: {missing}", file=sys.stderr)
        return 2
    if os.name == "posix":
        os.execv(command[0], command)
    return subprocess.call(command)


def _parted(words: list[str]) -> tuple[list[str], list[str]]:
    """Everything before the command is for spark-submit."""
    at = 0
    while at < len(words) and words[at].startswith("-") and words[at] not in _ASKING:
        at += 1 if _WITHOUT_VALUE.fullmatch(words[at]) else 2
    return words[:at], words[at:]


def _command(for_spark: list[str], arguments: list[str]) -> list[str]:
    java = _package.java()
    log = f"-Dlog4j2.configurationFile={(_package.FOLDER / 'log4j2.properties').as_uri()}"
    needs_spark = bool(_ON_SPARK.intersection(arguments[:1])) and _ASKING.isdisjoint(arguments)
    submit = _spark_submit()
    # The other commands go through spark-submit only if it may know how to reach the storage.
    if not needs_spark and not (submit and (for_spark or any(map(_URI.fullmatch, arguments)))):
        flags = ["-XX:MaxRAMPercentage=50", "-Dslf4j.internal.verbosity=ERROR"]
        return [java, *flags, "-cp", _package.class_path(), _MAIN, *arguments]
    if submit is None:
        raise _package.JavaError(
            f"{arguments[0]} needs Spark; install pyspark or set SPARK_HOME, or use solve-one"
        )
    os.environ["SPARK_SUBMIT_OPTS"] = f"{log} {os.environ.get('SPARK_SUBMIT_OPTS', '')}"
    if not needs_spark:
        for_spark = [*for_spark, "--master", "local", "--deploy-mode", "client"]
    elif not _is_configured(for_spark, submit):
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        os.environ.setdefault("SPARK_DRIVER_MEMORY", _half_of_memory())
        for_spark = ["--conf", "spark.ui.enabled=false", *for_spark]
    return [str(submit), *for_spark, "--class", _MAIN, _package.jar_path(), *arguments]


def _spark_submit() -> Path | None:
    """Returns that of SPARK_HOME, or else that of PySpark."""
    pyspark = importlib.util.find_spec("pyspark")
    homes = [
        os.environ.get("SPARK_HOME"),
        pyspark and pyspark.origin and Path(pyspark.origin).parent,
    ]
    for home in filter(None, homes):
        submit = Path(
            str(home), "bin", "spark-submit" if os.name == "posix" else "spark-submit.cmd"
        )
        if submit.is_file():
            os.environ["SPARK_HOME"] = str(home)
            return submit
    return None


def _is_configured(for_spark: list[str], submit: Path) -> bool:
    """Whether anything may name a cluster. Otherwise Spark runs here, on loopback."""
    settings = Path(os.environ.get("SPARK_CONF_DIR", submit.parent.parent / "conf"))
    return (
        re.search(r"master[ =](?!local)|--properties-file", " ".join(for_spark)) is not None
        or "MASTER" in os.environ
        or (settings / "spark-defaults.conf").exists()
    )


def _half_of_memory() -> str:
    """Returns that of the machine, or of the container if that has less."""
    if os.name != "posix":
        return "2g"
    size = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    limit = Path("/sys/fs/cgroup/memory.max")
    if limit.exists() and limit.read_text().strip().isdigit():
        size = min(size, int(limit.read_text()))
    return f"{max(512, size >> 21)}m"


if __name__ == "__main__":
    sys.exit(main())
