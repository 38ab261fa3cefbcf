"""Reviews for tests to stand on. All answers are scripted."""

from django.test import Client

from analysis.checks.kinds.sensitivity import SensitivitySettings
from analysis.checks.settings import Column
from analysis.features.checks.running import run_check
from analysis.features.datasets.storing import add_dataset
from analysis.models import Dataset
from analysis.tables.reader import read_table
from analysis.tables.recipe import Recipe
from reviews.assumptions.saving import save_assumption
from reviews.face_validity import drafting
from reviews.face_validity.opening import open_review
from reviews.face_validity.seating import seat_reviewer
from reviews.models import Assumption, Review
from reviews.panels.experts import expert_named

STATEMENT = "Patients are seen in order of arrival."


def draft_review(study, experts=("Nurse-1", "Nurse-2"), reports=2):
    assumption = study.assumptions.first() or save_assumption(
        Assumption(study=study, statement=STATEMENT), by="tests"
    )
    review = Review(study=study, version=study.versions.last(), report_count=reports)
    drafting.save_draft(review, [assumption])
    drafting.add_question(review, "arrivals", "the wait")
    for name in experts:
        seat_reviewer(review, expert_named(study, name), by="tests")
    return review


def opened_review(study, *arguments, **design):
    review = draft_review(study, *arguments, **design)
    open_review(review, by="tests")
    return review


class Reviewer:
    """One browser with one expert's link."""

    def __init__(self, seat):
        self.client, self.start = Client(), f"/review/{seat.token}/"

    def get(self, path="", **options):
        return self.client.get(self.start + path, **options)

    def post(self, path="", **data):
        return self.client.post(self.start + path, data)

    def save(self, page, **data):
        return self.post(f"page/{page}/", **data)

    def go_on(self, ranges=None, direction=""):
        self.save("ranges", **(ranges or {}))
        self.save("directions", direction_1=direction)
        assert self.post("go-on/").status_code == 302
        return self

    def finish(self, **pages):
        for page in ("report-1", "report-2", "ratings", "assumptions"):
            assert self.save(page, **pages.get(page.replace("-", "_"), {})).status_code == 302
        assert self.post("overview/").status_code == 302
        return self


def table_of(study, text, version=None):
    dataset = Dataset(study=study, version=version, kind=Dataset.Kind.SUPPORTING, name="Table")
    content = text.encode()
    return add_dataset(dataset, [content], [read_table(content, "table.csv")], Recipe(), by="tests")


def sensitivity_check(version, change, expected="rise", **settings):
    """Six runs at each of two settings, whose means differ by `change`."""
    rows = [
        f"{level},{10 + level * change + noise}" for level in (0, 1) for noise in (-1, -0.5, 0, 0, 0.5, 1)
    ]
    table = table_of(version.study, "\n".join(["arrivals,wait", *rows]), version)
    asked = SensitivitySettings(
        Column("arrivals", "arrivals"), Column("wait", "the wait"), expected, **settings
    )
    return run_check(version.study, asked, {"table": table}, by="tests", version=version)
