import contextlib
import importlib.metadata
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import pytest

import tokenjump
from tokenjump import _jvm, _package


def moves_on_an_edge(first):
    return tokenjump.solve([(first, first + 1)], [first], [first + 1]).moves


def pid():
    assert moves_on_an_edge(0) == [(0, 1)]
    return _jvm._running.process.pid


def test_one_jvm_serves_all_calls_and_one_that_has_died_is_replaced():
    first = pid()
    assert pid() == first
    _jvm._running.process.kill()
    _jvm._running.process.wait()
    assert pid() != first


def test_threads_and_forked_workers_get_their_own_answers():
    parent = pid()
    expected = [[(first, first + 1)] for first in range(60)]
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(moves_on_an_edge, range(60))) == expected
    with multiprocessing.get_context("fork").Pool(2) as workers:
        assert workers.map(moves_on_an_edge, range(60)) == expected
    assert pid() == parent


def test_ctrl_c_ends_a_search_and_its_jvm():
    first = pid()
    threading.Timer(1, signal.pthread_kill, (threading.get_ident(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        tokenjump.solve(
            nx.empty_graph(200), range(9), range(9, 18), longest=True, max_moves=10**9
        )
    with pytest.raises(ProcessLookupError):
        os.kill(first, 0)
    assert pid() != first


def test_the_jvm_ends_with_python(tmp_path):
    code = "import tokenjump as t; t.solve([], [0], [1]); print(t._jvm._running.process.pid)"
    ended = int(subprocess.check_output([sys.executable, "-W", "error", "-c", code], cwd=tmp_path))
    with pytest.raises(ProcessLookupError):
        os.kill(ended, 0)


def test_what_is_missing_is_named(monkeypatch, tmp_path):
    tokenjump.close()
    with monkeypatch.context() as patch:
        patch.setattr(_package, "FOLDER", tmp_path)
        with pytest.raises(tokenjump.JavaError, match="there is no tokenjump.jar"):
            pid()
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(tokenjump.JavaError, match="there is no java in JAVA_HOME"):
        pid()
    old = tmp_path / "bin/java"
    old.parent.mkdir()
    old.write_text("#!/bin/sh\necho java.lang.UnsupportedClassVersionError >&2\n")
    old.chmod(0o755)
    with pytest.raises(tokenjump.JavaError, match="needs Java 17"):
        pid()


def test_a_jvm_that_searches_ends_when_python_is_killed():
    script = (
        "import networkx, tokenjump\n"
        "tokenjump.solve([(0, 1)], [0], [1])\n"
        "print(tokenjump._jvm._running.process.pid, flush=True)\n"
        "ends = range(40), range(40, 80)\n"
        "tokenjump.solve([], *ends, kernel='none', search='bfs', time_limit=200)\n"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as python:
        stat = Path(f"/proc/{int(python.stdout.readline())}/stat")
        time.sleep(1)
        assert python.poll() is None and stat.exists()
        python.kill()
        for _ in range(200):
            with contextlib.suppress(OSError):
                if stat.read_text().split()[2] != "Z":
                    time.sleep(0.1)
                    continue
            return
        pytest.fail("the JVM is still running")


def test_the_wheel_names_and_carries_the_licences_of_its_libraries():
    wheel = importlib.metadata.distribution("tokenjump")
    names = {file.name for file in wheel.files}
    assert names >= {"LICENSE", "NOTICE", "LICENSE-apfloat", "LICENSE-d3"}
    assert "EPL-2.0" in (wheel.metadata.get("License-Expression") or wheel.metadata["License"])
