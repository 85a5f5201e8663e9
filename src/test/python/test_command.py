import json
import subprocess
import sys
from pathlib import Path

import tokenjump

DATA = Path(__file__).parents[3] / "data"


def run(status, *words, cwd=None):
    command = [Path(sys.executable).with_name("tokenjump"), *words]
    done = subprocess.run(command, capture_output=True, text=True, cwd=cwd)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def test_the_version_and_the_jar_are_those_of_the_command():
    assert run(0, "--version") == f"tokenjump {tokenjump.__version__}\n"
    assert Path(tokenjump.jar_path()).is_file()
    assert "submit.sh" not in run(0, "solve", "--help")


def test_the_commands_without_spark_need_nothing_but_the_wheel(tmp_path):
    examples = DATA / "examples"
    record = run(0, "solve-one", examples / "yes.col", examples / "yes_01.dat", "--json")
    assert json.loads(record)["verdict"] == "YES"
    assert len(run(0, "inspect", examples, "--json").splitlines()) == 6
    stored = next((DATA.parent / "src/test/releases").glob("0.3.0/**/results")).parent
    for name in ("results.csv", "results.parquet"):
        run(0, "export", stored, "--out", tmp_path / name)
    run(0, "report", stored, "--out", tmp_path / "report.html")
    assert len(list(tmp_path.iterdir())) == 3


def test_a_command_on_spark_says_what_it_needs(tmp_path, monkeypatch):
    monkeypatch.delenv("SPARK_HOME", raising=False)
    assert "install pyspark" in run(2, "solve", DATA / "examples", "--out", tmp_path / "out")
