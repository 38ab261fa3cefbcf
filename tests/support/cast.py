"""The standing cast: a study, its admin and modeller, an outsider, and a round in each state."""

import pytest
from django.contrib.auth.models import User
from django.test import Client

from analysis.features.studies.saving import set_role
from analysis.stats.turing.judgments import right_call
from reviews.models import Judgment
from reviews.panels.experts import expert_named
from reviews.rounds import drafting
from reviews.rounds.closing import close_round
from reviews.rounds.opening import open_round
from reviews.rounds.readiness import readiness
from reviews.rounds.seating import seat_expert
from reviews.rounds.session.answering import save_judgment
from simval_site.database.load_study import load_study_file
from tests.support.clinic import write_clinic


def signed_in(username, study=None, role=None):
    user = User.objects.create_user(username)
    if study:
        set_role(study, user, role, by="tests")
    client = Client()
    client.force_login(user)
    return client


def draft_round(study, experts=("Ward-1", "Ward-2"), each=3, **design):
    round = drafting.new_round(study.versions.last())
    for field, value in {"real_count": each, "simulated_count": each, **design}.items():
        setattr(round, field, value)
    drafting.save_draft(round)
    for name in experts:
        seat_expert(round, expert_named(study, name, role="Ward manager"), by="tests")
    return round


def opened_round(study, *arguments, accept_flags=False, **design):
    round = draft_round(study, *arguments, **design)
    if accept_flags:
        drafting.accept_flags(round, [flag.code for flag in readiness(round).flags], "It is a test")
    open_round(round, by="tests")
    return round


def answer_rightly(seat, comment=""):
    """Scripted: straight from the key. The comment goes on each simulated report."""
    for number, source in seat.round.seal.opened().key().items():
        said = {"cues": ["measure:mean_wait"], "comment": comment} if source == "simulated" else {}
        save_judgment(Judgment(seat=seat, report=number, call=right_call(source), confidence=2, **said))


def text_of(response):
    return response.content.decode()


@pytest.fixture
def study(db, tmp_path):
    return load_study_file(write_clinic(tmp_path / "clinic"), by="tests")


@pytest.fixture
def as_admin(study):
    return signed_in("admin", study, "admin")


@pytest.fixture
def as_modeller(study, as_admin):
    return signed_in("modeller", study, "modeller")


@pytest.fixture
def as_outsider(db):
    return signed_in("outsider")


@pytest.fixture
def draft(study):
    return draft_round(study)


@pytest.fixture
def opened(study):
    return opened_round(study)


@pytest.fixture
def closed(study):
    round = opened_round(study, each=4)
    for seat in round.seats.all():
        answer_rightly(seat, "The wait is too even.")
    close_round(round, by="tests")
    return round
