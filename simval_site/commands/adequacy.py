"""simval adequacy: a model's output against a reference, row by row."""

import math
from argparse import ArgumentParser, Namespace

from analysis.checks.adequacy_rows import column_of_periods
from analysis.errors import InputError
from analysis.explain.adequacy.assessment import explain_adequacy
from analysis.jsonable import jsonable
from analysis.stats.adequacy.assess import assess_adequacy
from analysis.stats.samples import Floats, require_risk
from analysis.tables.table import Table, place
from simval_site.commands.explained import explained
from simval_site.commands.output import Output
from simval_site.commands.reading_flags import add_reading_flags, read_file
from simval_site.commands.verdict_flags import add_verdict_flags, tolerance_from

METHODS = {
    "exact": "the reference is analytic, and the runs are random",
    "noisy": "the reference is observed, and each row is one random run",
    "deterministic": "the reference is observed, and the model gives a fixed or averaged prediction",
}


def add_arguments(parser: ArgumentParser) -> None:
    flag = parser.add_argument
    flag("file", metavar="FILE", help="one row for each run, with its reference value")
    flag("--simulated", required=True, metavar="COLUMN", help="the model's output")
    flag("--reference", required=True, metavar="COLUMN", help="what it should match")
    methods = parser.add_mutually_exclusive_group(required=True)
    for method, meaning in METHODS.items():
        methods.add_argument(f"--{method}", dest="method", action="store_const", const=method, help=meaning)
    flag("--logs", action="store_true", help="with --noisy: test the logs, for skewed positive values")
    flag("--period", metavar="COLUMN", help="what each row observed, such as its day: a period counts once")
    add_verdict_flags(parser)
    add_reading_flags(parser)


def run(options: Namespace) -> Output:
    tolerance = tolerance_from(options)
    require_risk(options.alpha, "--alpha")
    require_risk(options.beta, "--beta")
    if options.logs and options.method != "noisy":
        raise InputError("--logs goes with --noisy.")
    if options.period and options.method == "exact":
        raise InputError("--period goes with an observed reference: --noisy or --deterministic.")
    table = read_file(options.file, options)
    ours, theirs = table.column(options.simulated), table.column(options.reference)
    if ours.unit and theirs.unit and ours.unit != theirs.unit:
        raise InputError(
            f'{table.file_name}: "{ours.name}" is in {ours.unit} and "{theirs.name}" in {theirs.unit}. '
            "Put both in one unit."
        )
    simulated, reference = table.numbers(ours.name), table.numbers(theirs.name)
    period_column = options.period or column_of_periods(table, ours.name, theirs.name)
    periods = _periods(table, period_column, reference) if period_column else None
    if options.logs:
        _require_positive(table, ours.name, theirs.name)
    try:
        result = assess_adequacy(
            simulated,
            reference,
            options.method,
            tolerance=tolerance,
            alpha=options.alpha,
            beta=options.beta,
            logs=options.logs,
            periods=periods,
        )
    except InputError as error:
        raise InputError(f"{table.file_name}: {error}") from error
    figures = jsonable(result)
    line = figures.pop("line") or {}
    explanation = explain_adequacy(result, label=ours.name, unit=options.unit or ours.unit)
    return explained(figures | line, explanation, list(table.notes))


def _periods(table: Table, name: str, reference: Floats) -> list[str]:
    periods = table.texts(name)
    for row, period, value in zip(table.rows, periods, reference, strict=True):
        if not period and not math.isnan(value):
            raise InputError(f"{place(table.file_name, row, name)}: the period is blank. Fill it in.")
    return periods


def _require_positive(table: Table, *names: str) -> None:
    for name in names:
        values = table.numbers(name)
        if (unfit := values <= 0).any():
            where = place(table.file_name, table.rows[unfit.argmax()], name)
            raise InputError(f"{where}: {values[unfit][0]:g} has no log. Correct it, or leave out --logs.")
