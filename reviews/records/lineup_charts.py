"""The experts' copy of a line-up. It has no source, date or run, so nothing that draws it can leak them."""

from collections.abc import Sequence

from msgspec import Struct

from analysis.charts.scale import axis_scale
from analysis.charts.spec import Axis, Chart, Series
from analysis.explain.explanation import FigureTable
from reviews.records.style import Format

MOST_PERIODS_IN_A_TABLE = 400


class LineupCharts(Struct, frozen=True):
    form: Format
    period_noun: str
    histories: tuple[tuple[float, ...], ...]  # all of one length. Chart 1 is the first

    @property
    def length(self) -> int:
        return len(self.histories[0])

    def in_order(self, numbers: Sequence[int]) -> list[tuple[float, ...]]:
        return [self.histories[number - 1] for number in numbers]

    def drawn(self, numbers: Sequence[int]) -> list[Chart]:
        """Those charts, untitled, on axes that all of the line-up's charts share."""
        every_value = [value for history in self.histories for value in history]
        scale = axis_scale(Axis(), every_value, 4, round_ends=True)
        x, y = Axis(low=1, high=self.length), Axis(low=scale.low, high=scale.high)
        steps = tuple(float(step) for step in range(1, self.length + 1))
        return [Chart("", "", x, y, (Series("line", steps, history),)) for history in self.in_order(numbers)]

    def table(self, numbers: Sequence[int], titles: Sequence[str]) -> FigureTable | None:
        """The same values, for those who cannot see the charts. None if it would be too long to read."""
        if self.length > MOST_PERIODS_IN_A_TABLE:
            return None
        rows = []
        for step, values in enumerate(zip(*self.in_order(numbers), strict=True), start=1):
            rows.append((str(step), *map(self.form.text, values)))
        return FigureTable(self.form.label, (self.period_noun.capitalize(), *titles), tuple(rows))
