"""Keeps one JVM that answers a line of JSON with a line of JSON."""

from __future__ import annotations

import atexit
import contextlib
import inspect
import json
import os
import re
import subprocess
import sys
import tempfile
import threading
import warnings
from typing import Any

from ._package import JavaError, class_path, java

_WORKER_HEAP = "-Xmx512m"
_PLACE = re.compile(r"^stdin:\d+: ")

# The JVM's own messages must stay off the stream of records.
_FLAGS = [
    "-XX:+DisplayVMOutputToStderr",
    "-Xlog:disable",
    "-Xlog:all=warning:stderr",
]


class _Jvm:
    def __init__(self) -> None:
        command = [
            java(),
            *_limits(),
            *_FLAGS,
            "-cp",
            class_path(),
            "org.tokenjump.cli.PythonBridge",
        ]
        self._log = tempfile.TemporaryFile()
        self.process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
        )

    def ask(self, line: bytes) -> bytes:
        assert self.process.stdin and self.process.stdout
        with contextlib.suppress(OSError):
            self.process.stdin.write(line)
            self.process.stdin.flush()
        answer = self.process.stdout.readline()
        if not (answer.startswith(b"{") and answer.endswith(b"\n")):
            self._log.seek(0)
            said = (self._log.read() + answer).decode(errors="replace").strip()[-2000:]
            if "UnsupportedClassVersionError" in said or "Unrecognized" in said:
                raise JavaError(f"tokenjump needs Java 17 or later; {java()} says: {said}")
            raise JavaError(f"the solver has ended without an answer: {said or 'it was killed'}")
        return answer

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        for stream in (self.process.stdin, self.process.stdout, self._log):
            with contextlib.suppress(OSError):
                assert stream
                stream.close()


_running: _Jvm | None = None
_turn = threading.Lock()


def ask(question: dict[str, Any], quiet: bool = False) -> dict[str, Any]:
    """Returns the solver's answer, and warns of its doubts. Threads take turns."""
    global _running
    line = json.dumps(question, separators=(",", ":")).encode() + b"\n"
    with _turn:
        if _running is not None and _running.process.poll() is not None:
            close()
        jvm = _running = _running or _Jvm()
        try:
            answer = jvm.ask(line)
        except BaseException:
            # After Ctrl-C the late answer would be taken for that of the next instance.
            close()
            raise
    record: dict[str, Any] = json.loads(answer)
    record["reason"] = _PLACE.sub("", record.get("reason", ""))
    if record.get("verdict") == "ERROR":
        raise ValueError(record["reason"])
    for warning in () if quiet else record.get("warnings", ()):
        warn(_PLACE.sub("", warning))
    return record


def warn(text: str) -> None:
    """Warns at the caller's own line, however deep in this package the doubt arises."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, stacklevel=level)


def close() -> None:
    """Ends the JVM now, and not at exit. The next call starts another."""
    global _running
    jvm, _running = _running, None
    if jvm is not None:
        jvm.end()


def _leave_to_parent() -> None:
    global _running, _turn
    _running, _turn = None, threading.Lock()


def _limits() -> list[str]:
    """Each of Spark's Python workers starts a JVM of its own, beside the executor's."""
    spark = sys.modules.get("pyspark")
    task = spark.TaskContext.get() if spark and hasattr(spark, "TaskContext") else None
    if task is None:
        return ["-XX:MaxRAMPercentage=50"]
    is_stated = "-Xmx" in os.environ.get("JAVA_TOOL_OPTIONS", "")
    return [f"-XX:ActiveProcessorCount={max(1, int(task.cpus()))}"] + (
        [] if is_stated else [_WORKER_HEAP]
    )


atexit.register(close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)
