from argparse import ArgumentParser, Namespace

import numpy as np

from analysis.errors import InputError
from analysis.explain.verification.trace import explain_trace
from analysis.jsonable import jsonable
from analysis.stats.samples import Floats
from analysis.stats.verification.trace import check_trace
from analysis.tables.table import Table
from simval_site.commands.explained import explained
from simval_site.commands.output import Output
from simval_site.commands.reading_flags import add_reading_flags, read_file


def add_arguments(parser: ArgumentParser) -> None:
    flag = parser.add_argument
    flag("file", help="one run of one queue, with a row for the state after each event")
    flag("--servers", type=int, required=True, metavar="N", help="how many servers the queue has")
    flag("--clock", required=True, metavar="COLUMN", help="the time of each event")
    flag("--in-system", required=True, metavar="COLUMN", help="the number waiting or being served")
    flag("--busy", required=True, metavar="COLUMN", help="the number of busy servers")
    add_reading_flags(parser)


def run(options: Namespace) -> Output:
    table = read_file(options.file, options)
    clock, unit = _clock(table, options.clock)
    in_system, busy = table.numbers(options.in_system), table.numbers(options.busy)
    try:
        result = check_trace(clock, in_system, busy, options.servers, rows=table.rows.tolist())
    except InputError as error:
        raise InputError(f"{table.file_name}: {error}") from error
    return explained(jsonable(result), explain_trace(result, unit), list(table.notes))


def _clock(table: Table, name: str) -> tuple[Floats, str]:
    """Timestamps become minutes from the first."""
    column = table.column(name)
    if column.kind != "datetime":
        return table.numbers(name), column.unit
    times = table.steady_times(name)
    return (times - times[np.argmin(np.isnat(times))]) / np.timedelta64(1, "m"), "min"
