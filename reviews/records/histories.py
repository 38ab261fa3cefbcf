"""One measure's real history and a model's runs, over the periods that all of them have."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from analysis.tables.recipe import PeriodData
from analysis.tables.run_keys import JOINT, against
from analysis.tables.shaping.order import natural
from reviews.records.style import Format

FEWEST_PERIODS = 3


@dataclass(frozen=True)
class Histories:
    periods: tuple[str, ...]  # in time order
    real: tuple[float, ...]
    runs: dict[str, tuple[float, ...]]
    real_length: int  # before the periods that some run lacks were left out


def histories_of(
    real: Sequence[PeriodData], simulated: Sequence[PeriodData], measure: str, form: Format
) -> Histories:
    """All are cut and rounded alike. No run is dropped for being short: the rest would be a biased sample."""
    observed = _by_run(real, measure).get("", {})
    runs = _by_run(against(simulated, real), measure)
    shared = [period for period in observed if all(period in run for run in runs.values())]
    periods = tuple(_in_time_order(shared))

    def shown(values: dict[str, float]) -> tuple[float, ...]:
        return tuple(form.rounded(values[period]) or 0.0 for period in periods)

    return Histories(periods, shown(observed), {run: shown(runs[run]) for run in runs}, len(observed))


def _by_run(periods: Sequence[PeriodData], measure: str) -> dict[str, dict[str, float]]:
    runs: defaultdict[str, dict[str, float]] = defaultdict(dict)
    for each in periods:
        if (value := each.values.get(measure)) is not None:
            runs[each.run][each.period] = value
    return runs


def _in_time_order(periods: list[str]) -> list[str]:
    """Keys that differ only in their numbers are sorted. Others, such as months' names, keep their order."""
    wordings = {re.sub(r"[-+.: \d]+", "", period.rpartition(JOINT)[2]) for period in periods}
    return sorted(periods, key=natural) if len(wordings) == 1 else periods
