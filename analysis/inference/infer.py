"""Two sets of tables in, a study out. The command, `simval.validate` and the browser all start here."""

from collections.abc import Collection, Mapping, Sequence

from msgspec.structs import replace

from analysis.inference import slips
from analysis.inference.charts import charts_of, column_families
from analysis.inference.keys import named_in
from analysis.inference.layout import find_layouts
from analysis.inference.measures import Side, choose_measure, count_of_rows
from analysis.inference.overrules import NOTHING_SAID, Overrules
from analysis.inference.pairs import guessed_pairs, same_named
from analysis.inference.study import InferredStudy, Layout, MeasureChoice
from analysis.tables.table import Table


def infer_study(
    simulated: Sequence[Table],
    real: Sequence[Table],
    *,
    period: str = "",
    run: str = "",
    pairs: Mapping[str, str] | None = None,
    wanted: Collection[str] = (),
    suggest: bool = False,
    said: Overrules = NOTHING_SAID,
) -> InferredStudy:
    """The periods, runs, measures and charts that the tables show. It may have no measures.

    `period` and `run` overrule the guesses, and `pairs` gives real columns by their simulated ones.
    `said` overrules them for one side at a time.
    The `wanted` columns are measures even if they look like an index.
    With `suggest`, for a person to confirm, columns whose names differ are paired too, and a column for
    each hour makes a chart and not a measure.
    """
    slips.refuse_the_same_table(simulated, real)
    slips.refuse_runs_in_real(simulated, real, said.real.period or period)
    model_layout, real_layout = find_layouts(simulated, real, period, run, said)
    slips.refuse_real_files_that_repeat(real, real_layout)
    slips.refuse_mixtures(simulated, model_layout)
    slips.refuse_mixtures(real, real_layout)
    slips.refuse_stacked_runs(simulated[0], model_layout, real_layout)
    if not suggest:  # a person who confirms is warned instead, and has the clock's fields to hand
        slips.refuse_unlike_days(simulated[0], model_layout, real[0], real_layout)
    model_layout, real_layout = (
        _offering(model_layout, simulated[0], wanted),
        _offering(real_layout, real[0], wanted),
    )
    measures = _measures(Side(simulated[0], model_layout), Side(real[0], real_layout), pairs or {}, suggest)
    families = column_families(measures) if suggest else []
    in_families = {column for chart in families for column in chart.real.columns.values()}
    measures = [measure for measure in measures if measure.real.column not in in_families]
    charts = (*charts_of(measures, model_layout, real_layout), *families)
    return InferredStudy(simulated=model_layout, real=real_layout, measures=tuple(measures), charts=charts)


def _offering(layout: Layout, table: Table, wanted: Collection[str]) -> Layout:
    offered = {*layout.columns, *(named_in(table, name) for name in wanted)} - layout.key_columns
    columns = [column.name for column in table.columns if column.kind == "number" and column.name in offered]
    return replace(layout, columns=tuple(columns))


def _measures(simulated: Side, real: Side, stated: Mapping[str, str], suggest: bool) -> list[MeasureChoice]:
    pairs = {
        simulated.table.column(ours).name: real.table.column(theirs).name for ours, theirs in stated.items()
    }
    pairs |= same_named(*_unpaired(simulated, real, pairs))
    guesses = guessed_pairs(*_unpaired(simulated, real, pairs)) if suggest else {}
    position = {column.name: number for number, column in enumerate(real.table.columns)}
    measures: dict[str, MeasureChoice] = {}
    for ours, theirs in sorted((pairs | guesses).items(), key=lambda pair: position[pair[1]]):
        measure = choose_measure(simulated, real, ours, theirs, measures.keys())
        measures[measure.key] = replace(measure, is_guess=ours in guesses)
    if _are_logs_of_like_periods(simulated, real):
        return [*measures.values(), count_of_rows(measures.keys())]
    return list(measures.values())


def _unpaired(simulated: Side, real: Side, pairs: Mapping[str, str]) -> tuple[list[str], list[str]]:
    theirs = set(pairs.values())
    return (
        [name for name in simulated.layout.columns if name not in pairs],
        [name for name in real.layout.columns if name not in theirs],
    )


def _are_logs_of_like_periods(simulated: Side, real: Side) -> bool:
    """A run with no clock is of unknown length, so the number of its rows says nothing."""
    layouts = (simulated.layout, real.layout)
    are_logs = all(layout.rows == "event" and layout.grouping.column for layout in layouts)
    return are_logs and simulated.layout.noun == real.layout.noun
