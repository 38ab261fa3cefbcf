"""What the experts of a closed review said. Nothing else reads their answers for members."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from analysis.errors import InputError
from reviews.models import AnswerSheet, Expert, Review
from reviews.records.report import MEASURE_CUE
from reviews.records.review_answers import AnyAnswer, Comment, Position, Stance
from reviews.records.review_snapshot import ReviewSnapshot


@dataclass(frozen=True)
class Remark:
    """A comment on a figure, or a dispute of an assumption."""

    expert: Expert
    about: str  # in words: "Average wait, on report 2"
    text: str  # may be empty, where the expert only gave a severity or disagreed
    severity: str = ""  # empty where none was given
    measure: str = ""  # a key
    assumption: int | None = None  # a number


def final_answers(review: Review) -> list[tuple[Expert, AnyAnswer]]:
    """Saved answers count whether or not the expert handed in."""
    if review.state != Review.State.CLOSED:
        raise InputError(f"{review} is not closed. Until it is, nobody sees its answers.")
    sheets = AnswerSheet.objects.filter(seat__review=review, seat__excluded_because="", final=True)
    return [
        (sheet.seat.expert, answer)
        for sheet in sheets.select_related("seat__expert").order_by("seat__expert__number", "id")
        for answer in sheet.answers()
    ]


def remarks_of(review: Review) -> list[Remark]:
    return remarks_in(final_answers(review), review.shown())


def remarks_in(answers: list[tuple[Expert, AnyAnswer]], showing: ReviewSnapshot) -> list[Remark]:
    statements = {each.number: each.statement for each in showing.assumptions}
    remarks = []
    for expert, answer in answers:
        if isinstance(answer, Comment):
            measure = answer.cue.removeprefix(MEASURE_CUE) if answer.cue.startswith(MEASURE_CUE) else ""
            remarks.append(Remark(expert, subject_of(answer, showing), answer.text, answer.severity, measure))
        elif isinstance(answer, Stance) and answer.position == Position.DISPUTE:
            named = {"number": answer.assumption, "statement": statements[answer.assumption]}
            about = _("Disputed assumption %(number)s: %(statement)s") % named
            remarks.append(Remark(expert, about, answer.text, assumption=answer.assumption))
    return remarks


def subject_of(comment: Comment, showing: ReviewSnapshot) -> str:
    if comment.report is None:
        return next(each.form.label for each in showing.measures if MEASURE_CUE + each.key == comment.cue)
    label = showing.reports[comment.report - 1].cues().get(comment.cue)
    words = _("%(label)s, on report %(position)s") if label else _("Report %(position)s")
    return words % {"label": label, "position": comment.report}


def shown_name(expert: Expert, named: bool = True) -> str:
    """It always says when the expert is a rule."""
    name = expert.name if named else expert.pseudonym
    return f"{name} (scripted)" if expert.scripted and "scripted" not in name.casefold() else name
