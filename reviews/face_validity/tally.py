"""A closed review's answers, gathered by what they are about. Experts go by the names given."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from analysis.models import Check
from reviews.face_validity.sensitivity import agreement
from reviews.records.review_answers import AnyAnswer, Forecast, Range, Rating, Stance
from reviews.records.review_snapshot import ReviewSnapshot, ShownAssumption, ShownMeasure, ShownQuestion


@dataclass(frozen=True)
class MeasureTally:
    measure: ShownMeasure
    ratings: Counter[str]
    ranges: dict[str, Range]

    @property
    def misses(self) -> int:
        """A range is meant to hold 8 periods in 10. People give narrow ones, so half will do."""
        return sum(share_inside(self.measure, each) < 0.5 for each in self.ranges.values())

    @property
    def doubts(self) -> int:
        return self.ratings["doubtful"] + self.ratings["implausible"]

    @property
    def rejected(self) -> bool:
        return 2 * self.ratings["implausible"] > self.ratings.total()


@dataclass(frozen=True)
class QuestionTally:
    question: ShownQuestion
    check: Check | None
    directions: dict[str, str]

    @property
    def contradicted(self) -> int:
        check = self.check
        return sum(agreement(check, way) == "disagrees" for way in self.directions.values()) if check else 0


@dataclass(frozen=True)
class AssumptionTally:
    assumption: ShownAssumption
    positions: Counter[str]


@dataclass(frozen=True)
class Tally:
    measures: list[MeasureTally]
    questions: list[QuestionTally]
    assumptions: list[AssumptionTally]


def tally(
    showing: ReviewSnapshot, answers: Sequence[tuple[str, AnyAnswer]], checks: dict[int, Check | None]
) -> Tally:
    measures = {each.key: MeasureTally(each, Counter(), {}) for each in showing.measures}
    questions = {each.id: QuestionTally(each, checks[each.id], {}) for each in showing.questions}
    assumptions = {each.number: AssumptionTally(each, Counter()) for each in showing.assumptions}
    for name, answer in answers:
        if isinstance(answer, Range):
            measures[answer.measure].ranges[name] = answer
        elif isinstance(answer, Rating):
            measures[answer.measure].ratings[answer.plausibility] += 1
        elif isinstance(answer, Forecast):
            questions[answer.question].directions[name] = answer.direction
        elif isinstance(answer, Stance):
            assumptions[answer.assumption].positions[answer.position] += 1
    return Tally(list(measures.values()), list(questions.values()), list(assumptions.values()))


def share_inside(measure: ShownMeasure, expected: Range) -> float:
    low, high = expected.low, expected.high
    inside = [(low is None or low <= value) and (high is None or value <= high) for value in measure.values]
    return sum(inside) / len(inside)
