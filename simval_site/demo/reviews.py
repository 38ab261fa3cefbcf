from django.utils import timezone

from analysis.models import Study, Version
from reviews.face_validity import drafting
from reviews.face_validity.closing import close_review
from reviews.face_validity.opening import open_review
from reviews.face_validity.seating import seat_reviewer
from reviews.face_validity.sensitivity import link_check
from reviews.face_validity.session import answering
from reviews.models import Assumption, ChecklistEntry, Expert, Review
from reviews.panels.experts import expert_named
from reviews.verification.checklist import tick
from simval_site.demo.assumptions import add_demo_assumptions
from simval_site.demo.judges import PANEL
from simval_site.demo.reviewers import scripted_answers
from simval_site.demo.rounds import BY, scripted_experts

# Not the visitor of the open round, whom a review would teach what the model looks like.
VISITING_REVIEWER = "Visiting reviewer"
BRIEFING = "The system is departures from New York’s LaGuardia airport in 2013: about 290 flights a day."
ROUND_FIRST = " If you mean to take the demo’s Turing test, take it first: this review shows you the model."


def add_demo_reviews(study: Study) -> None:
    """After the demo's checks, which the assumptions and questions are linked to."""
    naive, revised = study.versions.all()
    add_demo_assumptions(study)
    _tick_what_is_true(naive, revised)
    _scripted_review(naive)
    _scripted_review(revised)
    _opened(revised, [expert_named(study, VISITING_REVIEWER)], BRIEFING + ROUND_FIRST)


def _scripted_review(version: Version) -> None:
    review = _opened(version, scripted_experts(version), BRIEFING)
    showing = review.shown()
    for seat, judge in zip(review.seats.all(), PANEL, strict=True):
        for page, answers in scripted_answers(judge, showing).items():
            if page == showing.pages_after()[0]:
                answering.reveal(seat)
            answering.save_sheet(seat, page, answers)
        answering.hand_in(seat)
    close_review(review, by=BY)


def _opened(version: Version, experts: list[Expert], briefing: str) -> Review:
    review = Review(study=version.study, version=version, briefing=briefing)
    drafting.save_draft(review, list(Assumption.objects.made_by(version)))
    if runs := version.checks.filter(kind="sensitivity").first():
        link_check(drafting.add_question(review, "traffic", "the average delay"), runs, by=BY)
    for expert in experts:
        seat_reviewer(review, expert, by=BY)
    open_review(review, by=BY)
    return review


def _tick_what_is_true(naive: Version, revised: Version) -> None:
    """Nobody else has read the code, there is no diagram or animation, and only simval has read the trace."""
    described = "The manual’s page on the demo describes the model and its inputs."
    echo = revised.checks.filter(kind="echo").earliest("number")
    echoed = (
        f"Check {echo.number} compares the flights in each run with the schedule. No other input is echoed."
    )
    for version, item, note in (
        (naive, ChecklistEntry.Item.DOCUMENTATION, described),
        (revised, ChecklistEntry.Item.DOCUMENTATION, described),
        (revised, ChecklistEntry.Item.INPUTS_ECHOED, echoed),
    ):
        tick(version, item, done_by=BY, done_on=timezone.localdate(), note=note, by=BY)
