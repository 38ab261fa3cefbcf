"""What opening a line-up freezes, and what closing it seals. Both are stored, and go into bundles."""

from typing import Any

from msgspec import Struct

from analysis.provenance import Provenance
from analysis.stats.turing.judgments import Source
from reviews.records.lineup_charts import LineupCharts
from reviews.records.real_history import RealHistory


class LineupDesign(Struct, frozen=True):
    version: str
    measure: str  # its key
    alpha: float
    briefing: str
    seed: str
    datasets: dict[Source, Provenance]
    periods: tuple[str, ...]  # those that every history has
    runs: tuple[str | None, ...]  # the key: the run behind each chart, and None for the real history
    charts: LineupCharts
    cautions: tuple[str, ...]  # about the data, as the modeller saw them before opening

    @property
    def real_number(self) -> int:
        return self.runs.index(None) + 1

    def real_history(self) -> RealHistory:
        values = self.charts.histories[self.real_number - 1]
        return RealHistory.read_from(self.datasets["real"], self.periods, values)


class FinalPick(Struct, frozen=True):
    """The log holds the fingerprint of a line-up's picks in exactly this form."""

    expert: str  # the pseudonym
    chart: int
    position: int  # where it stood in this expert's order
    comment: str
    excluded: bool


def final_pick(pick: Any, seat: Any, pseudonym: str) -> FinalPick:
    """The pick and its seat may be rows, or a bundle's records of them."""
    position = seat.order.index(pick.chart) + 1
    return FinalPick(pseudonym, pick.chart, position, pick.comment, bool(seat.excluded_because))
