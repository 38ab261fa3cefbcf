"""What a verdict on the whole deck can hide: single reports that gave the model away, and a panel's habit.

Both are read from a score's tallies, so a round that was scored at any time has them.
"""

from dataclasses import dataclass

from analysis.stats.turing.controls import share_called_simulated
from analysis.stats.turing.exact import fisher_p
from analysis.stats.turing.judgments import SOURCES, Source
from analysis.stats.turing.score import RoundScore
from analysis.stats.turing.tallies import ReportScore

NEARLY_ALL = 0.85  # of the experts who answered a report: five of five, six of seven, nine of ten
FEWEST_ACCUSERS = 3
NEARLY_ALWAYS = 0.8  # of the calls on each source


@dataclass(frozen=True)
class Standouts:
    """The reports that nearly the whole panel called simulated, by name."""

    simulated: tuple[str, ...]
    real: tuple[str, ...]
    lopsided: bool  # it befell simulated reports much more often than real ones


def find_standouts(score: RoundScore) -> Standouts:
    accused = [report for report in score.reports if _is_accused(report, len(score.experts))]
    simulated = tuple(report.name for report in accused if report.source == "simulated")
    real = tuple(report.name for report in accused if report.source == "real")
    # Some reports look odd to everyone, whatever their source. The real ones show how many to expect.
    over_twice = len(simulated) * score.real > 2 * len(real) * score.simulated
    beyond_luck = fisher_p(len(simulated), len(real), score.real, score.simulated) <= score.alpha
    return Standouts(simulated, real, over_twice or beyond_luck)


def habitual_call(score: RoundScore) -> tuple[Source, float] | None:
    """The call that the panel nearly always gave, on reports of both sources, and its share of all calls."""
    shares = [
        share_called_simulated([report for report in score.reports if report.source == source])
        for source in SOURCES
    ]
    on_real, on_simulated = shares
    overall = share_called_simulated(score.reports)
    if on_real is None or on_simulated is None or overall is None:
        return None
    if min(on_real, on_simulated) >= NEARLY_ALWAYS:
        return "simulated", overall
    if 1 - max(on_real, on_simulated) >= NEARLY_ALWAYS:
        return "real", 1 - overall
    return None


def _is_accused(report: ReportScore, experts: int) -> bool:
    if report.called_simulated < FEWEST_ACCUSERS or 2 * report.answered < experts:
        return False
    return report.called_simulated >= NEARLY_ALL * report.answered
