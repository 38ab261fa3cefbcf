"""Which rows of a model's output belong to one run."""

from collections.abc import Sequence

from msgspec.structs import replace

from analysis.inference import keys, names
from analysis.tables.recipe import Grouping, Recipe
from analysis.tables.run_keys import is_time_name, numbers_its_rows
from analysis.tables.shaping.find_runs import find_runs
from analysis.tables.table import Table


def with_runs(grouping: Grouping, tables: Sequence[Table], real: Table, run: str) -> Grouping:
    """The grouping with its runs: the column `run` if given, else what the tables show."""
    if run:
        found = Grouping(run=tables[0].column(run).name, each_file=_files_repeat(tables, run))
    else:
        besides = [column.name for column in real.columns]
        found = find_runs(tables, Recipe(period=replace(grouping, within=())), besides).value
        found = replace(found, run=found.run or _restarting_column(tables[0], grouping, real))
    has_runs_in_files = len(tables) > 1 and numbers_its_rows(grouping) and not found.run
    each_file = found.each_file or has_runs_in_files
    # Without this, the year of a "year" and a "month" would be read as the run.
    one_run = not found.run and not each_file
    return replace(grouping, run=found.run, each_file=each_file, one_run=one_run)


def _files_repeat(tables: Sequence[Table], run: str) -> bool:
    """Whether the files use the same numbers for their runs, so that it takes both to name one."""
    return len(tables) > 1 and keys.share_found(*(t.frame[t.column(run).name] for t in tables[:2])) > 0


def _restarting_column(table: Table, grouping: Grouping, real: Table) -> str:
    """A column that only the model has, whose rows stand in blocks that each go over the same periods."""
    if not grouping.column:
        return ""
    periods = table.frame[grouping.column]
    periods = periods.dt.floor("D") if grouping.by == "day" and periods.dtype.kind == "M" else periods
    found = []
    for column in table.columns:
        name, cells = column.name, table.frame[column.name]
        if name == grouping.column or column.kind == "datetime" or keys.named_in(real, name):
            continue
        if is_time_name(name) or names.names_a_scenario(name) or names.names_a_variable(name):
            continue
        is_fraction = column.kind == "number" and bool((cells % 1 > 0).any())
        if not is_fraction and keys.stands_in_blocks(cells):
            blocks = cells.nunique()
            if len(keys.group_sizes([cells, periods])) > 0.75 * blocks * periods.nunique():
                found.append(name)
    return found[0] if len(found) == 1 else ""
