"""An adequacy test in words."""

import numpy as np

from analysis.explain.adequacy.charts import POSITIONS, adequacy_charts
from analysis.explain.adequacy.method import assumption_checks, formulas, patterns_of
from analysis.explain.adequacy.tables import adequacy_tables
from analysis.explain.comparison.assumptions import USE_VALIDATE
from analysis.explain.comparison.sentences import OUTLOOKS, headline
from analysis.explain.explanation import Explanation
from analysis.explain.power.phrases import settlement_sentence, tolerance_text
from analysis.explain.wording import count, listed, number, p_phrase, quantity
from analysis.stats.adequacy.assess import Adequacy
from analysis.stats.adequacy.tolerance_rule import ToleranceRule
from analysis.stats.comparison.assumptions import WARNING_LEVEL
from analysis.stats.independence import check_independence

REFERENCES = {"exact": "an exact reference", "noisy": "observations", "deterministic": "observations"}
PATTERN_NAMES = {
    "trend": "a bend",
    "clustering": "clustering",
    "oscillation": "oscillation",
    "unequal spread": "unequal spread",
    "not normal": "a shape that is not normal",
}


def explain_adequacy(result: Adequacy, *, label: str, unit: str = "") -> Explanation:
    """Puts a test of adequacy into words and charts.

    Args:
        result: From `assess_adequacy`.
        label: What to call the measure.
        unit: The measure's unit.

    Returns:
        An explanation, with its `verdict`, `sentence`, `cautions`, `charts` and `tables`.

    Example:
        >>> exact = [0.5] * 3 + [0.7] * 3 + [0.9] * 3
        >>> runs = [0.497, 0.502, 0.504, 0.703, 0.696, 0.699, 0.898, 0.905, 0.901]
        >>> result = simval.assess_adequacy(runs, exact, "exact", tolerance=simval.Tolerance.within(0.02))
        >>> simval.explain_adequacy(result, label="Utilisation").outlook
        'good'
    """
    return Explanation(
        title=f"{label}: adequacy against {REFERENCES[result.method]}",
        outlook=OUTLOOKS[result.verdict],
        verdict=_headline(result),
        sentence=_sentence(result, unit),
        cautions=_cautions(result),
        charts=adequacy_charts(result, unit),
        tables=adequacy_tables(result, unit),
        assumptions=assumption_checks(result),
        formulas=formulas(result),
    )


def _headline(result: Adequacy) -> str:
    if result.verdict == "adequate" and result.far_out:
        return f"Adequate on average: single {_row_noun(result)}s are far outside the tolerance"
    differs = result.p_value <= result.alpha
    return headline(result.verdict, has_tolerance=result.tolerance is not None, differs=differs)


def _row_noun(result: Adequacy) -> str:
    return "observation" if result.runs else "row"


def _sentence(result: Adequacy, unit: str) -> str:
    rule, errors, row = result.tolerance_rule, result.errors, _row_noun(result)
    parts = [
        f"Over {count(result.n, row)}, simulated minus reference averages {quantity(errors.bias, unit)}, "
        f"and a typical {row} is out by {quantity(errors.mae, unit)}.",
        _against_tolerance(rule, result, unit) if rule else _against_agreement(result),
    ]
    if result.verdict == "adequate" and result.far_out:
        parts.append(
            f"But the error is at least twice the tolerance in {result.far_out:,} of {count(result.n, row)}, "
            "so do not rely on any one."
        )
    if rule and result.p_value <= result.alpha and result.verdict != "inadequate":
        matters = "too small to matter" if result.verdict == "adequate" else "not yet shown to be too large"
        parts.append(
            f"The model does depart from the reference ({p_phrase(result.p_value)}), but this is {matters}."
        )
    if result.settlement:
        replicates = rule is not None and rule.along == "design points"
        noun, where = ("replicate", " at each design point") if replicates else (row, "")
        parts.append(settlement_sentence(result.settlement, noun, where))
    return " ".join(parts)


def _against_agreement(result: Adequacy) -> str:
    p = p_phrase(result.p_value)
    if result.verdict == "inconclusive":
        return f"Chance alone could explain the departures from the 1:1 line ({p})."
    fault = "The model's level or its variation differs from the reference's"
    if line := result.line:
        bends = line.lack_of_fit is not None and line.lack_of_fit.p_value < line.joint.p_value
        fault = "The points do not follow a straight line" if bends else "The fitted line is not the 1:1 line"
    return (
        f"{fault} ({p}). With many rows even a tiny error shows: a tolerance would judge whether it matters."
    )


def _against_tolerance(rule: ToleranceRule, result: Adequacy, unit: str) -> str:
    allowed = f"the tolerance of {tolerance_text(rule.tolerance, unit)}"
    if result.tolerance and result.tolerance.percent:
        allowed += f" ({tolerance_text(result.tolerance)} of the reference's mean)"
    designed = rule.along == "design points"
    if rule.verdict == "adequate":
        where = (
            f"at all {count(len(rule.points), 'design point')}" if designed else f"all along the {rule.along}"
        )
        return f"The mean error is shown to be inside {allowed} {where}."
    places = listed([number(point.at, 5) for point in rule.points if point.verdict == rule.verdict], 5)
    where = f"where the {POSITIONS[result.method].lower()} is {places}"
    if rule.verdict == "inadequate":
        return f"The mean error is shown to be outside {allowed} {where}."
    return f"The mean error could be inside or outside {allowed} {where}."


def _errors_follow_a_pattern(result: Adequacy) -> bool:
    """Only observations come in an order of time."""
    errors = np.subtract(result.simulated, result.reference)
    return result.method != "exact" and check_independence(errors, alpha=WARNING_LEVEL).verdict == "dependent"


def _cautions(result: Adequacy) -> tuple[str, ...]:
    found, rule = [], result.tolerance_rule
    if result.dropped:
        found.append(f"Left out for a blank value: {count(result.dropped, 'row')}.")
    if result.runs:
        fewest, most = min(result.runs), max(result.runs)
        each = f"{fewest:,}" if fewest == most else f"{fewest:,} to {most:,}"
        found.append(
            f"The {sum(result.runs):,} rows repeat {result.n:,} observations, each beside {each} runs. "
            "Each observation counts once, against the mean of its runs."
        )
    if _errors_follow_a_pattern(result):
        found.append(
            f"The errors follow a pattern from {_row_noun(result)} to {_row_noun(result)}, so the verdict "
            f"may be surer than it should be. Sorted rows also cause this. {USE_VALIDATE}"
        )
    if patterns := [PATTERN_NAMES[test.name] for test in patterns_of(result) if test.found]:
        skewed = result.kleijnen is not None and not result.kleijnen.logs
        found.append(
            f"The residuals show {listed(patterns)}, so the p-values are only approximate."
            + (" If the values are positive and skewed, try logs." if skewed else "")
        )
    if rule and rule.verdict == "adequate" and rule.along != "design points":
        found.append(
            f"Without replicates the verdict is on the {rule.along}. Single rows, or a narrow stretch of "
            "conditions, can be out by more than the tolerance."
        )
    if rule and not rule.tolerance.holds(0):
        found.append("The tolerance leaves out 0, so a model that matched the reference exactly would fail.")
    return tuple(found)
