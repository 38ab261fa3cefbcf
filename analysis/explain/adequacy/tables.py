"""The figures of an adequacy test."""

from analysis.explain.adequacy.charts import POSITIONS, points_shown
from analysis.explain.explanation import FigureTable
from analysis.explain.power.phrases import axis_label, level_text, span
from analysis.explain.wording import UNDEFINED, listed, number, p_number, p_phrase, quantity
from analysis.stats.adequacy.accuracy_line import LEAST_R_SQUARED, AccuracyLine
from analysis.stats.adequacy.assess import Adequacy
from analysis.stats.adequacy.kleijnen import Kleijnen
from analysis.stats.adequacy.lack_of_fit import LackOfFit
from analysis.stats.adequacy.metrics import ErrorMetrics
from analysis.stats.adequacy.regression import FTest
from analysis.stats.adequacy.tolerance_rule import ToleranceRule

STEP_NAMES = {
    "line": "Slope 1 and intercept 0",
    "regression": "The regression is significant",
    "residuals": "No pattern in the residuals",
    "r-squared": f"R² is at least {LEAST_R_SQUARED}",
    "lack-of-fit": "No lack of fit",
}


def adequacy_tables(result: Adequacy, unit: str) -> tuple[FigureTable, ...]:
    tables = [_points(result.tolerance_rule, result, unit)] if result.tolerance_rule else []
    if result.line:
        tables += [_steps(result.line), _coefficients(result.line), _anova(result.line)]
    if result.kleijnen:
        tables.append(_kleijnen(result.kleijnen))
    return (*tables, _metrics(result.errors, result.n, unit))


def _f_text(test: FTest | LackOfFit | Kleijnen) -> str:
    return f"F({test.df[0]}, {test.df[1]}) = {number(test.statistic)}, {p_phrase(test.p_value)}"


def _points(rule: ToleranceRule, result: Adequacy, unit: str) -> FigureTable:
    rows = tuple(
        (
            number(point.at, 5),
            f"{point.rows:,}",
            number(point.error),
            span(point.interval.low, point.interval.high),
            level_text(point.interval.level),
            point.verdict,
        )
        for point in points_shown(rule)
    )
    note = "Where the error is outside the tolerance the interval is wider, as the points share alpha."
    if rule.along == "fitted curve":
        note += " A straight line could hide a bend in the errors, so a parabola was fitted."
    if len(rows) < len(rule.points):
        note += f" These are the worst {len(rows)} of {len(rule.points):,}."
    title = "Error at each design point" if rule.along == "design points" else f"Error along the {rule.along}"
    columns = (POSITIONS[result.method], "Rows", axis_label("Error", unit), "Interval", "Level", "Verdict")
    return FigureTable(title, columns, rows, note)


def _steps(line: AccuracyLine) -> FigureTable:
    found = listed([test.name for test in line.patterns if test.found])
    evidence = {
        "line": f"slope, {p_phrase(line.slope.p_value)}; intercept, {p_phrase(line.intercept.p_value)}; "
        f"jointly, {_f_text(line.joint)}",
        "regression": _f_text(line.regression),
        "residuals": found or ("none found" if line.patterns else "too few rows"),
        "r-squared": f"R² = {line.r_squared:.4f}",
        "lack-of-fit": _f_text(line.lack_of_fit)
        if line.lack_of_fit
        else "needs replicates and 3 design points",
    }
    outcomes = {True: "passed", False: "failed", None: "not tested"}
    rows = tuple(
        (f"{place}. {STEP_NAMES[step.name]}", outcomes[step.passed], evidence[step.name])
        for place, step in enumerate(line.steps, 1)
    )
    note = (
        "Step 1 fails if the joint test or either t-test rejects. The steps show where to look: "
        "a valid model fails one now and then, and passing them all does not prove a model adequate."
    )
    return FigureTable("Steps", ("Step", "Outcome", "Evidence"), rows, note)


def _coefficients(line: AccuracyLine) -> FigureTable:
    rows = tuple(
        (
            name,
            number(c.estimate, 5),
            number(c.expected),
            number(c.se),
            number(c.statistic),
            p_number(c.p_value),
        )
        for name, c in (("Intercept", line.intercept), ("Slope", line.slope))
    )
    return FigureTable("The fitted line", ("Term", "Estimate", "If valid", "Standard error", "t", "p"), rows)


def _anova(line: AccuracyLine) -> FigureTable:
    def row(name: str, squares: float, df: int, test: FTest | LackOfFit | None = None) -> tuple[str, ...]:
        tested = (number(test.statistic), p_number(test.p_value)) if test else (UNDEFINED, UNDEFINED)
        return name, number(squares, 4), f"{df:,}", number(squares / df, 4), *tested

    df = line.regression.df[1]
    rows = [
        row("Regression", line.anova.regression, 1, line.regression),
        row("Residual", line.anova.residual, df),
    ]
    if misfit := line.lack_of_fit:
        rows.append(row("Residual: lack of fit", misfit.sum_of_squares, misfit.df[0], misfit))
        rows.append(row("Residual: pure error", misfit.pure_error, misfit.df[1]))
    rows.append(row("Total", line.anova.total, df + 1))
    return FigureTable(
        "Analysis of variance", ("Source", "Sum of squares", "df", "Mean square", "F", "p"), tuple(rows)
    )


def _kleijnen(test: Kleijnen) -> FigureTable:
    rows = (
        ("Intercept", number(test.intercept)),
        ("Slope", number(test.slope)),
        ("Both are 0", _f_text(test)),
    )
    note = "A slope above 0 means that the model varies more than the reference does."
    return FigureTable(f"Kleijnen's test{', on logs' if test.logs else ''}", ("Figure", "Value"), rows, note)


def _metrics(errors: ErrorMetrics, n: int, unit: str) -> FigureTable:
    mape = "none: a reference value is 0" if errors.mape is None else quantity(errors.mape, "%")
    rows = (
        ("Rows", f"{n:,}"),
        ("Bias (mean error)", quantity(errors.bias, unit)),
        ("Mean absolute error", quantity(errors.mae, unit)),
        ("Root mean square error", quantity(errors.rmse, unit)),
        ("Mean absolute percentage error", mape),
        ("Nash-Sutcliffe efficiency (1 is perfect)", number(errors.nse, 5)),
        ("Lin's concordance (1 is perfect)", number(errors.concordance, 5)),
    )
    return FigureTable(
        "Size of the errors", ("Figure", "Value"), rows, "An error is simulated minus reference."
    )
