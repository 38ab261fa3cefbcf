"""What a comparison assumes, and what the data say about it."""

from analysis.explain.explanation import AssumptionCheck
from analysis.explain.wording import number, p_phrase
from analysis.stats.comparison.assumptions import Assumptions
from analysis.stats.comparison.result import Comparison

SIDES = {"simulated": "simulated values", "real": "real values", "differences": "differences"}
FEWEST_TO_SHOW_SKEW = 20
USE_VALIDATE = "For consecutive periods, or several runs of them, “simval validate” allows for the pattern."
TAKEN_ON_TRUST = {
    "one-sample": AssumptionCheck(
        "The real value is exact",
        "not checked",
        "If it is one observed day or shift, use the one-period method: this one often fails a good model.",
    ),
    "one-period": AssumptionCheck(
        "A real period varies as much as a run",
        "not checked",
        "One period cannot show how real periods vary.",
    ),
}


def assumption_checks(result: Comparison) -> tuple[AssumptionCheck, ...]:
    checks = [check(side) for side in result.assumptions for check in (_independence, _normality)]
    return (*checks, *filter(None, [TAKEN_ON_TRUST.get(result.method)]))


def assumption_cautions(result: Comparison) -> tuple[str, ...]:
    found = []
    for side in result.assumptions:
        if side.autocorrelated:
            found.append(
                f"The {SIDES[side.side]} follow a pattern from row to row, so the verdict may be surer "
                "than it should be. Sorted rows also cause this. " + USE_VALIDATE
            )
        if side.not_normal:
            remedy = "the rank test" if result.ranks else "the spread of the runs"
            found.append(
                f"The {SIDES[side.side]} are clearly not normal. With few periods or extreme values the "
                f"stated risks may be too low: look at {remedy} as well."
            )
    return tuple(found)


def _independence(side: Assumptions) -> AssumptionCheck:
    name, found = f"Independent {SIDES[side.side]}", side.independence
    if found.verdict == "untestable":
        return AssumptionCheck(name, "not checked", "Too few values, or too little variation, to tell.")
    detail = (
        f"Lag-1 autocorrelation {number(found.lag1, 2)}; Ljung-Box and runs tests, {p_phrase(found.p_value)}."
    )
    return AssumptionCheck(name, "doubtful" if side.autocorrelated else "no sign against", detail)


def _normality(side: Assumptions) -> AssumptionCheck:
    name = f"Roughly normal {SIDES[side.side]}"
    if side.normality_p_value is None:
        return AssumptionCheck(name, "not checked", "Too few values, or too little variation, to tell.")
    detail = f"Shapiro-Wilk test on {side.n:,} values, {p_phrase(side.normality_p_value)}."
    if side.n < FEWEST_TO_SHOW_SKEW and not side.not_normal:
        detail += " So few often hide skew, which can double the risks."
    return AssumptionCheck(name, "doubtful" if side.not_normal else "no sign against", detail)
