"""Output against theory, Little's law or the inputs as specified, in words."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable
from analysis.explain.power.phrases import MOST_PRACTICAL, roughly
from analysis.explain.verification.common import OUTLOOKS, span
from analysis.explain.wording import UNDEFINED, count, listed, number, p_number
from analysis.stats.verification.known_values import Agreement, KnownFrom, KnownValue

MOST_CHARTS = 6
WARM_UP = (
    " Theory describes the steady state, and a correct model that starts empty falls short of it. Before "
    "looking for a fault, run the Warm-up check (simval warm-up) and leave out the start that it names."
)
# Title, what the output is set against, and what that takes for granted.
SOURCES = {
    "theory": (
        "Output against theory",
        "theory",
        "The runs use the queue that the formula describes, and their warm-up is left out.",
    ),
    "inputs": (
        "Inputs echoed in the output",
        "what was specified",
        "The runs report each input in the unit in which it was specified.",
    ),
    "littles-law": (
        "Little's law",
        "arrival rate × time in system",
        "All three figures cover the same customers, place and period, in one unit of time.",
    ),
}


def explain_agreement(result: Agreement, labels: Mapping[str, str] | None = None) -> Explanation:
    """Puts a check against known values into words and charts.

    Args:
        result: From `check_analytic_values`, `check_inputs_echoed` or `check_littles_law`.
        labels: What to call each value, by its name.

    Returns:
        An explanation, with its `verdict`, `sentence`, `cautions`, `charts` and `tables`.

    Example:
        >>> result = simval.check_inputs_echoed({"service": [0.24, 0.26, 0.25]}, {"service": 4})
        >>> simval.explain_agreement(result, {"service": "Mean service time"}).outlook
        'bad'
    """
    title, against, premise = SOURCES[result.source]
    values = [replace(v, name=(labels or {}).get(v.name, v.name.replace("_", " "))) for v in result.values]
    verdicts = {
        "agrees": f"Agrees with {against}",
        "disagrees": f"Disagrees with {against}",
        "inconclusive": "Inconclusive: neither agreement nor a fault is shown",
    }
    advice = WARM_UP if result.source == "theory" and result.verdict == "disagrees" else ""
    if result.verdict == "agrees" and result.runs_far_out:
        verdicts["agrees"] = f"Agrees on average with {against}, but not run by run"
        advice = (
            f" But {result.runs_far_out:,} of {count(values[0].n, 'run')} missed by at least twice the "
            "tolerance, and the law should hold in each. Check how those were measured."
        )
    deciding = [value for value in values if value.verdict == result.verdict]
    deciding_first = deciding + [value for value in values if value.verdict != result.verdict]
    return Explanation(
        title=title,
        outlook=OUTLOOKS[result.verdict],
        verdict=verdicts[result.verdict],
        sentence=_sentence(deciding) + advice,
        cautions=tuple(_cautions(values, result.source)),
        charts=tuple(_chart(value) for value in deciding_first[:MOST_CHARTS]),
        tables=(_table(values),),
        assumptions=(AssumptionCheck("Like with like", "not checked", premise), *_assumptions(values)),
        formulas=(
            "Difference = mean of the runs − expected value, with standard error s / √n."
            + " For Little's law, s is that of each run's L − λW." * (result.source == "littles-law"),
            f"A value agrees when its {number(100 - 200 * result.beta)}% "
            f"interval is inside its tolerance. It "
            "disagrees when a t-test puts it outside the tolerance or, without one, away from 0, "
            f"at {number(result.alpha / len(values))}.",
        ),
    )


def _sentence(deciding: list[KnownValue]) -> str:
    first, names = deciding[0], listed([value.name for value in deciding])
    if first.verdict == "agrees":
        return f"The runs match the expected value, within any tolerance stated, for {names}."
    found = (
        f"For {first.name} the runs average {number(first.mean, 4)}, against "
        f"{number(first.expected, 4)} expected."
    )
    others = f" The verdict is the same for {listed([v.name for v in deciding[1:]])}." if deciding[1:] else ""
    return f"{found} {_likely_slip(first) if first.verdict == 'disagrees' else _way_forward(first)}{others}"


def _likely_slip(value: KnownValue) -> str:
    ratio = value.mean / value.expected if value.expected else math.inf
    if any(math.isclose(ratio, factor, rel_tol=0.1) for factor in (60, 1 / 60, 24, 1 / 24, 3600, 1 / 3600)):
        return "That ratio suggests a slip between units of time."
    if any(math.isclose(ratio, factor, rel_tol=0.1) for factor in (100, 1 / 100)):
        return "That ratio suggests a share taken for a percentage, or the reverse."
    if math.isclose(value.mean * value.expected, 1, rel_tol=0.05) and not 0.8 < ratio < 1.25:
        return "One is the reciprocal of the other: a rate may have been entered as a mean, or the reverse."
    return "Chance does not explain the gap."


def _way_forward(value: KnownValue) -> str:
    if value.interval is None:
        return "The runs do not vary, so there is nothing to test: make more, each with its own seed."
    if value.tolerance is None:
        return "That is no evidence of a fault, but only a tolerance stated beforehand can show agreement."
    if value.more_runs and value.more_runs <= MOST_PRACTICAL:
        return f"About {count(roughly(value.more_runs), 'more run')} would probably settle it."
    return "That is too near the edge of the tolerance for any practical number of runs to settle."


def _cautions(values: list[KnownValue], source: KnownFrom) -> Iterator[str]:
    fixed = [value.name for value in values if value.interval is None]
    if fixed and source != "littles-law":  # which can hold exactly in every run
        yield f"Every run gives the same result for {listed(fixed)}. If it should vary, check the seeds."
    if blanks := [f"{value.dropped:,} for {value.name}" for value in values if value.dropped]:
        yield f"Blanks left out: {listed(blanks)}."


def _assumptions(values: list[KnownValue]) -> Iterator[AssumptionCheck]:
    doubts = {
        "Independent runs": [value.name for value in values if value.autocorrelated],
        "Roughly normal runs": [value.name for value in values if value.not_normal],
    }
    for name, doubtful in doubts.items():
        if doubtful:
            yield AssumptionCheck(name, "doubtful", f"The runs say otherwise for {listed(doubtful)}.")
        elif all(value.interval and value.n >= 8 for value in values):
            yield AssumptionCheck(name, "no sign against", "Tested at the 1% level.")
        else:
            yield AssumptionCheck(name, "not checked", "It takes at least 8 runs that vary.")


def _chart(value: KnownValue) -> Chart:
    difference = value.mean - value.expected
    low, high = (value.interval.low, value.interval.high) if value.interval else (difference, difference)
    guides = [Guide("x", 0.0, label="Expected")]
    if value.tolerance:
        guides.append(Guide("x", value.tolerance.low, value.tolerance.high, "Tolerance"))
    return Chart(
        f"Difference in {value.name}",
        f"The runs differ from the expected value by {number(difference)} ({number(low)} to {number(high)}).",
        Axis("Simulated minus expected"),
        Axis(categories=(value.name,)),
        (Series("intervals", (difference,), (0.0,), tone="simulated", low=(low,), high=(high,)),),
        tuple(guides),
    )


def _table(values: list[KnownValue]) -> FigureTable:
    rows = tuple(
        (
            v.name,
            number(v.expected, 4),
            number(v.mean, 4),
            f"{v.n:,}",
            f"{span(v.interval)} ({number(100 * v.interval.level)}%)" if v.interval else UNDEFINED,
            f"{number(v.tolerance.low)} to {number(v.tolerance.high)}" if v.tolerance else UNDEFINED,
            p_number(v.p_value),
            v.verdict.capitalize(),
        )
        for v in values
    )
    columns = ("Value", "Expected", "Simulated", "Runs", "Difference", "Tolerance", "p", "Verdict")
    return FigureTable("Figures", columns, rows, "p tests for any difference at all, however small.")
