"""simval validate: two tables or a study file, with the verdict in the exit status."""

import re
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from pathlib import Path
from typing import Any

from analysis.errors import InputError
from analysis.tables.read_options import Reading
from analysis.validation.from_study_file import validate_study
from analysis.validation.from_tables import validate
from analysis.validation.result import Validation
from analysis.validation.saving import report_format
from simval_site.commands.output import Output
from simval_site.commands.progress import announce
from simval_site.commands.reading_flags import add_reading_flags

STATUS = {"adequate": 0, "inadequate": 1, "inconclusive": 3}
# These go to `validate` under the same names.
PLAIN_FLAGS = ("period", "run", "scope", "independent", "paired", "alpha", "beta", "write_study")
TWO_TABLE_FLAGS = ("tolerance", "columns", *PLAIN_FLAGS, *Reading.__struct_fields__)


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "simval validate SIMULATED REAL [options]\n       simval validate STUDY.toml [options]"
    parser._negative_number_matcher = re.compile(r"-\.?\d")  # otherwise -5%:5% is taken for a flag
    flag = parser.add_argument
    flag(
        "files",
        nargs="+",
        metavar="FILE",
        help="the model's output (one file, or one for each run) and then the real data; or a study file. "
        "Exits 0 if adequate, 1 if not, 3 if inconclusive",
    )
    flag("--report", type=Path, metavar="FILE", help="save a report with charts, as .html or .pdf")
    flag("--verbose", action="store_true", help="print every table, assumption and formula")

    flag = parser.add_argument_group("with two tables").add_argument
    flag(
        "--tolerance",
        nargs="+",
        action="extend",
        metavar="NAME=E",
        help="the error that would not matter: wait=1.5, served=5%% or wait=-1:2; or 5%% for all",
    )
    flag("--period", metavar="COLUMN", help="the column that names the periods (worked out)")
    flag("--run", metavar="COLUMN", help="the column that names the runs (worked out)")
    flag(
        "--scope",
        choices=("behaviour", "mean"),
        help="right in timing and spread too (behaviour), or on average",
    )
    flag("--independent", action="store_true", default=None, help="real periods do not affect each other")
    flag("--columns", nargs="+", action="extend", metavar="SIMULATED=REAL", help="columns whose names differ")
    flag("--paired", action=BooleanOptionalAction, help="the model was run on the real periods (worked out)")
    flag("--alpha", type=float, metavar="A", help="the risk of failing a valid model (0.05)")
    flag("--beta", type=float, metavar="B", help="the risk of passing an invalid model (0.05)")
    flag(
        "--write-study", type=Path, metavar="FILE.toml", help="write a study file that gives the same result"
    )

    flag = parser.add_argument_group("with a study file").add_argument
    flag("--version", metavar="NAME", help="the version to compare (the newest)")
    flag("--real", metavar="NAME", help="the real dataset (the last one held back, or else the last)")
    add_reading_flags(parser)


def run(options: Namespace) -> Output:
    if options.report:
        report_format(options.report)  # before the slow work
    result = _of_study_file(options) if len(options.files) == 1 else _of_tables(options)
    if options.report:
        announce("Drawing the report")
        result.save(options.report)
    text = "" if options.json else f"{result.to_text(verbose=options.verbose)}\n\n{_closing(options)}".strip()
    return Output(result.to_dict(), text, STATUS[result.verdict])


def _of_study_file(options: Namespace) -> Validation:
    path = Path(options.files[0])
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".json", ".parquet"):
        raise InputError(
            f"{path} is one table. Give the model's output and then the real data, or a study file."
        )
    for name in _given(options, TWO_TABLE_FLAGS):
        raise InputError(f"--{name.replace('_', '-')} is for two tables. A study file says this itself.")
    announce("Comparing")
    return validate_study(path, version=options.version, real=options.real)


def _of_tables(options: Namespace) -> Validation:
    for name in _given(options, ("version", "real")):
        raise InputError(f"--{name} is for a study file. With two tables, the real data comes last.")
    *simulated, real = options.files
    stated = options.tolerance or []
    is_for_all = len(stated) == 1 and "=" not in stated[0]
    return validate(
        simulated,
        real,
        tolerance=stated[0] if is_for_all else _assignments("--tolerance", stated, "wait=1.5"),
        columns=_assignments("--columns", options.columns or [], "mean_wait=Wait"),
        reading=_given(options, Reading.__struct_fields__),
        progress=announce,
        **_given(options, PLAIN_FLAGS),
    )


def _given(options: Namespace, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(options, name, None)) is not None}


def _assignments(flag: str, texts: list[str], example: str) -> dict[str, str]:
    values = {}
    for text in texts:
        name, _, value = text.rpartition("=")
        if not name:
            raise InputError(f'{flag} takes a name and a value, as in {example}, and not "{text}".')
        if name in values:
            raise InputError(f'{flag} names "{name}" twice.')
        values[name] = value
    return values


def _closing(options: Namespace) -> str:
    written = [f"Wrote {path}." for path in (options.report, options.write_study) if path]
    hints = [] if options.report else ["--report FILE.html draws the charts."]
    hints += [] if options.verbose else ["--verbose prints the full result."]
    return " ".join([*written, *hints])
