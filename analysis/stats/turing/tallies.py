"""Where the right calls came from: by report, by position and by cue. Descriptions, not tests."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from analysis.stats.turing.answers import Answers
from analysis.stats.turing.judgments import Judgment, Origin


@dataclass(frozen=True)
class CueCount:
    name: str
    ticked: int


@dataclass(frozen=True)
class ReportScore:
    name: str
    source: Origin
    answered: int
    correct: int
    called_simulated: int
    accuracy: float | None
    cues: tuple[CueCount, ...]  # most ticked first


@dataclass(frozen=True)
class PositionScore:
    position: int
    answered: int
    correct: int
    accuracy: float


@dataclass(frozen=True)
class CueScore:
    name: str
    ticked: int
    correct: int
    accuracy: float
    accuracy_without: float | None  # of the calls on which this cue was not ticked
    caught: int  # simulated reports called simulated
    false_alarms: int  # real reports called simulated


def score_reports(answers: Answers, others: Origin = "simulated") -> tuple[ReportScore, ...]:
    """`others` is what the reports that are not real were gathered as."""
    return tuple(
        _report(name, "real" if answers.deck[name] == "real" else others, calls)
        for name, calls in answers.by_report.items()
    )


def score_positions(judgments: Sequence[Judgment]) -> tuple[PositionScore, ...]:
    marks = defaultdict(list)
    for judgment in judgments:
        if judgment.position is not None:
            marks[judgment.position].append(judgment.correct)
    return tuple(
        PositionScore(position, len(right), sum(right), sum(right) / len(right))
        for position, right in sorted(marks.items())
    )


def score_cues(judgments: Sequence[Judgment]) -> tuple[CueScore, ...]:
    """The cue that caught the most simulated reports comes first."""
    ticks = defaultdict(list)
    for judgment in judgments:
        for cue in set(judgment.cues):
            ticks[cue].append(judgment)
    all_correct = sum(judgment.correct for judgment in judgments)
    cues = (_cue(name, calls, all_correct, len(judgments)) for name, calls in ticks.items())
    return tuple(sorted(cues, key=lambda cue: (-cue.caught, -cue.ticked, cue.name)))


def _report(name: str, source: Origin, calls: list[Judgment]) -> ReportScore:
    correct = sum(judgment.correct for judgment in calls)
    cues = Counter(cue for judgment in calls for cue in set(judgment.cues))
    return ReportScore(
        name=name,
        source=source,
        answered=len(calls),
        correct=correct,
        called_simulated=len(calls) - correct if source == "real" else correct,
        accuracy=correct / len(calls) if calls else None,
        cues=tuple(CueCount(*cue) for cue in sorted(cues.items(), key=lambda cue: (-cue[1], cue[0]))),
    )


def _cue(name: str, calls: list[Judgment], all_correct: int, all_answered: int) -> CueScore:
    correct, others = sum(judgment.correct for judgment in calls), all_answered - len(calls)
    suspected = Counter(judgment.source for judgment in calls if judgment.call == "simulated")
    return CueScore(
        name=name,
        ticked=len(calls),
        correct=correct,
        accuracy=correct / len(calls),
        accuracy_without=(all_correct - correct) / others if others else None,
        caught=suspected["simulated"],
        false_alarms=suspected["real"],
    )
