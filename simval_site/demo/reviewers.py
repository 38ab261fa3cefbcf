"""How a scripted judge answers a review. Each answer is a rule on what that page shows."""

from collections.abc import Iterator

from reviews.face_validity.summary import Summary, summarise
from reviews.records.report import MEASURE_CUE
from reviews.records.review_answers import AnyAnswer, Comment, Forecast, Range, Rating, Stance
from reviews.records.review_snapshot import ReviewSnapshot, ShownAssumption
from simval_site.demo.judges import USUAL, ScriptedJudge

# A judge speaks only of assumptions that use the word for something it watches.
TOPICS = {"cancelled": "cancel", "longest_delay": "late", "busiest_hour": "runway"}


def scripted_answers(judge: ScriptedJudge, showing: ReviewSnapshot) -> dict[str, list[AnyAnswer]]:
    """By page. A judge comments once, on the first figure that it finds unusual."""
    watched = [measure for measure in showing.measures if measure.key in judge.watches]
    pages: dict[str, list[AnyAnswer]] = {page: [] for page in showing.pages()}
    pages["ranges"] += [Range(each.key, *USUAL[each.key]) for each in watched]
    for question in showing.questions:
        pages["directions"].append(Forecast(question.id, "rise"))
    if comment := next(_comments(judge, showing), None):
        pages[f"report-{comment.report}"].append(comment)
    pages["ratings"] += [Rating(each.key, _rating(summarise(each), *USUAL[each.key])) for each in watched]
    for assumption in showing.assumptions:
        if any(TOPICS[key] in assumption.statement for key in judge.watches if key in TOPICS):
            pages["assumptions"].append(_stance(assumption))
    return pages


def _comments(judge: ScriptedJudge, showing: ReviewSnapshot) -> Iterator[Comment]:
    for number, report in enumerate(showing.reports, start=1):
        for key in judge.watches:
            if (opinion := ScriptedJudge((key,)).judge(report)).cues:
                yield Comment(number, MEASURE_CUE + key, "minor", opinion.comment)


def _rating(model: Summary, low: float, high: float) -> str:
    """By how much of the usual range the model's range covers."""
    covered = (min(model.high, high) - max(model.low, low)) / (high - low)
    return "plausible" if covered >= 2 / 3 else "doubtful" if covered >= 1 / 3 else "implausible"


def _stance(assumption: ShownAssumption) -> Stance:
    if assumption.statement.startswith("Every"):
        return Stance(
            assumption.number, "dispute", "Scripted: this rule disputes any claim about every flight."
        )
    return Stance(assumption.number, "confirm", "")
