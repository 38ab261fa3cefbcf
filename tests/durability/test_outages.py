"""The suite's own database is made to fail. A full PostgreSQL is in test_postgresql_outages.py."""

from contextlib import closing, contextmanager

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import IntegrityError, connection, connections
from django.urls import reverse

from analysis.models import Study
from reviews.models import Judgment
from simval_site.database import outage
from tests.support.cast import text_of
from tests.support.databases import administer, needs_sqlite
from tests.support.visitor import hidden_fields

pytestmark = pytest.mark.django_db(transaction=True)

# Long enough to need pages that a full database does not have.
TYPED = 'Too "even" & <b>neat</b>\nfor a Monday. ' + "é" * 9000


def execute(statement, on=connection):
    with on.cursor() as cursor:
        cursor.execute(statement)


@contextmanager
def down():
    name = connection.settings_dict["NAME"]
    connection.close()
    if connection.vendor == "postgresql":
        administer(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
    else:
        connection.settings_dict["NAME"] = f"{name}-unmounted/simval.sqlite3"
    try:
        yield
    finally:
        connection.settings_dict["NAME"] = name
        if connection.vendor == "postgresql":
            administer(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")


@contextmanager
def locked():
    with closing(connections.create_connection("default")) as other, closing(connection):
        if connection.vendor == "postgresql":
            execute("SET lock_timeout = 50")
            execute("BEGIN; LOCK TABLE reviews_judgment, analysis_study IN EXCLUSIVE MODE", other)
        else:
            execute("PRAGMA busy_timeout = 50")
            execute("BEGIN IMMEDIATE", other)
        yield


@contextmanager
def full():
    with closing(connection):
        execute("VACUUM")
        execute("PRAGMA max_page_count = 1")  # raised by SQLite to the present size
        yield


any_failure = pytest.mark.parametrize("failure", [down, locked, pytest.param(full, marks=needs_sqlite)])


@any_failure
def test_an_expert_keeps_the_answer_and_can_send_it_again(client, opened, failure):
    path = f"/judge/{opened.seats.first().token}/1/"
    answer = {"call": "simulated", "confidence": "3", "cues": ["measure:mean_wait"], "comment": TYPED}
    with failure():
        page = client.post(path, answer)
    assert page.status_code == 503
    assert "Your answer was not saved" in text_of(page)
    assert not Judgment.objects.exists()

    assert client.post(path, hidden_fields(text_of(page))).status_code == 302
    saved = Judgment.objects.values_list("call", "confidence", "cues", "comment").get()
    assert saved == ("simulated", 3, ["measure:mean_wait"], TYPED)


@any_failure
def test_a_member_keeps_the_form_and_can_send_it_again(as_admin, failure):
    with failure():
        page = as_admin.post(reverse("study_new"), {"name": "Ward", "purpose": TYPED, "period_noun": "day"})
    assert (page.status_code, page["Cache-Control"]) == (503, "no-store")
    assert "<b>" not in text_of(page)
    assert not Study.objects.filter(name="Ward").exists()

    assert as_admin.post(reverse("study_new"), hidden_fields(text_of(page))).status_code == 302
    assert Study.objects.get(name="Ward").purpose == TYPED


def test_a_password_is_never_sent_back(client):
    User.objects.create_user("admin", password="a secret of mine")
    with down():
        page = client.post(reverse("login"), {"username": "admin", "password": "a secret of mine"})
    assert page.status_code == 503
    assert "a secret of mine" not in text_of(page)
    assert "<form" not in text_of(page)


def test_a_form_is_not_offered_again_without_its_file(as_admin):
    with down():
        page = as_admin.post(reverse("study_new"), {"file": SimpleUploadedFile("runs.csv", b"wait\n1\n")})
    assert "cannot keep a file" in text_of(page)
    assert "<form" not in text_of(page)


def test_pages_and_the_health_check_recover(as_admin):
    with down():
        assert [as_admin.get(path).status_code for path in ("/", "/healthz")] == [503, 503]
    assert [as_admin.get(path).status_code for path in ("/", "/healthz")] == [200, 200]


def test_a_command_gets_a_message(simval, tmp_path):
    with down():
        assert "cannot be used" in simval.refusal("round", "close", 1)
        assert "cannot be used" in simval.refusal("backup", tmp_path / "simval.backup")


def test_a_command_that_is_locked_out_midway_gets_a_message(simval, opened):
    with locked():
        assert "cannot be used" in simval.refusal("round", "close", opened.pk)


def test_a_broken_constraint_does_not_pass_for_an_outage():
    User.objects.create_user("admin")
    with pytest.raises(IntegrityError), outage.explained():
        User.objects.create_user("admin")
