import csv
import io

import pytest

from analysis.errors import InputError
from analysis.features.studies.saving import save_version
from analysis.models import Version
from analysis.pdf.document import Document
from analysis.stats.verification.sensitivity import check_sensitivity
from reviews.face_validity import seating
from reviews.face_validity.closing import close_review
from reviews.face_validity.remarks import remarks_of
from reviews.face_validity.results import ReviewResults
from reviews.face_validity.sensitivity import agreement, link_check
from reviews.panels import seats
from reviews.panels.experts import expert_named
from tests.support.cast import text_of
from tests.support.clinic import days_csv
from tests.support.pages import unfolded
from tests.support.reviewing import Reviewer, opened_review, sensitivity_check

PLAUSIBLE = {"plausibility_1": "plausible", "plausibility_2": "plausible"}


@pytest.fixture
def review(study):
    return opened_review(study)


@pytest.fixture
def answered(review):
    first, second = map(Reviewer, review.seats.all())
    first.go_on({"low_1": "10", "high_1": "14"}, "rise").finish(
        report_2={"text_1": "=Too short", "severity_1": "major"},
        ratings=PLAUSIBLE,
        assumptions={"position_1": "dispute", "text_1": "There is triage"},
    )
    second.go_on({"low_1": "30"}, "fall").save("ratings", plausibility_1="doubtful")
    return review


def results_of(review, **options):
    close_review(review, by="tests")
    return ReviewResults(review, **options)


def test_until_closing_members_see_only_progress(answered, as_modeller, study):
    for read in ReviewResults, remarks_of:
        with pytest.raises(InputError, match="not closed"):
            read(answered)
    url = answered.get_absolute_url()
    assert as_modeller.get(url + "answers.csv").status_code == 404
    text = "".join(text_of(as_modeller.get(each)) for each in (url, url + "close/"))
    assert "6 of 6 pages saved" in text and "3 of 6 pages saved" in text
    text += text_of(as_modeller.get(f"/studies/{study.slug}/assumptions/"))
    assert not any(word in text for word in ("Too short", "triage", "oubtful", "1 dispute"))


def test_the_results_count_what_was_said(answered):
    link_check(answered.questions.get(), sensitivity_check(answered.version, 5), by="tests")
    results = results_of(answered)
    ratings, ranges, directions, assumptions = (table.rows for table in results.explanation.tables)
    assert ratings == (("Average wait", "1", "1", "0"), ("Patients seen", "1", "0", "0"))
    assert [row[2:] for row in ranges] == [("2", "1"), ("0", "0")]
    assert [(row[1], row[4], row[2]) for row in directions] == [
        ("Rise", "Nurse-1", "Agrees"),
        ("Fall", "Nurse-2", "Disagrees"),
    ]
    assert assumptions[0][1:] == ("0", "1")
    assert (results.explanation.outlook, results.explanation.verdict) == ("open", "The panel raised doubts")
    assert "1 expert did not hand in" in results.explanation.cautions[0]
    assert [
        (who, remark.measure, remark.severity, remark.assumption) for who, remark in results.comments
    ] == [
        ("Nurse-1", "mean_wait", "major", None),
        ("Nurse-1", "", "", 1),
    ]


def test_the_dossier_and_the_log_get_no_names(answered, study):
    results = results_of(answered, named=False)
    assert "Nurse" not in repr((results.explanation, [who for who, _ in results.comments]))
    document = Document("Review")
    document.explanation(results.explanation)
    assert document.render().startswith(b"%PDF")
    log = repr(list(study.events.filter(action__startswith="review").values_list("action", "details")))
    assert "review opened" in log and "review closed" in log
    assert not any(word in log for word in ("Nurse", "Too short", "triage"))


def test_the_export(answered, as_modeller):
    close_review(answered, by="tests")
    content = as_modeller.get(answered.get_absolute_url() + "answers.csv").content.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(content)))
    waits = [round(float(row["mean_wait"]), 1) for row in csv.DictReader(io.StringIO(days_csv(2, 12.0)))]
    assert len(rows) == 9
    assert float(rows[0]["share_inside"]) == sum(10 <= wait <= 14 for wait in waits) / 40
    assert (rows[2]["about"], rows[2]["comment"]) == ("Average wait, on report 2", "'=Too short")


@pytest.mark.parametrize(
    ("pages", "direction", "outlook", "verdict"),
    [
        ({}, "rise", "open", "Nobody rated the model"),
        ({"ratings": PLAUSIBLE}, "rise", "plain", "The panel raised no doubts"),
        ({"ratings": PLAUSIBLE, "report_1": {"text_4": "Odd"}}, "", "open", "The panel raised doubts"),
        ({"ratings": {"plausibility_1": "implausible"}}, "", "bad", "The panel found fault with the model"),
        ({"report_1": {"severity_1": "critical"}}, "", "bad", "The panel found fault with the model"),
        ({"ratings": PLAUSIBLE}, "fall", "bad", "The panel found fault with the model"),
    ],
)
def test_a_review_can_fault_a_model_but_never_pass_it(review, pages, direction, outlook, verdict):
    Reviewer(review.seats.first()).go_on(direction=direction).finish(**pages)
    close_review(review, by="tests")
    link_check(review.questions.get(), sensitivity_check(review.version, 5), by="tests")
    explanation = ReviewResults(review).explanation
    assert (explanation.outlook, explanation.verdict) == (outlook, verdict)


@pytest.mark.parametrize(("change", "negligible"), [(5, 0), (-5, 0), (0.2, 0), (0, 2), (-1, 1)])
def test_agreement_is_what_a_check_of_that_expectation_would_say(study, change, negligible):
    check = sensitivity_check(study.versions.get(), change, "stay", negligible=negligible)
    waits = [10 + level * change + noise for level in (0, 1) for noise in (-1, -0.5, 0, 0, 0.5, 1)]
    for way in "rise", "fall", "stay":
        assert (
            agreement(check, way)
            == check_sensitivity([0] * 6 + [1] * 6, waits, way, negligible=negligible).verdict
        )


def test_only_that_versions_runs_can_be_linked(review, study):
    other = save_version(Version(study=study, name="v2"), by="tests")
    with pytest.raises(InputError, match="not a sensitivity check of v1"):
        link_check(review.questions.get(), sensitivity_check(other, 5), by="tests")


def test_an_exclusion_comes_before_closing_and_is_declared(answered):
    first, second = answered.seats.all()
    seats.exclude(first, "Helped to build the model", by="tests")
    results = results_of(answered)
    assert not results.comments and "not counted: 1 expert" in results.explanation.cautions[0]
    with pytest.raises(InputError, match="closed, which is final"):
        seats.exclude(second, "Too harsh", by="tests")


def test_scripted_experts_are_labelled(review, study):
    seat = seating.seat_reviewer(review, expert_named(study, "Rule", scripted=True), by="tests")
    Reviewer(seat).go_on().save("report-1", text_1="Low")
    results = results_of(review)
    assert results.explanation.verdict.endswith("(scripted answers)")
    assert results.comments[0][0] == "Rule (scripted)"


def test_a_study_with_reviews_can_be_deleted(answered, study):
    link_check(answered.questions.get(), sensitivity_check(answered.version, 5), by="tests")
    close_review(answered, by="tests")
    assert study.delete()[1]["reviews.Review"] == 1


def test_it_says_when_expectations_may_have_been_swayed(study, closed):
    first, second = opened_review(study, ["Nurse-1"]), opened_review(study, ["Ward-1", "Nurse-1", "Nurse-2"])
    for seat in *first.seats.all(), *second.seats.all():
        Reviewer(seat).go_on()
    assert "already been shown" not in " ".join(results_of(first).explanation.cautions)
    assert "2 experts had already been shown" in " ".join(results_of(second).explanation.cautions)


def test_the_page_is_short_however_much_was_written(review, as_admin):
    essay = "Far too short a wait. " * 80 + "Last words."
    for seat in review.seats.all():
        comments = {"text_1": essay, "severity_1": "major"}
        Reviewer(seat).go_on({"low_1": "10"}, "rise").finish(
            report_1=comments, report_2=comments, ratings=PLAUSIBLE
        )
    close_review(review, by="tests")
    page = text_of(as_admin.get(review.get_absolute_url()))
    at_first = unfolded(page)
    assert len(at_first.split()) < 600 and "Far too short" in at_first and "Go to the findings" in at_first
    assert page.count("Last words.") == 4
