import json
import math
import zipfile
from datetime import UTC, datetime

import pytest
from axes.models import AccessLog
from django.apps import apps
from django.contrib.auth.models import User

from analysis import chain
from analysis.models import Study
from reviews.models import Judgment
from tests.support.databases import needs_postgresql
from tests.support.epidemic import closed_lineup

pytestmark = pytest.mark.django_db(transaction=True)


def everything():
    """As text, so that the order of a document's keys counts."""
    models = apps.get_models(include_auto_created=True)
    return {model._meta.label: repr(list(model._base_manager.order_by("pk").values())) for model in models}


def rewrite(path, member, change):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    members[member] = change(members[member])
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)


@pytest.fixture
def backup(simval, closed, tmp_path):
    simval.json("backup", tmp_path / "simval.backup")
    return tmp_path / "simval.backup"


def test_everything_comes_back(simval, client, closed, epidemic, tmp_path):
    closed_lineup(epidemic)
    User.objects.create_user("admin", password="a long enough password")
    AccessLog.objects.create(username="admin")  # stamps itself with the time whenever it is created
    Judgment.objects.filter(report=1).update(seconds=math.inf, comment='“é”\r\n\u2028\\ "🙂"')
    Judgment.objects.filter(report=2).update(seconds=0.1 + 0.2)
    token, before = closed.seats.first().token, everything()
    simval.json("backup", tmp_path / "simval.backup")
    Study.objects.all().delete()
    User.objects.all().delete()

    assert simval.json("restore", tmp_path / "simval.backup")["replaced"] is None
    assert everything() == before
    assert client.get(f"/judge/{token}/").status_code == 200
    signing_in = {"username": "admin", "password": "a long enough password"}
    assert client.post("/sign-in/", signing_in).status_code == 302
    digest = chain.START
    for event in Study.objects.get(pk=closed.study_id).events.all():
        digest = chain.digest_after(digest, event.entry())
        assert event.digest == digest
    assert User.objects.create_user("newcomer").pk > User.objects.get(username="admin").pk


def test_replacing_needs_the_flag_and_can_be_undone(simval, backup):
    User.objects.create_user("newcomer")
    before = everything()
    assert "--replace" in simval.refusal("restore", backup)
    assert everything() == before

    saved = simval.json("restore", backup, "--replace")["replaced"]
    assert not User.objects.exists()
    simval.json("restore", saved, "--replace")
    assert everything() == before


def flip_a_byte(path):
    with zipfile.ZipFile(path) as archive:
        member = archive.getinfo("tables/reviews_seal.jsonl")
    content = bytearray(path.read_bytes())
    content[member.header_offset + member.compress_size // 2] ^= 0xFF
    path.write_bytes(content)


def edit(member, old, new):
    return lambda path: rewrite(path, member, lambda content: content.replace(old, new, 1))


FAULTS = [
    (lambda path: path.unlink(), "Cannot read"),
    (lambda path: path.write_text("wait\n1\n"), "not a simval backup"),
    (lambda path: path.write_bytes(path.read_bytes()[:-100]), "is damaged"),
    (flip_a_byte, "is damaged"),
    (lambda path: rewrite(path, "tables/reviews_judgment.jsonl", lambda _: b""), "should have 16"),
    (edit("manifest.json", b'"version": 1', b'"version": 2'), "newer release"),
    (edit("manifest.json", b'"slug"', b'"snail"'), "not those that its migrations make"),
    (edit("tables/reviews_judgment.jsonl", b'"real"', b'"unsure"'), "refused the table reviews_judgment"),
    (edit("tables/analysis_study.jsonl", b"[", b"[9"), "refused a reference"),
]


def test_a_faulty_file_is_named_and_changes_nothing(simval, backup):
    sound = backup.read_bytes()
    User.objects.create_user("newcomer")
    before = everything()
    for spoil, expected in FAULTS:
        backup.write_bytes(sound)
        spoil(backup)
        message = simval.refusal("restore", backup, "--replace")
        assert expected in message
        assert str(backup) in message
        assert everything() == before


@needs_postgresql
def test_text_that_only_sqlite_can_hold_is_named(simval, backup):
    edit("tables/analysis_study.jsonl", b"Walk-in", b"Walk\\u0000in")(backup)
    assert "refused the table analysis_study" in simval.refusal("restore", backup, "--replace")


def test_a_file_written_from_the_documentation_restores(simval, tmp_path):
    """It stands for an old backup too: of all today's migrations it has one."""
    row = {"session_key": "k", "session_data": "", "expire_date": "2031-02-03T04:05:06.000007Z"}
    manifest = {
        "format": "simval backup",
        "version": 1,
        "release": "0.0",
        "made_at": "2026-01-01T00:00:00+00:00",
        "migrations": [["sessions", "0001_initial"]],
        "tables": {"django_session": {"columns": list(row), "rows": 1}},
    }
    with zipfile.ZipFile(tmp_path / "old.backup", "w") as archive:
        archive.writestr("manifest.json", json.dumps(manifest))
        archive.writestr("tables/django_session.jsonl", json.dumps(list(row.values())) + "\n")
    assert simval.json("restore", tmp_path / "old.backup")["studies"] == 0
    assert apps.get_model("sessions.Session").objects.get().expire_date == datetime(
        2031, 2, 3, 4, 5, 6, 7, UTC
    )
    assert not Study.objects.exists()
