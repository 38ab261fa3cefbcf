import json
import os
import threading
import tracemalloc
import zipfile

import pytest
from django.db import connection

from analysis.models import Blob
from simval_site.database.backup import saving
from tests.support.cast import answer_rightly

pytestmark = pytest.mark.django_db(transaction=True)


def test_the_file_is_private_and_as_documented(simval, closed, tmp_path):
    path = tmp_path / "simval.backup"
    said = simval.json("backup", path)
    assert (said["studies"], said["accounts"], said["judgments"]) == (1, 0, 16)
    assert path.stat().st_mode & 0o777 == 0o600
    with zipfile.ZipFile(path) as archive:
        manifest = json.loads(archive.read("manifest.json"))
        row = json.loads(archive.read("tables/analysis_study.jsonl"))
    assert (manifest["format"], manifest["version"]) == ("simval backup", 1)
    assert ["reviews", "0001_initial"] in manifest["migrations"]
    assert {*manifest["tables"], "django_migrations"} == set(connection.introspection.table_names())
    assert row[manifest["tables"]["analysis_study"]["columns"].index("name")] == "Walk-in clinic"


def test_writers_go_on_and_are_not_in_the_snapshot(simval, opened, tmp_path, monkeypatch):
    seat, write_table = opened.seats.first(), saving._write_table

    def answer():
        answer_rightly(seat)
        connection.close()

    def answer_then_write(archive, model):
        if model._meta.db_table == "reviews_judgment":
            expert = threading.Thread(target=answer)
            expert.start()
            expert.join()
        return write_table(archive, model)

    monkeypatch.setattr(saving, "_write_table", answer_then_write)
    assert simval.json("backup", tmp_path / "simval.backup")["judgments"] == 0
    assert seat.judgments.count() == 6


def test_a_large_upload_is_never_in_memory_whole(simval, study, tmp_path):
    content = b"12.5,97\n" * 5_000_000
    blob = Blob.store(study, content)
    tracemalloc.start()
    try:
        simval.json("backup", tmp_path / "simval.backup")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < len(content) / 3
    simval.json("restore", tmp_path / "simval.backup", "--replace")
    assert blob.read() == content


def test_overwriting_needs_the_flag(simval, tmp_path):
    path = tmp_path / "simval.backup"
    path.write_text("last night's")
    assert "--overwrite" in simval.refusal("backup", path)
    assert path.read_text() == "last night's"
    simval.json("backup", path, "--overwrite")
    assert zipfile.is_zipfile(path)


def test_a_failure_leaves_the_earlier_backup_and_no_litter(simval, tmp_path, monkeypatch):
    def no_room(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "simval.backup"
    path.write_text("last night's")
    monkeypatch.setattr(os, "fsync", no_room)
    assert "No space left" in simval.refusal("backup", path, "--overwrite")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["last night's"]


def test_unfit_destinations_are_named(simval, settings, tmp_path):
    assert "is a folder" in simval.refusal("backup", tmp_path, "--overwrite")
    assert "No such file or directory" in simval.refusal("backup", tmp_path / "absent" / "simval.backup")
    assert "own files" in simval.refusal("backup", settings.SIMVAL_HOME / "simval.sqlite3", "--overwrite")


def test_an_unused_installation_is_not_backed_up(installation, tmp_path):
    refused = installation.attempt("backup", tmp_path / "simval.backup")
    assert (refused.returncode, "nothing to back up" in refused.stderr) == (2, True)
