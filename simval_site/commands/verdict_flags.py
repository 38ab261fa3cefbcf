"""The flags for the tolerance and the two risks, shared by compare, plan and adequacy."""

import re
from argparse import ArgumentParser, Namespace

from analysis.errors import InputError
from analysis.stats.tolerance import Tolerance


def add_verdict_flags(parser: ArgumentParser) -> None:
    # Otherwise argparse takes -5% and -1e-3 for flags.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    flag = parser.add_argument_group("what counts as adequate").add_argument
    flag(
        "--tolerance",
        nargs="+",
        metavar="E",
        help="the error that would not matter: E for ±E, or L U for a range of simulated minus real",
    )
    flag("--percent", action="store_true", help="the tolerance is in per cent of the real mean; or write 5%%")
    flag("--alpha", type=float, default=0.05, metavar="A", help="the risk of failing a valid model (0.05)")
    flag("--beta", type=float, default=0.05, metavar="B", help="the risk of passing an invalid model (0.05)")
    flag("--unit", default="", help="the measure's unit, for the wording")


def tolerance_from(options: Namespace) -> Tolerance | None:
    texts: list[str] | None = options.tolerance
    if not texts:
        if options.percent:
            raise InputError("--percent needs --tolerance.")
        return None
    try:
        ends = [float(text.removesuffix("%")) for text in texts]
    except ValueError:
        ends = []
    if len(ends) not in (1, 2):
        raise InputError(
            f'--tolerance takes one number, or a lower and an upper one, not "{" ".join(texts)}".'
        )
    marked = {options.percent or text.endswith("%") for text in texts}
    if len(marked) > 1:
        raise InputError(
            "--tolerance has one end in per cent and one not. Give plain numbers, and add --percent."
        )
    percent = marked.pop()
    return (
        Tolerance.within(ends[0], percent=percent) if len(ends) == 1 else Tolerance(ends[0], ends[1], percent)
    )
