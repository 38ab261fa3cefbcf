"""Making controls: reports with one figure moved plainly beyond what real periods show, yet possible.

The moves come from the whole of the real data and from the seed, so they say nothing of the rest of a deck.
A bundle's verifier makes them again, so what is chosen here for a given seed must not change.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from analysis.stats.turing.judgments import Source
from analysis.tables.recipe import PeriodData
from analysis.tables.shaping.units import standard_unit
from reviews.records.round_design import Alteration
from reviews.records.style import Format, Style
from reviews.rounds.draw import rank

# How far past the most extreme real period a figure goes, in standard deviations. The second is for figures
# with little room, such as percentages. Each goes up to half as far again, so that no two need be alike.
DISTANCES = (3, 2)
FURTHEST = 1.5
LEAST_SHARE_OF_RANGE = 0.05  # stands in for the standard deviation of a figure that is nearly always zero
FEWEST_VALUES = 3


@dataclass(frozen=True)
class Move:
    """One way to alter a measure: to any multiple of `step` from `low` to `high`."""

    measure: str
    low: float
    high: float
    step: float  # the real figures' own, so that an altered one has no digits that theirs lack


class Alterer:
    """Knows how the real figures behave, and so how each could be moved."""

    def __init__(self, style: Style, measures: Sequence[str], real: Sequence[PeriodData]) -> None:
        self.style = style
        self.moves = [move for key in measures for move in _moves(key, style.measures[key], real)]
        movable = {move.measure for move in self.moves}
        self._totals = {key for key in movable if _sums_up_a_breakdown(key, style, real)}
        self._orders = _orders([_figures(style, period) for period in real], movable)

    def alter(self, periods: Sequence[tuple[Source, PeriodData]], seed: str) -> list[Alteration]:
        """The moves take turns, so that a deck's controls do not all share one look."""
        used: Counter[Move] = Counter()
        alterations = []
        for source, period in periods:
            ranked = []
            for place, move in enumerate(self.moves):
                lot = rank(seed, "move", source, period.key, str(place))
                alteration = Alteration(source, move.measure, self._value(move, lot))
                ranked.append((self._contradicts(alteration, period), used[move], lot, move, alteration))
            *_, move, alteration = min(ranked)
            used[move] += 1
            alterations.append(alteration)
        return alterations

    def _value(self, move: Move, lot: bytes) -> float:
        first, last = round(move.low / move.step), round(move.high / move.step)
        steps = first + int.from_bytes(lot[-8:], "big") % (last - first + 1)
        return round(steps * move.step, self.style.measures[move.measure].decimals)

    def _contradicts(self, alteration: Alteration, period: PeriodData) -> bool:
        """Whether the rest of the report would belie it: a total and its parts, a mean above its maximum."""
        if alteration.measure in self._totals:
            return True
        figures = _figures(self.style, alteration.applied_to(period))
        return any(
            figures[smaller] > figures[larger]
            for smaller, larger in self._orders
            if alteration.measure in (smaller, larger) and smaller in figures and larger in figures
        )


def _moves(key: str, form: Format, real: Sequence[PeriodData]) -> list[Move]:
    shown = (form.rounded(period.values.get(key)) for period in real)
    values = sorted(value for value in shown if value is not None)
    if len(values) < FEWEST_VALUES or values[0] == values[-1] or max(-values[0], values[-1]) > 1e100:
        return []
    scale = 10**form.decimals
    step = math.gcd(*(round(value * scale) for value in values)) / scale
    floor, ceiling = _bounds(values, form)
    # From the middle four fifths, which span 2.56 standard deviations, so that one wild day does not count.
    tenth = len(values) // 10
    spread = max((values[-1 - tenth] - values[tenth]) / 2.56, LEAST_SHARE_OF_RANGE * (values[-1] - values[0]))
    for distance in DISTANCES:
        gap = distance * max(spread, step)
        above = values[-1] + gap, min(ceiling, values[-1] + FURTHEST * gap)
        below = max(floor, values[0] - FURTHEST * gap), values[0] - gap
        moves = []
        for low, high in above, below:
            first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
            if first < last:
                moves.append(Move(key, first * step, last * step, step))
        if moves:
            return moves
    return []


def _bounds(values: list[float], form: Format) -> tuple[float, float]:
    """What seems possible for a figure, given its unit and its real values in rising order."""
    low, high = values[0], values[-1]
    floor = low / 10 if low >= 0 else -math.inf
    ceiling = high / 10 if high < 0 else math.inf
    unit = standard_unit(form.unit)
    may_be_a_share = not unit and any(value % 1 for value in values)
    if high <= 1 and (unit == "share" or may_be_a_share):
        ceiling = min(ceiling, 1)
    elif high <= 100 and ("%" in unit or "%" in form.label or may_be_a_share):
        ceiling = min(ceiling, 100)
    # An extreme that keeps coming back is a limit, such as the number of beds.
    often = max(FEWEST_VALUES, len(values) / 5)
    if values.count(high) >= often:
        ceiling = high
    if values.count(low) >= often:
        floor = low
    return floor, ceiling


def _figures(style: Style, period: PeriodData) -> dict[str, float]:
    """The single numbers that its report shows, those in its context included."""
    figures = {key: value for key in style.measures if (value := period.values.get(key)) is not None}
    for key in style.context:
        if (text := period.context.get(key, "")).replace(".", "", 1).isdecimal():
            figures[f"context:{key}"] = float(text)
    return figures


def _orders(reports: Sequence[dict[str, float]], movable: set[str]) -> list[tuple[str, str]]:
    """Pairs of figures of which the first is never above the second."""
    names = sorted({name for figures in reports for name in figures})
    return [
        (smaller, larger)
        for smaller in names
        for larger in names
        if smaller != larger
        and (smaller in movable or larger in movable)
        and all(each[smaller] <= each[larger] for each in reports if smaller in each and larger in each)
    ]


def _sums_up_a_breakdown(key: str, style: Style, real: Sequence[PeriodData]) -> bool:
    """Whether the measure is always the total, or the highest value, of a chart or table on the report."""
    for breakdown in style.breakdowns:
        for summary in sum, max:
            agreements = []
            for period in real:
                cells = [cell for cell in period.series.get(breakdown, {}).values() if cell is not None]
                if cells and (value := period.values.get(key)) is not None:
                    agreements.append(math.isclose(summary(cells), value, rel_tol=0.01))
            if agreements and all(agreements):
                return True
    return False
