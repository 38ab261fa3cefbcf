"""What a closed review showed. Pages and the dossier all take it from here."""

from functools import cached_property

from django.db.models import F, Q
from django.urls import reverse
from msgspec.structs import replace

from analysis.explain.explanation import Explanation
from analysis.explain.wording import count
from analysis.features.checks.views.next_step import NextStep
from analysis.features.datasets.row_notes import row_notes
from analysis.notes import Note, NoteKind
from reviews.face_validity import result_figures
from reviews.face_validity.blind import reports_withheld
from reviews.face_validity.remarks import Remark, final_answers, remarks_in, shown_name
from reviews.face_validity.tally import tally
from reviews.face_validity.verdict import verdict_of
from reviews.models import Review
from reviews.panels.caveats import exclusions
from reviews.records.report import Report
from reviews.records.review_answers import Severity

SCRIPTED = Note(
    "Scripted answers: answers in this review were made by a rule that saw only the page, not by people. "
    "They show how simval works, and are not expert evidence.",
    NoteKind.SCRIPTED,
)
METHOD = (
    "Each expert gave ranges and directions before the review showed them anything of the model, and "
    "could not change them afterwards. The reports were drawn at random from the version’s output.",
    "The panel found fault if most who rated a measure called it implausible, if the runs contradict most "
    "answers to a sensitivity question, or if any comment is critical. Any lesser objection is a doubt.",
    "An answer to a sensitivity question agrees with the runs when their interval shows that direction, and "
    "disagrees when it rules that direction out.",
)
GRAVEST_FIRST = [*reversed(Severity.values), ""]


class ReviewResults:
    def __init__(self, review: Review, *, named: bool = True) -> None:
        self.review, self.named = review, named
        self.answers = final_answers(review)
        self.showing = review.shown()
        self.seats = list(review.seats.select_related("expert"))
        self.questions = list(review.questions.select_related("tested_by__study"))
        self.tally = tally(
            self.showing,
            [(shown_name(expert, named), answer) for expert, answer in self.answers],
            {place: question.tested_by for place, question in enumerate(self.questions, 1)},
        )

    @cached_property
    def comments(self) -> list[tuple[str, Remark]]:
        """Comments and disputes with who made each, the gravest first."""
        remarks = sorted(
            remarks_in(self.answers, self.showing), key=lambda remark: GRAVEST_FIRST.index(remark.severity)
        )
        return [(shown_name(remark.expert, self.named), remark) for remark in remarks]

    @cached_property
    def reports(self) -> tuple[Report, ...]:
        """Those that the panel saw, numbered from 1; none while an open round's deck holds one."""
        return () if reports_withheld(self.review, self.showing) else self.showing.reports

    @cached_property
    def output_changed(self) -> bool:
        output = self.review.version.output()
        return output is None or output.fingerprint != self.showing.output.fingerprint

    @cached_property
    def brief(self) -> Explanation:
        """Only the verdict and its sentence, which is quicker."""
        outlook, verdict, sentence = verdict_of(self.tally, [remark for _, remark in self.comments])
        answering = len({expert.pk for expert, _ in self.answers})
        return Explanation(
            title=f"{self.review}: face validity of {self.showing.version}",
            outlook=outlook,
            verdict=f"{verdict} (scripted answers)" if self.review.scripted else verdict,
            sentence=f"{answering} of {len(self.seats)} on the panel answered. {sentence}",
        )

    @cached_property
    def explanation(self) -> Explanation:
        return replace(
            self.brief,
            cautions=tuple(self._circumstances()),
            charts=result_figures.charts(self.tally),
            tables=result_figures.tables(self.tally),
            formulas=METHOD,
        )

    def next_step(self) -> NextStep:
        study = self.review.study
        if self.comments or self.explanation.outlook in ("bad", "open"):
            why = "Answer what the panel raised: mend the model, or say why it can stand."
            return NextStep(why, "Go to the findings", reverse("findings", args=[study.slug]))
        why = "Opinion cannot pass a model. See what else this version needs."
        return NextStep(why, "Go to the overview", study.get_absolute_url())

    def _circumstances(self) -> list[str]:
        cautions: list[str] = [SCRIPTED] if self.review.scripted else []
        counted = [seat for seat in self.seats if not seat.excluded_because]
        cautions += exclusions(len(self.seats) - len(counted))
        if unfinished := sum(seat.handed_in_at is None for seat in counted):
            cautions.append(f"{count(unfinished, 'expert')} did not hand in. What they had saved is counted.")
        if primed := self._met_the_version_before():
            cautions.append(
                f"{count(primed, 'expert')} had already been shown this version, in a round or another "
                "review, which may have swayed what they expected."
            )
        if unrated := sum(not each.ratings for each in self.tally.measures):
            cautions.append(f"Rated by nobody: {count(unrated, 'measure')}.")
        if untested := sum(question.tested_by is None for question in self.questions):
            cautions.append(f"Not yet set against runs: {count(untested, 'sensitivity question')}.")
        if rerun := self.review.questions.filter(tested_by__reruns__isnull=False).distinct().count():
            cautions.append(f"Set against a check that has since been rerun: {count(rerun, 'question')}.")
        cautions += row_notes(self.review.study, filter(None, [self.showing.output, self.showing.real]))
        if self.output_changed:
            cautions.append(
                Note("The version’s output has changed since the panel saw it.", NoteKind.OUT_OF_DATE)
            )
        if others := self.review.version.reviews.exclude(state=Review.State.DRAFT).count() - 1:
            cautions.append(f"This version has had {count(others, 'other review')}. Read them together.")
        return cautions

    def _met_the_version_before(self) -> int:
        version, locked = self.review.version, F("revealed_at")
        in_a_round = Q(
            expert__seats__round__version=version,
            expert__seats__round__opened_at__lt=locked,
            expert__seats__added_at__lt=locked,
        )
        in_a_review = Q(
            expert__review_seats__review__version=version, expert__review_seats__revealed_at__lt=locked
        )
        return self.review.seats.filter(in_a_round | in_a_review, excluded_because="").distinct().count()
