"""simval plan: the runs that reach a power, or the power of some runs."""

import math
from argparse import ArgumentParser, Namespace
from typing import get_args

from analysis.errors import InputError
from analysis.explain.power.plan import explain_plan
from analysis.jsonable import jsonable
from analysis.stats.power.design import Design, Method
from analysis.stats.power.plan import plan_range_test, plan_t_test
from analysis.stats.tolerance import Tolerance
from simval_site.commands.explained import explained
from simval_site.commands.output import Output
from simval_site.commands.verdict_flags import add_verdict_flags, tolerance_from


def add_arguments(parser: ArgumentParser) -> None:
    flag = parser.add_argument
    flag("--sd", type=float, required=True, metavar="S", help="between runs, or paired differences")
    flag("--difference", type=float, metavar="D", help="plan a t-test, to detect this true difference")
    flag("--at", type=float, metavar="D", help="with --tolerance: the true difference to assume (0)")
    known = parser.add_mutually_exclusive_group(required=True).add_argument
    known("--power", type=float, metavar="P", help="find the runs that reach this power, such as 0.9")
    known("--runs", type=int, metavar="N", help="find the power of this many runs")
    flag(
        "--method",
        choices=get_args(Method),
        help="one-sample, or welch if --real-sd or --real-periods is given",
    )
    flag("--real-sd", type=float, metavar="S", help="between real periods (the same as --sd)")
    flag("--real-periods", type=int, metavar="N", help="how many there are (as many as the runs)")
    flag("--real-mean", type=float, metavar="X", help="what a percentage tolerance is a percentage of")
    flag("--one-sided", action="store_true", help="t-test only in the direction of --difference")
    add_verdict_flags(parser)


def run(options: Namespace) -> Output:
    tolerance = _tolerance(options)
    if (tolerance is None) == (options.difference is None):
        raise InputError("Give either --difference, to plan a t-test, or --tolerance, to plan a range test.")
    two_samples = options.real_sd is not None or options.real_periods is not None
    method: Method = options.method or ("welch" if two_samples else "one-sample")
    design = Design(options.sd, method, options.real_sd, options.real_periods)
    common = {name: getattr(options, name) for name in ("power", "runs", "alpha", "beta")}
    if tolerance is None:
        if options.at is not None:
            raise InputError("--at goes with --tolerance, not with --difference.")
        plan = plan_t_test(design, options.difference, one_sided=options.one_sided, **common)
    else:
        if options.one_sided:
            raise InputError("--one-sided goes with --difference: the range test always looks both ways.")
        plan = plan_range_test(design, tolerance, at=options.at or 0.0, **common)
    return explained(jsonable(plan), explain_plan(plan, unit=options.unit), [])


def _tolerance(options: Namespace) -> Tolerance | None:
    tolerance, mean = tolerance_from(options), options.real_mean
    if tolerance is None or not tolerance.percent:
        if mean is not None:
            raise InputError("--real-mean goes with a percentage tolerance.")
        return tolerance
    if mean is None or not math.isfinite(mean):
        raise InputError("A percentage tolerance needs --real-mean, the number that it is a percentage of.")
    return tolerance.in_units(mean)
