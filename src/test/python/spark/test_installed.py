"""Installs the package as a user would, and runs the examples of the guide outside the checkout."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pyarrow
import pyarrow.dataset
import pytest

PROJECT = Path(__file__).parents[4]

pytestmark = pytest.mark.skipif("TOKENJUMP_SPARK" in os.environ, reason="once is enough")


def run(cwd, *command):
    done = subprocess.run(command, capture_output=True, text=True, cwd=cwd)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def example(page):
    """Returns the first program on a page, and what the page says that it prints."""
    text = (PROJECT / "docs/guide" / page).read_text().split("```python\n", 1)[1]
    return text.split("```")[0], text.split("```text\n")[1].split("```")[0]


def source(kind, folder):
    """The repository has the files as they are now, committed or not."""
    if kind == "wheel":
        return next(PROJECT.glob("target/tokenjump-*.whl"))
    copy = folder / "checkout"
    shutil.copytree(PROJECT, copy, ignore=shutil.ignore_patterns(".git", "target", "out", "test"))
    if kind == "sdist":
        build = f"import backend; print(backend.build_sdist({str(folder)!r}))"
        return folder / run(copy / "src/build", sys.executable, "-c", build).strip()
    for words in (["init"], ["add", "."], ["commit", "-m", "Copy"]):
        run(copy, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", *words)
    return f"git+{copy.as_uri()}"


@pytest.mark.parametrize("kind", ["wheel", "git", "sdist"])
def test_each_way_to_install_runs_the_examples(kind, tmp_path, monkeypatch):
    python = sys.executable
    install = ["install", "--no-index", "--no-cache-dir", "--target", "installed"]
    run(tmp_path, python, "-m", "pip", *install, source(kind, tmp_path))
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "installed"))
    assert str(tmp_path) in run(
        tmp_path, python, "-c", "import tokenjump as t; print(t.jar_path())"
    )
    for page in ["python.md"] if kind == "sdist" else ["python.md", "dataframes.md"]:
        program, printed = example(page)
        assert run(tmp_path, python, "-c", program).strip() == printed.strip()


def test_the_command_runs_on_pyspark_and_reads_what_arrow_wrote(tmp_path):
    """Arrow writes no index of pages, so a unit must pass over the rows before its own."""
    rows = [
        {
            "id": i,
            "half": i % 2,
            "edges": [[0, i]] + [[i, -1]] * (i % 3),
            "start": [0],
            "target": [i],
        }
        for i in range(1, 1001)
    ]
    pyarrow.dataset.write_dataset(
        pyarrow.Table.from_pylist(rows),
        tmp_path / "in",
        format="parquet",
        partitioning=["half"],
        partitioning_flavor="hive",
        max_rows_per_group=300,
    )
    command = Path(sys.executable).with_name("tokenjump")
    said = run(tmp_path, command, "--master", "local[2]", "solve", "in", "--out", "out")
    assert said.startswith("1000 instances: 1000 YES")
    run(tmp_path, command, "export", "out", "--moves", "--out", "moves.parquet")
    moves = pyarrow.dataset.dataset(tmp_path / "moves.parquet").to_table().to_pylist()
    assert sorted((int(move["id"]), move["to"]) for move in moves) == [
        (i, i) for i in range(1, 1001)
    ]
