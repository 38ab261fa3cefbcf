"""One measure's comparison in words."""

from analysis.charts.spec import Chart
from analysis.explain.comparison.assumptions import assumption_cautions, assumption_checks
from analysis.explain.comparison.charts import data_charts, interval_chart
from analysis.explain.comparison.sentences import OUTLOOKS, cautions, has_moving_edges, headline, sentence
from analysis.explain.comparison.tables import difference_table, samples_table, tests_table
from analysis.explain.explanation import Explanation
from analysis.explain.power.phrases import METHOD_NAMES, MOVING_EDGES, STANDARD_ERRORS
from analysis.explain.power.risks import range_test_charts, risks_table, t_test_chart
from analysis.explain.wording import number
from analysis.stats.comparison.result import Comparison
from analysis.stats.power.design import Precision

RISKS_NOTE = "For this many periods, taking the observed spread as the true one."


def explain_comparison(result: Comparison, *, label: str, unit: str = "", reason: str = "") -> Explanation:
    """Puts a comparison into words and charts.

    Args:
        result: From one of the `compare_` functions.
        label: What to call the measure.
        unit: The measure's unit.
        reason: Why this method was used, as `choose_method` gives it.

    Returns:
        An explanation, with its `verdict`, `sentence`, `cautions`, `charts` and `tables`.

    Example:
        >>> waits = [2.79, 1.12, 2.24, 3.45, 3.13, 2.38]
        >>> simval.explain_comparison(simval.compare_one_sample(waits, 4.3), label="Wait").outlook
        'bad'
    """
    differs = result.t_test.rejects or result.closeness.best_case > 0
    note = RISKS_NOTE + " The edges of the tolerance are taken as exact here." * has_moving_edges(result)
    return Explanation(
        title=f"{label}: simulated against real",
        outlook=OUTLOOKS[result.verdict],
        verdict=headline(result.verdict, has_tolerance=result.tolerance is not None, differs=differs),
        sentence=sentence(result, unit),
        cautions=(*assumption_cautions(result), *cautions(result)),
        charts=(interval_chart(result, unit), *data_charts(result, label, unit), *_risk_charts(result, unit)),
        tables=(
            samples_table(result, unit),
            difference_table(result, unit),
            tests_table(result),
            risks_table(result.risks, result.tolerance, result.criteria.beta, unit, note),
        ),
        assumptions=assumption_checks(result),
        formulas=_formulas(result, reason),
    )


def _risk_charts(result: Comparison, unit: str) -> tuple[Chart, ...]:
    precision, criteria = Precision(result.standard_error, result.t_test.df), result.criteria
    if result.tolerance:
        return range_test_charts(precision, result.tolerance, criteria.beta, unit)
    return (t_test_chart(precision, criteria.alpha, criteria.alternative, unit),)


def _formulas(result: Comparison, reason: str) -> tuple[str, ...]:
    alpha, beta = number(result.criteria.alpha), number(result.criteria.beta)
    rule = f"Inadequate if the t-test rejects at alpha = {alpha}; otherwise inconclusive."
    if result.tolerance:
        rule = (
            f"Adequate if D ± t(1 − beta, df) SE is inside the tolerance, with beta = {beta}. Inadequate if "
            f"D ± t(1 − alpha, df) SE is wholly outside it, with alpha = {alpha}. Otherwise inconclusive."
        )
    return (
        f"Method: {METHOD_NAMES[result.method]}. {reason}".strip(),
        f"D = simulated mean − real mean, and t = D / SE. {STANDARD_ERRORS[result.method]}",
        rule,
        *[MOVING_EDGES] * has_moving_edges(result),
    )
