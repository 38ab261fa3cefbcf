"""Whether the panel looked: its calls on the control reports, against its calls on the real ones."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from analysis.stats.turing.answers import gather
from analysis.stats.turing.judgments import Judgment, Origin
from analysis.stats.turing.randomisation import panel_test
from analysis.stats.turing.tallies import ReportScore, score_reports


@dataclass(frozen=True)
class ControlScore:
    p_value: float | None  # None unless a real report and a control were both answered
    caught: float | None  # the share of calls on controls that were "simulated"
    noticed: bool
    false_alarms: float | None  # the same share, on real reports
    exact: bool
    reports: tuple[ReportScore, ...]  # the controls


def score_controls(
    judgments: Sequence[Judgment], deck: Mapping[str, Origin] | None, *, alpha: float, seed: int
) -> ControlScore | None:
    """None for a deck without controls. Calls on simulated reports play no part."""
    answers = gather(judgments, deck, against="control")
    if "simulated" not in answers.deck.values():
        return None
    reports = score_reports(answers, others="control")
    real = [report for report in reports if report.source == "real"]
    controls = [report for report in reports if report.source == "control"]
    caught, false_alarms = share_called_simulated(controls), share_called_simulated(real)
    test = panel_test(answers, seed)
    return ControlScore(
        p_value=None if caught is None or false_alarms is None else test.p_value,
        caught=caught,
        noticed=test.p_value <= alpha,
        false_alarms=false_alarms,
        exact=test.resamples is None,
        reports=tuple(controls),
    )


def share_called_simulated(reports: Sequence[ReportScore]) -> float | None:
    answered = sum(report.answered for report in reports)
    return sum(report.called_simulated for report in reports) / answered if answered else None
