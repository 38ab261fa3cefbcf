"""Tables that must not be compared as they were given. Each refusal says what was found."""

from collections.abc import Sequence

import numpy as np

from analysis.errors import InputError
from analysis.explain.wording import listed
from analysis.inference import clocks, keys, names
from analysis.inference.study import Layout
from analysis.tables.run_keys import is_run_name
from analysis.tables.table import Table

SWAP = "The model's output comes first and the real data second: are they the wrong way round?"


def quoted(items: Sequence[str], most: int = 12) -> str:
    return listed([f'"{item}"' for item in items], most)


def refuse_the_same_table(simulated: Sequence[Table], real: Sequence[Table]) -> None:
    for ours in simulated:
        for theirs in real:
            if ours.frame.shape == theirs.frame.shape and ours.frame.equals(theirs.frame):
                both = " and ".join(dict.fromkeys([ours.file_name, theirs.file_name]))
                raise InputError(
                    f"The same table is on both sides ({both}: {len(ours.frame):,} rows of "
                    f"{quoted(list(ours.frame.columns))}). Give the model's output, then the real data."
                )


def refuse_runs_in_real(simulated: Sequence[Table], real: Sequence[Table], period: str) -> None:
    """Real data has one run. A column that only numbers its rows does no harm, if the model has runs too."""
    table = real[0]
    model_has_runs = len(simulated) > 1 or any(is_run_name(column.name) for column in simulated[0].columns)
    for column in table.columns:
        if not is_run_name(column.name) or column.name == keys.named_in(table, period):
            continue
        cells = table.frame[column.name]
        runs = cells.nunique()
        if runs < 2 or (model_has_runs and cells.is_unique):
            continue
        found = f'The real data ({table.file_name}) has {runs:,} runs in its column "{column.name}"'
        if not model_has_runs:
            raise InputError(
                f"{found}, and {simulated[0].file_name} has none. {SWAP} "
                f'If "{column.name}" names the real periods, say so (period).'
            )
        raise InputError(
            f"{found}, but real data has one run. Keep the rows of one, or if "
            f'"{column.name}" names the real periods, say so (period).'
        )


def refuse_real_files_that_repeat(real: Sequence[Table], layout: Layout) -> None:
    name = layout.grouping.column
    if len(real) < 2 or not name or layout.grouping.within:
        return
    first, second = (table.frame[table.column(name).name] for table in real[:2])
    if keys.share_found(first, second) > 0.5:
        raise InputError(
            f'The real files {real[0].file_name} and {real[1].file_name} hold the same "{name}", as runs do, '
            f"but real data has one run. {SWAP}"
        )


def refuse_stacked_runs(table: Table, layout: Layout, real: Layout) -> None:
    """Runs put end to end, with nothing to tell them apart, look like a log and would be pooled."""
    grouping = layout.grouping
    if layout.rows != "event" or real.rows == "event" or not grouping.column:
        return
    named = list(dict.fromkeys(filter(None, (grouping.run, *grouping.within, grouping.column, layout.hour))))
    place = [table.frame[name] for name in named]
    sizes = keys.group_sizes(place)
    if len(sizes) < 2 or np.median(sizes) < 2:
        return
    # In a log the rows of a period stand together. In stacked runs the next row is the next period.
    periods = place[-1].to_numpy()
    go_round = (periods[1:] != periods[:-1]).mean() > 0.9 and np.median(sizes) == sizes.max()
    if go_round or (sizes.min() == sizes.max() and not grouping.run):
        raise InputError(
            f"{table.file_name} has {sizes.max():,} rows for each {quoted(named)}, where the real data has "
            "one. If they are runs, add a column that numbers them, or say which does (run). "
            f"Its columns are {quoted(list(table.frame.columns))}."
        )


def refuse_unlike_days(table: Table, layout: Layout, real: Table, real_layout: Layout) -> None:
    """A run of many days, or a single event, must not be judged as if it were a day."""
    if found := clocks.unlike_days(table, layout, real, real_layout):
        raise InputError(
            f'{found} Name its clock with the unit, such as "time_s", "time_min" or "time_h", or add a '
            'column "day" and give it as the period (period="day" in Python, or --period day). '
            f"Its columns are {quoted(list(table.frame.columns))}."
        )


def refuse_mixtures(tables: Sequence[Table], layout: Layout) -> None:
    """Rows of several scenarios, or of several variables, have no meaning once they are averaged."""
    table = tables[0]
    for column in table.columns:
        is_scenario = names.names_a_scenario(column.name)
        is_variable = column.kind == "text" and names.names_a_variable(column.name)
        if not (is_scenario or is_variable) or column.name in (layout.grouping.column, layout.grouping.run):
            continue
        labels = list(dict.fromkeys(text for each in tables for text in each.texts(column.name) if text))
        if len(labels) < 2:
            continue
        remedy = "Keep the rows of the one that matches the real system."
        raise InputError(
            f'{table.file_name} mixes {len(labels):,} values of "{column.name}": {quoted(labels, 5)}. '
            f"{remedy if is_scenario else 'Give each its own column, or keep the rows of one.'}"
        )
