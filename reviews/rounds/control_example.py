"""An example of a control, for the modeller to see before a round opens.

It is made from the middle value of every figure, and so from no period at all: it can give no deck away.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import median_low

from analysis.explain.wording import listed
from analysis.tables.recipe import PeriodData
from reviews.records.report import Report
from reviews.reports.compose import compose_reports
from reviews.rounds.pool import Pool


@dataclass(frozen=True)
class ControlExample:
    report: Report
    text: str


def control_example(pool: Pool) -> ControlExample | None:
    """None where no figure can be altered."""
    if not pool.alterer.moves:
        return None
    real = pool.stock.periods["real"]
    typical = _typical(real)
    [alteration] = pool.alterer.alter([("real", typical)], "example")
    form = pool.style.measures[alteration.measure]
    values = [value for period in real if (value := period.values.get(alteration.measure)) is not None]
    labels = list(dict.fromkeys(pool.style.measures[move.measure].label for move in pool.alterer.moves))
    text = (
        f"Here {form.label} is {form.text(alteration.value)}, where real periods run from "
        f"{form.text(min(values))} to {form.text(max(values))}. The rest is a typical report, which is in no "
        "deck. Only the one figure moves, so it may clash with the others: an expert who reads them notices. "
        f"The figures that may be altered: {listed(labels)}."
    )
    return ControlExample(compose_reports(pool.style, [alteration.applied_to(typical)])[0], text)


def _typical(periods: Sequence[PeriodData]) -> PeriodData:
    first = periods[0]
    return PeriodData(
        key="typical",
        values=_middles(period.values for period in periods),
        series={key: _middles(period.series.get(key, {}) for period in periods) for key in first.series},
        context={
            key: Counter(period.context.get(key, "") for period in periods).most_common(1)[0][0]
            for key in first.context
        },
    )


def _middles(rows: Iterable[Mapping[str, float | None]]) -> dict[str, float | None]:
    columns: defaultdict[str, list[float]] = defaultdict(list)
    for row in rows:
        for name, value in row.items():
            columns[name] += [] if value is None else [value]
    return {name: median_low(values) if values else None for name, values in columns.items()}
