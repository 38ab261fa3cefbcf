import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analysis.checks.kinds.independence import IndependenceSettings
from analysis.checks.settings import Column
from analysis.errors import InputError
from analysis.features.checks.running import run_check
from analysis.features.studies.saving import save_version
from analysis.models import Version
from reviews.assumptions.register import register
from reviews.assumptions.saving import save_assumption
from reviews.face_validity.closing import close_review
from reviews.face_validity.drafting import save_draft
from reviews.models import Assumption, Review
from tests.support.cast import text_of
from tests.support.reviewing import STATEMENT, Reviewer, opened_review, sensitivity_check, table_of

FORM = {"statement": "Gaps between arrivals are independent.", "kind": "data", "status": "untested"}


@pytest.fixture
def url(study):
    return f"/studies/{study.slug}/assumptions/"


@pytest.fixture
def failed_check(study):
    rising = table_of(study, "\n".join(["gap", *map(str, range(40))]))
    return run_check(study, IndependenceSettings(Column("gap", "the gap")), {"table": rising}, by="tests")


def test_only_what_changes_is_logged(study, as_modeller, url):
    as_modeller.post(url + "new/", FORM)
    for _ in range(2):
        as_modeller.post(url + "1/", FORM | {"status": "withdrawn"})
    added, changed = study.events.filter(action__startswith="assumption")
    assert (added.actor, added.details["statement"]) == ("modeller", FORM["statement"])
    assert changed.details == {"assumption": 1, "status": "withdrawn"}


def test_support_needs_evidence_and_the_form_keeps_what_was_typed(study, as_modeller, url):
    page = text_of(as_modeller.post(url + "new/", FORM | {"status": "supported"}))
    assert "give the evidence" in page and FORM["statement"] in page
    assert not study.assumptions.exists()


def test_a_linked_check_shows_its_verdict_even_against_the_status(as_modeller, url, failed_check):
    given = FORM | {"status": "supported", "tested_by": failed_check.pk}
    page = text_of(as_modeller.post(url + "new/", given, follow=True))
    assert failed_check.headline in page and "its check found against it" in page


def test_only_a_data_assumption_links_and_only_to_an_input_check(study, failed_check):
    for kind, check in ("structural", failed_check), ("data", sensitivity_check(study.versions.get(), 5)):
        with pytest.raises(InputError):
            save_assumption(Assumption(study=study, kind=kind, statement="So", tested_by=check), by="tests")


def test_voices_come_from_closed_reviews_with_the_wording_they_saw(study):
    review = opened_review(study)
    for seat, position in zip(review.seats.all(), ("confirm", "dispute"), strict=True):
        Reviewer(seat).go_on().save("assumptions", position_1=position, text_1="Mostly")
    assert register(study)[0].voices == []
    close_review(review, by="tests")
    assumption = study.assumptions.get()
    assumption.statement = "Urgent patients go first."
    save_assumption(assumption, by="tests")
    (entry,) = register(study, named=False)
    assert (entry.confirmed, entry.disputed) == (1, 1)
    assert [(voice.who, voice.wording) for voice in entry.voices] == [
        (f"Expert {n}", STATEMENT) for n in (1, 2)
    ]


def test_a_version_makes_its_own_assumptions_and_the_common_ones(study):
    first, second = study.versions.get(), save_version(Version(study=study, name="v2"), by="tests")
    for versions in [], [first], [second], [first, second]:
        save_assumption(Assumption(study=study, statement="So"), versions, by="tests")
    assert [entry.assumption.number for entry in register(study, second)] == [1, 3, 4]
    with pytest.raises(InputError, match="Assumption 2 is not one that v2 makes"):
        save_draft(Review(study=study, version=second), list(study.assumptions.all()))


def test_queries_do_not_grow_with_the_register(as_modeller, url, failed_check):
    counts = []
    for _ in range(2):
        as_modeller.post(url + "new/", FORM | {"tested_by": failed_check.pk})
        with CaptureQueriesContext(connection) as queries:
            as_modeller.get(url)
        counts.append(len(queries))
    assert counts[0] == counts[1]
