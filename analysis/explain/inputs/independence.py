"""A check of independence in words."""

import math

from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable, Outlook
from analysis.explain.wording import UNDEFINED, count, number, p_number, p_phrase
from analysis.stats.independence import FEWEST_TO_TEST, Independence

_VERDICTS: dict[str, tuple[Outlook, str]] = {
    "dependent": ("bad", "Dependent: the order of the values matters"),
    "no-evidence": ("open", "No evidence of dependence"),
    "untestable": ("plain", "Independence cannot be tested"),
}


def explain_independence(result: Independence, label: str = "the data") -> Explanation:
    outlook, verdict = _VERDICTS[result.verdict]
    tested = result.verdict != "untestable"
    return Explanation(
        title=f"Independence of {label}",
        outlook=outlook,
        verdict=verdict,
        sentence=_sentence(result),
        cautions=(f"Left out: {count(result.dropped, 'blank')}.",) if result.dropped else (),
        charts=(_chart(result),) if tested else (),
        tables=(_table(result),) if tested else (),
        assumptions=(
            AssumptionCheck("Recorded order", "not checked", "Rows are in the order they happened."),
        ),
        formulas=(
            "Autocorrelation r(k) = Σ (x[t] − mean)(x[t + k] − mean) / Σ (x[t] − mean)².",
            "Ljung-Box Q = n (n + 2) Σ r(k)² / (n − k), against chi-square with a "
            "degree of freedom for each lag.",
            "The runs test counts stretches above and below the median; its p is exact.",
            f"The verdict takes the smaller p after Holm's adjustment, at {result.alpha:g}.",
        ),
    )


def independence_assumption(result: Independence) -> AssumptionCheck:
    name, detail = "Independent values", _sentence(result)
    if result.verdict == "untestable":
        return AssumptionCheck(name, "not checked", detail)
    return AssumptionCheck(name, "doubtful" if result.verdict == "dependent" else "no sign against", detail)


def _sentence(result: Independence) -> str:
    if result.verdict == "untestable":
        return f"The tests need at least {FEWEST_TO_TEST} values that vary."
    figures = f"(lag-1 autocorrelation {number(result.lag1, 2)}, {p_phrase(result.p_value)})"
    if result.verdict == "dependent":
        return f"Each value is related to those before it {figures}. Look for a trend, a cycle or a backlog."
    return (
        f"The order of the {result.n:,} values shows no clear pattern {figures}; a weak one could be missed."
    )


def _chart(result: Independence) -> Chart:
    lags, band = len(result.autocorrelations), 1.96 / math.sqrt(result.n)
    return Chart(
        "Autocorrelation",
        "How closely each value follows those before it. With independent values, "
        "19 bars in 20 stay in the band.",
        Axis("Lag", categories=tuple(str(lag + 1) for lag in range(lags))),
        Axis("Correlation", -1, 1),
        (Series("bars", tuple(map(float, range(lags))), result.autocorrelations, "Autocorrelation"),),
        (Guide("y", -band, band, "Chance"),),
    )


def _table(result: Independence) -> FigureTable:
    rows = [("Lag-1 autocorrelation", number(result.lag1), UNDEFINED)]
    if box := result.ljung_box:
        rows.append((f"Ljung-Box Q, {count(box.lags, 'lag')}", number(box.statistic), p_number(box.p_value)))
    if runs := result.runs:
        rows.append((f"Runs ({number(runs.expected)} expected)", f"{runs.runs:,}", p_number(runs.p_value)))
    return FigureTable("Independence", ("Figure", "Value", "p"), tuple(rows))
