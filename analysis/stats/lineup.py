"""The exact test of a line-up, in which one real history stands among a model's runs.

If the model is valid, the real history is one more run, and is as likely as any other chart to be the most
picked. That holds however far the experts think alike, so the test ranks charts and does not add up experts.
"""

import math
from collections import Counter
from collections.abc import Iterable
from typing import Literal

from msgspec import Struct

from analysis.errors import InputError


class LineupScore(Struct, frozen=True):
    verdict: Literal["exposed", "not exposed", "no verdict"]
    p_value: float | None  # None if nobody picked
    alpha: float
    charts: int
    real: int  # the number of the real history's chart
    experts: int
    real_picks: int
    picks: tuple[int, ...]  # of each chart, in order of number


def charts_needed(alpha: float) -> int:
    """The least p is one over the number of charts."""
    return math.ceil(round(1 / alpha, 9))


def score_lineup(picked: Iterable[int], *, charts: int, real: int, alpha: float = 0.05) -> LineupScore:
    """`picked` has each expert's chart. Charts are numbered from 1."""
    counts = Counter(picked)
    for number in (real, *counts):
        if not 1 <= number <= charts:
            raise InputError(f"There is no chart {number} in a line-up of {charts}.")
    picks = tuple(counts[number] for number in range(1, charts + 1))
    experts = sum(picks)
    if not experts:
        return LineupScore("no verdict", None, alpha, charts, real, 0, 0, picks)

    as_often = sum(each >= counts[real] for each in picks)
    verdict: Literal["exposed", "not exposed", "no verdict"]
    if charts < charts_needed(alpha):
        verdict = "no verdict"
    elif as_often <= round(alpha * charts, 9):
        verdict = "exposed"
    else:
        verdict = "not exposed"
    return LineupScore(verdict, as_often / charts, alpha, charts, real, experts, counts[real], picks)
