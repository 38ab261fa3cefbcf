"""The examples, run as their readers would run them."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def clinic(tmp_path):
    return shutil.copytree(ROOT / "examples" / "simpy-clinic", tmp_path / "clinic")


def run_module(*arguments, folder):
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith(("DJANGO", "PYTEST"))
    }
    environment |= {"PYTHONPATH": str(ROOT), "IPYTHONDIR": str(folder), "JUPYTER_DATA_DIR": str(folder)}
    command = [sys.executable, "-m", *arguments]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_simpy_model_is_validated_from_pytest(clinic):
    assert "2 passed" in run_module("pytest", "-p", "no:django", folder=clinic)


def test_the_notebook_shows_the_verdict_with_its_charts(clinic):
    program = "import sys, nbclient.cli; nbclient.cli.main(['--inplace', 'notebook.ipynb'])"
    (clinic / "execute.py").write_text(program)
    run_module("execute", folder=clinic)
    cells = json.loads((clinic / "notebook.ipynb").read_text("utf-8"))["cells"]
    shown = cells[3]["outputs"][0]["data"]
    html = "".join(shown["text/html"])
    assert "".join(shown["text/plain"]).startswith("Adequate")
    assert html.count("<svg") >= 2 and "<script" not in html
    assert (clinic / "report.html").exists()


def test_the_manuals_example_runs(clinic, monkeypatch, capsys):
    monkeypatch.chdir(clinic)
    monkeypatch.syspath_prepend(clinic)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")
    exec("\n".join(re.findall(r"```python\n(.*?)```", manual, re.S)), {})
    assert capsys.readouterr().out.startswith("Adequate")
