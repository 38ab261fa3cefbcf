"""The experts' copy of a line-up. It has no source, date or run, so nothing that draws it can leak them."""

from collections.abc import Sequence

from msgspec import Struct

from analysis.charts.scale import axis_scale
from analysis.charts.spec import Axis, Chart, Series
from reviews.records.style import Format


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
