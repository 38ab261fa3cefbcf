import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from django.apps import apps
from django.core import serializers
from django.db import connection, transaction
from django.test import Client
from django.urls import reverse

from analysis import chain
from reviews.panels.experts import edit_expert, expert_named
from reviews.rounds.closing import close_round, final_answers
from reviews.rounds.results import RoundResults
from tests.support.cast import answer_rightly, draft_round, opened_round, text_of

NAME, ADDRESS = "Ward-Zygomatic", "zygomatic@example.org"
on_sqlite = pytest.mark.skipif(connection.vendor != "sqlite", reason="reads SQLite's own files")


def erase(client, expert, **options):
    address = reverse("expert_erase", args=[expert.study.slug, expert.number])
    return client.post(address, options, follow=True)


def everything_stored():
    return "".join(serializers.serialize("json", model.objects.all()) for model in apps.get_models())


def bytes_on_disk():
    database = Path(connection.settings_dict["NAME"])
    # In another process, since closing a file here would drop SQLite's locks on it.
    read = "import sys; [sys.stdout.buffer.write(open(name, 'rb').read()) for name in sys.argv[1:]]"
    return subprocess.check_output([sys.executable, "-c", read, *database.parent.glob(f"{database.name}*")])


def test_the_name_goes_and_the_judgments_and_the_chain_stay(study, as_admin):
    expert = expert_named(study, NAME, email=ADDRESS)
    round = opened_round(study, [NAME, "Ward-2"])
    answer_rightly(round.seats.first(), "Too even")
    close_round(round, by="tests")
    answers, digests = final_answers(round), list(study.events.values_list("digest", flat=True))
    assert "zygomatic" in everything_stored().lower()

    assert "Expert 1 has been erased" in text_of(erase(as_admin, expert))
    assert "zygomatic" not in everything_stored().lower()
    assert final_answers(round) == answers
    assert RoundResults(round).score.experts[0].name == "Expert 1 (erased)"
    previous = chain.START
    for event in study.events.all():
        previous = chain.digest_after(previous, event.entry())
        assert event.digest == previous
    assert list(study.events.values_list("digest", flat=True))[:-1] == digests
    assert (event.actor, event.action, event.details) == ("admin", "expert erased", {"expert": 1})


def test_their_links_stop_and_they_leave_draft_panels(study, as_admin):
    round, draft = opened_round(study), draft_round(study)
    review = study.reviews.create(number=1, version=round.version, state="open")
    seat = round.seats.first()
    review.seats.create(expert=seat.expert)
    erase(as_admin, seat.expert)
    assert [Client().get(each.link).status_code for each in round.seats.all()] == [404, 200]
    assert review.seats.get().revoked_at
    assert [str(each) for each in draft.seats.all()] == ["Ward-2"]


def test_the_role_goes_only_if_asked(draft, study, as_admin):
    first, second = study.experts.all()
    erase(as_admin, first)
    erase(as_admin, second, role_too="on")
    assert [expert.role for expert in study.experts.all()] == ["Ward manager", ""]


def test_erasure_is_for_admins_and_is_final(draft, study, as_admin, as_modeller):
    expert = study.experts.first()
    assert erase(as_modeller, expert).status_code == 403
    page = text_of(as_admin.get(reverse("expert_erase", args=[study.slug, 1])))
    assert "Free text" in page and "Backups" in page
    assert study.experts.first().name == "Ward-1"
    erase(as_admin, expert)
    assert "which is final" in text_of(erase(as_admin, expert))
    assert as_admin.post(reverse("expert", args=[study.slug, 1]), {"name": "Back"}).status_code == 404
    assert [expert_named(study, name).number for name in ("Ward-1", "Expert 1 (erased)")] == [3, 4]


@on_sqlite
def test_sqlite_keeps_none_of_the_old_bytes(transactional_db, study, as_admin):
    expert = expert_named(study, NAME, email=ADDRESS)
    with transaction.atomic():
        for number in range(60):  # enough to move rows between pages
            expert_named(study, f"Ward-{number} {'x' * 150}")
    edit_expert(expert, name=f"{NAME} Senior", role="Sister", email=ADDRESS, by="tests")
    assert b"zygomatic" in bytes_on_disk().lower()
    assert "journal" not in text_of(erase(as_admin, expert))
    assert b"zygomatic" not in bytes_on_disk().lower()


@on_sqlite
def test_the_admin_is_told_when_a_reader_keeps_the_journal_alive(
    transactional_db, draft, as_admin, monkeypatch
):
    monkeypatch.setattr("analysis.features.studies.deleting.PURGE_WAIT_MS", 10)
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as backup:
        backup.execute("BEGIN")
        backup.execute("SELECT * FROM reviews_expert").fetchall()
        assert "its journal may hold the old data" in text_of(erase(as_admin, draft.seats.first().expert))
    assert connection.cursor().execute("PRAGMA busy_timeout").fetchone() == (15_000,)
