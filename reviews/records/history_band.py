"""A real history beside the range of a model's runs, period by period."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from analysis.charts.spec import Axis, Chart, Series
from analysis.provenance import Provenance
from analysis.tables.recipe import PeriodData
from reviews.records.histories import FEWEST_PERIODS, histories_of
from reviews.records.real_history import RealHistory
from reviews.records.style import Format


class HistoryBand(Struct, frozen=True):
    measure: str  # its key
    real: RealHistory
    runs: int
    low: tuple[float, ...]
    high: tuple[float, ...]

    def periods_outside(self) -> int:
        periods = zip(self.low, self.real.values, self.high, strict=True)
        return sum(not low <= value <= high for low, value, high in periods)


def band_of(measure: str, real: RealHistory, runs: Sequence[Sequence[float]]) -> HistoryBand:
    by_period = list(zip(*runs, strict=True))
    return HistoryBand(measure, real, len(runs), tuple(map(min, by_period)), tuple(map(max, by_period)))


def bands_of(
    data: Provenance, real: Sequence[PeriodData], simulated: Sequence[PeriodData], forms: Mapping[str, Format]
) -> tuple[HistoryBand, ...]:
    """One for each measure, by key, that has several runs over the periods of the real `data`."""
    bands = []
    for measure, form in forms.items():
        histories = histories_of(real, simulated, measure, form)
        if len(histories.runs) > 1 and len(histories.periods) >= FEWEST_PERIODS:
            history = RealHistory.read_from(data, histories.periods, histories.real)
            bands.append(band_of(measure, history, list(histories.runs.values())))
    return tuple(bands)


def band_chart(
    band: HistoryBand, *, title: str, summary: str, axes: tuple[str, str], labels: tuple[str, str]
) -> Chart:
    """`axes` names x and y, and `labels` the real history and the band. Periods go by number, not by date."""
    steps = tuple(float(step) for step in range(1, len(band.low) + 1))
    series = (
        Series("band", steps, (), labels[1], "simulated", low=band.low, high=band.high),
        Series("line", steps, band.real.values, labels[0], "real"),
    )
    return Chart(title, summary, Axis(axes[0], low=1, high=len(steps)), Axis(axes[1]), series)
