"""The figures of an input fit."""

import math

from analysis.explain.explanation import FigureTable
from analysis.explain.wording import UNDEFINED, count, number, p_number
from analysis.stats.inputs.fitting import InputFit
from analysis.stats.inputs.one_distribution import Fit
from analysis.stats.inputs.outliers import Outliers

MOST_OUTLIERS_SHOWN = 20


def family_name(fit: Fit) -> str:
    return fit.family.capitalize() if fit.family in ("weibull", "poisson") else fit.family.replace("-", " ")


def parameters_text(fit: Fit) -> str:
    """With enough figures to tell a narrow distribution's position from its neighbours'."""
    values = fit.parameters.values()
    spread = max(values) - min(values) if "low" in fit.parameters else fit.parameters.get("sd")
    digits = 4 + (int(math.log10(max(1, max(map(abs, values)) / spread))) if spread else 0)
    return ", ".join(
        f"{name} {number(value, 4 if name == 'sd' else min(digits, 15))}"
        for name, value in fit.parameters.items()
    )


def fit_tables(result: InputFit) -> tuple[FigureTable, ...]:
    continuous = [fit for fit in result.fits if not fit.discrete]
    discrete = [fit for fit in result.fits if fit.discrete]
    tables = [_ranking("Distributions", continuous)] if continuous else []
    if discrete:
        tables.append(_ranking("Distributions for counts", discrete))
    tables += [_tests(result), _summary(result)]
    if result.outliers and result.outliers.count:
        tables.append(_outliers(result.outliers, result.fit(result.outliers.against)))
    if result.skipped:
        reasons = tuple(
            (s.name.replace("-", " ").capitalize(), s.reason[0].upper() + s.reason[1:])
            for s in result.skipped
        )
        tables.append(FigureTable("Not fitted", ("Family", "Why"), reasons))
    return tuple(tables)


def _ranking(title: str, fits: list[Fit]) -> FigureTable:
    least = fits[0].aic or 0.0
    rows = tuple(
        (
            family_name(fit).capitalize(),
            parameters_text(fit),
            UNDEFINED if fit.aic is None else f"{fit.aic:,.1f}",
            UNDEFINED if fit.aic is None else f"{fit.aic - least:,.1f}",
            p_number(fit.p_value),
            fit.verdict.replace("-", " ").capitalize(),
        )
        for fit in fits
    )
    note = "A lower AIC is better; the data hardly separate families within 2 of each other. " * (
        len(fits) > 1
    )
    columns = ("Family", "Parameters", "AIC", "Above lowest", "p", "Verdict")
    return FigureTable(title, columns, rows, note + "p covers the three tests together.")


def _tests(result: InputFit) -> FigureTable:
    rows = tuple(
        (
            family_name(fit).capitalize(),
            number(fit.ks.statistic),
            p_number(fit.ks.p_value),
            number(fit.anderson_darling.statistic),
            p_number(fit.anderson_darling.p_value),
            number(fit.chi_square.statistic if fit.chi_square else None),
            number(fit.chi_square.df if fit.chi_square else None),
            p_number(fit.chi_square.p_value if fit.chi_square else None),
        )
        for fit in result.fits
    )
    note = (
        f"KS is Kolmogorov-Smirnov and AD is Anderson-Darling. Each p is from {result.resamples:,} resamples "
        f"with seed {result.seed}, so none can be below 1 in {result.resamples + 1:,}."
    )
    if any(fit.chi_square is None for fit in result.fits):
        note += " A dash means too few values for a chi-square test."
    columns = ("Family", "KS D", "KS p", "AD A²", "AD p", "Chi-square", "df", "Chi-square p")
    return FigureTable("Tests of fit", columns, rows, note)


def _summary(result: InputFit) -> FigureTable:
    figures = (result.mean, result.sd, result.minimum, result.maximum)
    row = (f"{result.n:,}", f"{result.dropped:,}", *(number(figure, 4) for figure in figures))
    columns = ("Values", "Blanks dropped", "Mean", "Standard deviation", "Least", "Greatest")
    return FigureTable("The data", columns, (row,))


def _outliers(outliers: Outliers, against: Fit) -> FigureTable:
    shown = outliers.listed[:MOST_OUTLIERS_SHOWN]
    note = (
        f"p is the chance that so many values from the {family_name(against)} "
        f"distribution include one this far out."
    )
    if outliers.count > len(shown):
        note += f" These are the {len(shown)} most extreme of {count(outliers.count, 'outlier')}."
    rows = tuple((str(o.row), number(o.value, 6), p_number(o.p_value)) for o in shown)
    return FigureTable("Outliers", ("Row", "Value", "p"), rows, note)
