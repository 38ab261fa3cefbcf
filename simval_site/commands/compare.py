"""simval compare: one measure of a model's output against the real system."""

import math
from argparse import ArgumentParser, Namespace
from collections import Counter

import numpy as np

from analysis.checks.columns import column_of_runs
from analysis.checks.results import with_notes
from analysis.errors import InputError
from analysis.explain.comparison.measure import explain_comparison
from analysis.explain.comparison.side_by_side import explain_side_by_side
from analysis.jsonable import jsonable
from analysis.notes import about
from analysis.stats.comparison.choice import choose_method, compare_by
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.comparison.pairing import join_periods
from analysis.stats.comparison.result import Comparison
from analysis.stats.comparison.side_by_side import side_by_side
from analysis.stats.power.t_test import Alternative
from analysis.stats.samples import Floats, is_constant
from analysis.tables.table import Table
from simval_site.commands.explained import explained
from simval_site.commands.output import Output
from simval_site.commands.reading_flags import add_reading_flags, read_file
from simval_site.commands.verdict_flags import add_verdict_flags, tolerance_from

USE_VALIDATE = "Use “simval validate SIMULATED REAL”, which keeps runs and periods apart."


def add_arguments(parser: ArgumentParser) -> None:
    flag = parser.add_argument
    flag("simulated", metavar="SIMULATED", help="the model's output, one row for each run")
    flag("--measure", required=True, metavar="COLUMN", help="the column to compare")
    real = parser.add_mutually_exclusive_group(required=True).add_argument
    real("--target", type=float, metavar="X", help="the real value, as a known constant")
    real("--real", metavar="FILE", help="the real data, one row for each period")
    flag("--one-period", action="store_true", help="the target is one observed period, not a constant")
    flag("--paired-by", metavar="COLUMN", help="the key of the real period whose inputs drove each run")
    flag("--real-measure", metavar="COLUMN", help="the real file's column, if its name differs")
    flag("--one-sided", choices=("greater", "less"), help="t-test only whether the model is higher, or lower")
    flag("--seed", type=int, default=0, metavar="N", help="for the shape test, when there are ties (0)")
    add_verdict_flags(parser)
    add_reading_flags(parser)


def run(options: Namespace) -> Output:
    _require_flags_agree(options)
    sides: Alternative = options.one_sided or "two-sided"
    criteria = Criteria(tolerance_from(options), options.alpha, options.beta, sides, options.seed)
    tables = [read_file(path, options) for path in (options.simulated, options.real) if path is not None]
    simulated, column = tables[0].numbers(options.measure), tables[0].column(options.measure)
    real = np.array([options.target])
    notes: list[str] = [note for table in tables for note in about(table.file_name, table.notes)]
    if options.real is not None:
        real = _real_values(tables[1], options.real_measure or options.measure, column.unit)
    ours, theirs = (table.texts(options.paired_by) for table in tables) if options.paired_by else (None, None)
    unit = options.unit or column.unit
    cautions = _about_several_runs(tables[0], column.name, options.paired_by)
    try:
        choice = choose_method(
            simulated,
            real,
            paired=bool(options.paired_by),
            real_is_constant=options.real is None and not options.one_period,
            simulated_keys=ours,
            real_keys=theirs,
        )
        if choice.method == "side-by-side":
            if options.paired_by:
                pairs = join_periods(simulated, real, ours, theirs)
                notes.append(f"Only the period {pairs.pairing.keys[0]} has a value in both files.")
                simulated, real = pairs.simulated, pairs.real
            return _single_run(column.name, unit, simulated, real, notes)
        result = compare_by(choice.method, simulated, real, criteria, simulated_keys=ours, real_keys=theirs)
        _require_whole_runs_to_agree(result, tables[0], column.name, real)
    except InputError as error:
        files = " and ".join(table.file_name for table in tables)
        raise InputError(f'{files}, column "{column.name}": {error}') from error
    explanation = explain_comparison(result, label=column.name, unit=unit, reason=choice.reason)
    explanation = with_notes(explanation, cautions)
    return explained(
        {"measure": column.name, **jsonable(result), "reason": choice.reason}, explanation, notes
    )


def _require_flags_agree(options: Namespace) -> None:
    if options.real is not None:
        if options.one_period:
            raise InputError(
                "--one-period goes with --target. With --real, the file shows how many periods there are."
            )
    elif options.paired_by or options.real_measure:
        raise InputError("--paired-by and --real-measure need --real FILE.")
    elif not math.isfinite(options.target):
        raise InputError(f"--target must be a finite number, not {options.target}.")


def _about_several_runs(table: Table, measure: str, paired_by: str | None) -> list[str]:
    """The textbook tests take each row as a run of its own, and `validate` knows better."""
    if paired_by:
        for key, times in Counter(filter(None, table.texts(paired_by))).most_common(1):
            if times > 1:
                raise InputError(
                    f'{table.file_name}: the key "{key}" occurs {times:,} times, as it does with several '
                    f"runs of each period, and this test takes one. {USE_VALIDATE}"
                )
    if name := column_of_runs(table, besides=[measure]):
        return [
            f'Each "{name}" has several rows, and this test takes every row as independent, so the verdict '
            f"may be surer than it should be. {USE_VALIDATE}"
        ]
    return []


def _require_whole_runs_to_agree(result: Comparison, table: Table, measure: str, real: Floats) -> None:
    """A verdict that is lost when each run counts once rests on nothing but counting runs many times."""
    name = column_of_runs(table, besides=[measure])
    if not name or result.verdict == "inconclusive" or result.method not in ("one-sample", "welch"):
        return
    values = table.numbers(measure)
    filled = ~np.isnan(values)
    _, runs = np.unique(np.array(table.texts(name))[filled], return_inverse=True)
    means = np.bincount(runs, values[filled]) / np.bincount(runs)
    if is_constant(means):
        return
    if compare_by(result.method, means, real, result.criteria).verdict != result.verdict:
        raise InputError(
            f'Each "{name}" has several rows. Taken as independent they make the model {result.verdict}, '
            f"but the {means.size:,} runs' own means do not bear that out. "
            f"{USE_VALIDATE}"
        )


def _real_values(table: Table, name: str, simulated_unit: str) -> Floats:
    column = table.column(name)
    if column.unit and simulated_unit and column.unit != simulated_unit:
        raise InputError(
            f'{table.file_name}, column "{column.name}" is in {column.unit}, and the simulated values are in '
            f"{simulated_unit}. Put both in one unit."
        )
    return table.numbers(name)


def _single_run(name: str, unit: str, simulated: Floats, real: Floats, notes: list[str]) -> Output:
    result = side_by_side({name: float(np.nanmean(simulated))}, {name: float(np.nanmean(real))})
    figures = {"measure": name, "verdict": None, "method": "side-by-side", **jsonable(result)}
    return explained(figures, explain_side_by_side(result, units={name: unit}), notes)
