"""Scoring a closed line-up's picks against its key. A bundle's verifier uses this too."""

from collections.abc import Sequence

from analysis.stats.lineup import LineupScore, score_lineup
from reviews.records.lineup_design import FinalPick, LineupDesign


def score_picks(design: LineupDesign, picks: Sequence[FinalPick]) -> LineupScore:
    counted = [pick.chart for pick in picks if not pick.excluded]
    return score_lineup(counted, charts=len(design.runs), real=design.real_number, alpha=design.alpha)
