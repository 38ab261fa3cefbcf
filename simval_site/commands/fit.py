import sys
from argparse import ArgumentParser, Namespace

from analysis.errors import InputError
from analysis.explain.inputs.fit import explain_fit
from analysis.jsonable import jsonable
from analysis.stats.inputs.families.catalogue import FAMILIES
from analysis.stats.inputs.fitting import fit_distributions
from simval_site.commands.explained import explained
from simval_site.commands.output import Output
from simval_site.commands.reading_flags import add_reading_flags, read_file


def add_arguments(parser: ArgumentParser) -> None:
    flag = parser.add_argument
    flag("file", help="a table with one value in each row, in the order recorded")
    flag("--column", required=True, help="the column of values")
    flag(
        "--family",
        action="append",
        metavar="NAME",
        help=f"one of {', '.join(FAMILIES)}; may be repeated (default: all)",
    )
    flag("--by", metavar="COLUMN", help="check that the groups in this column may be pooled")
    flag(
        "--parameter",
        action="append",
        metavar="NAME=VALUE",
        help="test the family with this parameter as stated, such as mean=1.2; give each of its parameters",
    )
    flag("--step", type=float, help="what the values were rounded to, or 0 for exact (default: detected)")
    flag("--no-cap", action="store_true", help="values that pile up on the greatest are exact, not capped")
    flag("--alpha", type=float, default=0.05, help="the risk of rejecting a true family (default: 0.05)")
    flag("--resamples", type=int, default=999, metavar="N", help="behind each p-value (default: 999)")
    flag("--seed", type=int, default=0, help="for the resamples (default: 0)")
    add_reading_flags(parser)


def run(options: Namespace) -> Output:
    if options.parameter and len(options.family or ()) != 1:
        raise InputError("--parameter needs exactly one --family.")
    parameters = _stated(options.parameter) if options.parameter else None
    table = read_file(options.file, options)
    column, values = table.column(options.column), table.numbers(options.column)
    groups = table.texts(options.by) if options.by else None
    watched = sys.stderr.isatty()
    try:
        result = fit_distributions(
            values,
            options.family,
            parameters=parameters,
            groups=groups,
            rows=table.rows.tolist(),
            step=options.step,
            alpha=options.alpha,
            resamples=options.resamples,
            seed=options.seed,
            find_caps=not options.no_cap,
            progress=_show_progress if watched else None,
        )
    except InputError as error:
        raise InputError(f'{table.file_name}, column "{column.name}": {error}') from error
    finally:
        if watched:
            print("\r" + " " * len("Fitting: 100%"), end="\r", file=sys.stderr, flush=True)
    return explained(
        jsonable(result), explain_fit(result, values, column.name, column.unit), list(table.notes)
    )


def _stated(pairs: list[str]) -> dict[str, float]:
    parameters = {}
    for pair in pairs:
        name, _, value = (part.strip() for part in pair.partition("="))
        if name in parameters:
            raise InputError(f"--parameter gives {name} twice.")
        try:
            parameters[name] = float(value)
        except ValueError:
            raise InputError(
                f'--parameter takes a name and a number, such as mean=1.2, not "{pair}".'
            ) from None
    return parameters


def _show_progress(share: float) -> None:
    print(f"\rFitting: {share:.0%}", end="", file=sys.stderr, flush=True)
