"""The charts and tables of a review's results."""

import math
from collections.abc import Iterator

from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.explain.explanation import FigureTable
from analysis.explain.wording import UNDEFINED, listed, number, percent, quantity
from analysis.models import Check
from reviews.face_validity.sensitivity import agreement
from reviews.face_validity.summary import summarise
from reviews.face_validity.tally import MeasureTally, QuestionTally, Tally
from reviews.records.review_answers import Direction, Plausibility, Range

MOVES = {
    "rise": "It rises",
    "fall": "It falls",
    "stay": "It stays the same",
    "mixed": "It rises and falls",
    "unclear": "No clear change",
}
AGREEMENTS = {"agrees": "Agrees", "disagrees": "Disagrees", "inconclusive": "Inconclusive"}


def charts(tally: Tally) -> tuple[Chart, ...]:
    """The measure that strays furthest from what was expected comes first."""
    asked = [each for each in tally.measures if each.ranges]
    return tuple(map(_range_chart, sorted(asked, key=lambda each: -each.misses / len(each.ranges))))


def tables(tally: Tally) -> tuple[FigureTable, ...]:
    ratings = FigureTable(
        "How each measure was rated",
        ("Measure", *map(str, Plausibility.labels)),
        tuple(
            (each.measure.form.label, *(str(each.ratings[value]) for value in Plausibility.values))
            for each in tally.measures
        ),
    )
    ranges = FigureTable(
        "Ranges expected beforehand, against the output",
        ("Measure", "The model, 8 times in 10", "Ranges given", "Ranges missed"),
        tuple(
            (_heading(each), summarise(each.measure).span, str(len(each.ranges)), str(each.misses))
            for each in tally.measures
        ),
        "A range is missed when fewer than half of the model’s periods fall inside it.",
    )
    directions = FigureTable(
        "Sensitivity answers, against the runs",
        ("Question", "Answer", "Outcome", "In the runs", "Given by"),
        tuple(row for each in tally.questions for row in _direction_rows(each)),
    )
    assumptions = FigureTable(
        "Assumptions put to the panel",
        ("Assumption", "Confirmed", "Disputed"),
        tuple(
            (
                f"{each.assumption.number}. {each.assumption.statement}",
                str(each.positions["confirm"]),
                str(each.positions["dispute"]),
            )
            for each in tally.assumptions
        ),
    )
    return tuple(table for table in (ratings, ranges, directions, assumptions) if table.rows)


def _direction_rows(tally: QuestionTally) -> Iterator[tuple[str, ...]]:
    question, check = f"More {tally.question.cause}: {tally.question.effect}", tally.check
    runs = _runs(check) if check else "No runs linked"
    if not tally.directions:
        yield question, "Not answered", UNDEFINED, runs, UNDEFINED
    for way in Direction:
        if names := [name for name, said in tally.directions.items() if said == way]:
            outcome = AGREEMENTS[agreement(check, way)] if check else "Not tested"
            yield question, str(way.label), outcome, runs, listed(names)


def _runs(check: Check) -> str:
    effect = check.result["simulated"]
    change = quantity(effect["change"], check.settings["output"]["unit"])
    low, high = (number(effect["interval"][end]) for end in ("low", "high"))
    return (
        f"{MOVES[check.result['direction']]}: a change of {change} "
        f"({percent(effect['interval']['level'], 1)} interval {low} to {high}), in check {check.number}"
    )


def _range_chart(tally: MeasureTally) -> Chart:
    model, expected = summarise(tally.measure), list(tally.ranges.values())
    given = Series(
        "intervals",
        tuple(map(_middle, expected)),
        tuple(map(float, range(1, len(expected) + 1))),
        "Expected",
        "real",
        low=tuple(-math.inf if each.low is None else each.low for each in expected),
        high=tuple(math.inf if each.high is None else each.high for each in expected),
    )
    output = Series("intervals", (model.mean,), (0.0,), "Simulated", "simulated", (model.low,), (model.high,))
    return Chart(
        f"{tally.measure.form.label}: where it falls 8 times in 10",
        f"The model gives {model.span}, and its dot is its mean. "
        f"It misses {tally.misses} of the {len(expected)} ranges given.",
        Axis(_heading(tally)),
        Axis(categories=("The model", *tally.ranges)),
        (output, given),
        (Guide("x", model.low, model.high),),
    )


def _middle(expected: Range) -> float:
    ends = [end for end in (expected.low, expected.high) if end is not None]
    return sum(ends) / len(ends)


def _heading(tally: MeasureTally) -> str:
    form = tally.measure.form
    return f"{form.label} ({form.unit})" if form.unit else form.label
