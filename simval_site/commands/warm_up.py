"""simval warm-up: how much of the start of each run to leave out."""

from argparse import ArgumentParser, Namespace

from analysis.checks.columns import column_of_runs
from analysis.errors import InputError
from analysis.explain.verification.warm_up import explain_warm_up
from analysis.jsonable import jsonable
from analysis.stats.verification.warm_up import find_warm_up
from simval_site.commands.explained import explained
from simval_site.commands.output import Output
from simval_site.commands.reading_flags import add_reading_flags, read_file


def add_arguments(parser: ArgumentParser) -> None:
    flag = parser.add_argument
    flag("file", metavar="FILE", help="an output at equal steps, in order of time from the start of each run")
    flag("--column", required=True, help="the output")
    flag("--run", metavar="COLUMN", help="the column that names the run (default: found by its name)")
    add_reading_flags(parser)


def run(options: Namespace) -> Output:
    table = read_file(options.file, options)
    column, notes = table.column(options.column), list(table.notes)
    run_column = options.run or column_of_runs(table, besides=[column.name])
    if run_column and not options.run:
        notes.append(f'Each "{run_column}" is taken as one run. To overrule this, give --run.')
    values, runs = table.numbers(column.name), table.texts(run_column) if run_column else None
    try:
        result = find_warm_up(values, runs)
    except InputError as error:
        raise InputError(f'{table.file_name}, column "{column.name}": {error}') from error
    return explained(jsonable(result), explain_warm_up(result, column.name, column.unit), notes)
