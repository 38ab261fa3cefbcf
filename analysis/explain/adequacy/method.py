"""What an adequacy test assumes, and its formulas."""

from analysis.explain.explanation import AssumptionCheck
from analysis.explain.wording import number, p_phrase
from analysis.stats.adequacy.assess import Adequacy
from analysis.stats.adequacy.residuals import PatternTest

SOURCES_OF_NOISE = {
    "exact": AssumptionCheck(
        "The reference is exact",
        "not checked",
        "If it was observed, this method would often fail a valid model.",
    ),
    "noisy": AssumptionCheck(
        "Each simulated value is one random run",
        "not checked",
        "If it is a fixed or averaged prediction, use the deterministic method: this one would fail it.",
    ),
    "deterministic": AssumptionCheck(
        "The prediction has no noise of its own",
        "not checked",
        "If it is one random run, use the noisy method: this one would often fail a valid model.",
    ),
}
RUNS_AS_NOISY = AssumptionCheck(
    "Each run is random, with its own seed",
    "not checked",
    "If the rows of a period repeat one prediction, use the deterministic method.",
)
PATTERNS = {
    "trend": ("No bend in the residuals", "F-test of a squared term"),
    "clustering": ("No clustering or oscillation", "Runs test in order of x (fewer runs than expected)"),
    "oscillation": ("No clustering or oscillation", "Runs test in order of x (more runs than expected)"),
    "unequal spread": ("Equal spread along the line", "Koenker-Breusch-Pagan test"),
    "not normal": ("Roughly normal residuals", "Shapiro-Wilk test"),
}
LINE_FORMULAS = (
    "Joint test: F = ((Σ(y − x)² − SSE) / 2) / MSE on 2 and N − 2 df.",
    "Lack of fit: F = (SSLOF / (m − 2)) / (SSPE / (N − m)), for m distinct values of x. SSPE is the "
    "scatter of replicates about their own mean, and SSLOF = SSE − SSPE.",
)
FORMULAS = {
    "exact": ("Least squares of the simulated values (y) on the reference (x).", *LINE_FORMULAS),
    "deterministic": ("Least squares of the observations (y) on the predictions (x).", *LINE_FORMULAS),
    "noisy": (
        "Kleijnen's test: least squares of (simulated − reference) on (simulated + reference), and an "
        "F-test on 2 and n − 2 df that both coefficients are 0.",
    ),
}


def patterns_of(result: Adequacy) -> tuple[PatternTest, ...]:
    fit = result.line or result.kleijnen
    return fit.patterns if fit else ()


def assumption_checks(result: Adequacy) -> tuple[AssumptionCheck, ...]:
    tests = {PATTERNS[test.name][0]: test for test in patterns_of(result)}
    checks = [SOURCES_OF_NOISE[result.method]]
    if result.runs and result.kleijnen:
        checks = [RUNS_AS_NOISY]
    for name in dict.fromkeys(name for name, _ in PATTERNS.values()):
        if test := tests.get(name):
            detail = f"{PATTERNS[test.name][1]}, {p_phrase(test.p_holm)} after Holm's adjustment."
            checks.append(AssumptionCheck(name, "doubtful" if test.found else "no sign against", detail))
        else:
            checks.append(AssumptionCheck(name, "not checked", "Too few rows or design points to tell."))
    return tuple(checks)


def formulas(result: Adequacy) -> tuple[str, ...]:
    alpha = number(result.alpha)
    if rule := result.tolerance_rule:
        verdict = (
            f"The range test is applied to the error at k = {len(rule.points):,} points. Adequate if all "
            f"pass with beta = {number(result.beta)}; inadequate if one fails with alpha / k, "
            f"where alpha = {alpha}."
        )
    elif result.line:
        verdict = f"Inadequate if the joint or lack-of-fit test rejects at alpha = {alpha}, by Holm's method."
    else:
        verdict = f"Inadequate if the test rejects at alpha = {alpha}."
    return *FORMULAS[result.method], *_for_several_runs(result), verdict


def _for_several_runs(result: Adequacy) -> list[str]:
    if not result.runs:
        return []
    formulas = ["Each observation is one row, set against the mean of its k runs."]
    if result.kleijnen:
        formulas.append("The sum is then 2 (k × simulated + reference) / (k + 1).")
    return formulas
