from argparse import ArgumentParser, Namespace

import numpy as np

from analysis.checks.columns import column_of_runs
from analysis.checks.results import with_notes
from analysis.errors import InputError
from analysis.explain.verification.trace import explain_trace
from analysis.jsonable import jsonable
from analysis.stats.samples import Floats
from analysis.stats.verification.trace import TraceCheck, check_trace
from analysis.tables.table import Table
from simval_site.commands.explained import explained
from simval_site.commands.output import Output
from simval_site.commands.reading_flags import add_reading_flags, read_file

WORST_FIRST = ("faulty", "inconclusive", "no-fault-found")


def add_arguments(parser: ArgumentParser) -> None:
    flag = parser.add_argument
    flag("file", help="one queue, with a row for the state after each event")
    flag("--servers", type=int, required=True, metavar="N", help="how many servers the queue has")
    flag("--clock", required=True, metavar="COLUMN", help="the time of each event")
    flag("--in-system", required=True, metavar="COLUMN", help="the number waiting or being served")
    flag("--busy", required=True, metavar="COLUMN", help="the number of busy servers")
    add_reading_flags(parser)


def run(options: Namespace) -> Output:
    table = read_file(options.file, options)
    clock, unit = _clock(table, options.clock)
    in_system, busy = table.numbers(options.in_system), table.numbers(options.busy)
    run_column = column_of_runs(table, besides=[options.clock, options.in_system, options.busy])
    runs = np.full(clock.size, "")
    if run_column and (np.diff(clock) < 0).any():  # each run starts its clock again
        runs = np.array(table.texts(run_column))
    results: dict[str, TraceCheck] = {}
    for name in dict.fromkeys(runs.tolist()):
        own = runs == name
        rows = table.rows[own].tolist()
        try:
            results[name] = check_trace(clock[own], in_system[own], busy[own], options.servers, rows=rows)
        except InputError as error:
            where = f'{table.file_name}, {run_column} "{name}"' if own.sum() < own.size else table.file_name
            raise InputError(f"{where}: {error}") from error
    worst = min(results, key=lambda name: WORST_FIRST.index(results[name].verdict))
    explanation = explain_trace(results[worst], unit)
    if len(results) > 1:
        faulty = sum(result.verdict == "faulty" for result in results.values())
        note = (
            f"Each of the {len(results):,} runs was checked by itself, and {faulty:,} had faults. "
            f'The figures are for {run_column} "{worst}": no other did worse.'
        )
        explanation = with_notes(explanation, [note])
    return explained(jsonable(results[worst]), explanation, list(table.notes))


def _clock(table: Table, name: str) -> tuple[Floats, str]:
    """Timestamps become minutes from the first."""
    column = table.column(name)
    if column.kind != "datetime":
        return table.numbers(name), column.unit
    times = table.steady_times(name)
    return (times - times[np.argmin(np.isnat(times))]) / np.timedelta64(1, "m"), "min"
