"""A small made-up epidemic: one real history against a model's runs. All picks here are scripted."""

import random

import pytest

from reviews.face_validity.drafting import save_draft
from reviews.face_validity.opening import open_review
from reviews.face_validity.seating import seat_reviewer
from reviews.lineups.closing import close_lineup
from reviews.lineups.drafting import new_lineup
from reviews.lineups.opening import open_lineup
from reviews.lineups.seating import seat_in_lineup
from reviews.lineups.session.answering import save_pick
from reviews.models import Review
from reviews.panels.experts import expert_named
from reviews.panels.states import save_as_draft
from simval_site.database.load_study import load_study_file

STUDY_FILE = """
name = "School outbreak"
slug = "outbreak"
purpose = "Plan the sick bay"
period_noun = "day"
measures = [{ column = "in_bed", label = "In bed", unit = "pupils", decimals = 0, tolerance = 20 }]
real = [{ file = "observed.csv", use = "validation", period = "day" }]
versions = [{ name = "v1", file = "runs.csv", period = "day", run = "replication", paired = true }]
"""
DAYS = 14
FIRST_RUN = 7001  # runs are named from here, so that a name is easy to find in a page


def outbreak(seed, peak_day=7):
    rng = random.Random(seed)
    height, peak = rng.gauss(280, 25), rng.gauss(peak_day, 0.6)
    return [
        round(height * 2 ** -(((day - peak) / 2) ** 2) + rng.uniform(0, 12)) for day in range(1, DAYS + 1)
    ]


REAL = outbreak("real")


def write_epidemic(folder, runs=None):
    """The study file's path. `runs` is a list of histories: by default 25, which peak three days late."""
    runs = [outbreak(run, peak_day=10) for run in range(25)] if runs is None else runs
    folder.mkdir(exist_ok=True)
    real = [f"{day},{value}" for day, value in enumerate(REAL, 1)]
    (folder / "observed.csv").write_text("\n".join(["day,in_bed", *real]))
    rows = ["replication,day,in_bed"]
    for run, history in enumerate(runs, FIRST_RUN):
        rows += [f"{run},{day},{value}" for day, value in enumerate(history, 1)]
    (folder / "runs.csv").write_text("\n".join(rows))
    (folder / "study.toml").write_text(STUDY_FILE)
    return folder / "study.toml"


def draft_lineup(study, experts=("Nurse-1", "Nurse-2", "Nurse-3"), **design):
    lineup = new_lineup(study.versions.last())
    for field, value in design.items():
        setattr(lineup, field, value)
    save_as_draft(lineup)
    for name in experts:
        seat_in_lineup(lineup, expert_named(study, name, role="School nurse"), by="tests")
    return lineup


def opened_lineup(study, *arguments, **design):
    lineup = draft_lineup(study, *arguments, **design)
    open_lineup(lineup, by="tests")
    return lineup


def position_of_the_real(seat):
    return seat.order.index(seat.lineup.seal.opened().real_number) + 1


def pick(seat, *, real, comment="", browser=""):
    """Straight from the key: the real history, or else a chart beside it."""
    position = position_of_the_real(seat)
    save_pick(seat, position if real else position % len(seat.order) + 1, comment, browser)


def opened_review(study, expert="Reviewer", report_count=1):
    """With the real history over the band of runs."""
    real = study.datasets.real().get()
    review = Review(study=study, version=study.versions.get(), real=real, report_count=report_count)
    seat_reviewer(save_draft(review), expert_named(study, expert), by="tests")
    open_review(review, by="tests")
    return review


def closed_lineup(study):
    """Two of three find the real history, which exposes the model."""
    lineup = opened_lineup(study)
    first, second, third = lineup.seats.all()
    pick(first, real=True, comment="It peaks sooner.")
    pick(second, real=True)
    pick(third, real=False, comment="=A smooth fall")
    close_lineup(lineup, by="tests")
    return lineup


@pytest.fixture
def epidemic(db, tmp_path):
    return load_study_file(write_epidemic(tmp_path / "epidemic"), by="tests")
