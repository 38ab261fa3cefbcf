"""The branches that Windows and macOS take, run here with those systems' parts stood in for."""

import ctypes
import os
import re
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.db import connection

from analysis.features.jobs.child_processes import ROOT, start_module
from simval_site.commands.pipes import for_stdout


@pytest.mark.skipif(connection.vendor != "sqlite", reason="a setting of SQLite's")
def test_sqlite_is_asked_for_the_full_sync_that_macos_needs(db):
    assert connection.cursor().execute("PRAGMA fullfsync").fetchone() == (1,)


def test_on_windows_a_job_starts_in_the_idle_priority_class(monkeypatch):
    monkeypatch.setattr("sys.platform", "win32")
    monkeypatch.setattr(subprocess, "IDLE_PRIORITY_CLASS", 0x40, raising=False)
    monkeypatch.setattr(subprocess, "Popen", lambda command, **options: options)
    assert start_module("this")["creationflags"] == 0x40


@pytest.mark.skipif(os.name == "nt", reason="the other branch")
def test_elsewhere_a_job_is_as_nice_as_can_be():
    with start_module("this", stdout=subprocess.DEVNULL) as child:
        assert os.getpriority(os.PRIO_PROCESS, child.pid) == 19


def test_a_bundle_is_written_in_its_own_folder_so_that_it_takes_that_folders_rights(
    simval, study, tmp_path, monkeypatch
):
    (folder := tmp_path / "shared").mkdir()
    moved_from, replace = [], Path.replace
    monkeypatch.setattr(Path, "replace", lambda path, to: moved_from.append(path.parent) or replace(path, to))
    simval.json("bundle", study.slug, "--output", folder / "evidence.zip")
    assert moved_from == [folder] and [each.name for each in folder.iterdir()] == ["evidence.zip"]


@pytest.mark.parametrize(
    ("code_page", "shown"), [(437, "1 +/- s/sqrtn"), (65001, "1 ± s/√n"), (0, "1 ± s/√n")]
)
def test_symbols_are_spelled_out_only_for_a_pipe_that_would_garble_them(
    monkeypatch, tmp_path, code_page, shown
):
    kernel = SimpleNamespace(GetConsoleOutputCP=lambda: code_page)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    reading, writing = os.pipe()
    with os.fdopen(reading), os.fdopen(writing, "w") as pipe, (tmp_path / "file").open("w") as file:
        monkeypatch.setattr("sys.platform", "win32")
        for stdout, expected in (pipe, shown), (file, "1 ± s/√n"):
            monkeypatch.setattr("sys.stdout", stdout)
            assert for_stdout("1 ± s/√n") == expected
        monkeypatch.undo()


@pytest.mark.parametrize("name", ["run", "test"])
def test_windows_scripts_install_and_start_what_the_shell_scripts_do(name):
    shell, windows = ((ROOT / "scripts" / each).read_text() for each in (name, f"{name}.cmd"))
    assert re.findall(r"requirements\S*\.txt", windows) == re.findall(r"requirements\S*\.txt", shell)
    last = shell.splitlines()[-1].replace("exec .venv/bin/python", r".venv\Scripts\python.exe")
    assert windows.splitlines()[-1] == last.replace('"$@"', "%*")
