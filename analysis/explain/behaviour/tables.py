"""The figures of a comparison, a row for each measure. A table with no rows is left out by its caller."""

from collections.abc import Sequence

from analysis.explain.behaviour.compared import ComparedMeasure, Part
from analysis.explain.explanation import FigureTable
from analysis.explain.power.phrases import axis_label, chance_text, level_text, span, tolerance_text
from analysis.explain.wording import UNDEFINED, listed, number, p_number, percent
from analysis.stats.behaviour.assessment import textbook_ruling
from analysis.stats.behaviour.figures import verdict_words
from analysis.stats.behaviour.settling import chances_of

Row = tuple[str, ...]

SOURCES = {
    "periods": "the periods' variation",
    "runs-vary-more": "the runs' variation",
    "persistence": "persistence",
    "whole-runs": "whole runs",
    "few-events": "few events",
    "exact": "nothing: it is exact",
    "textbook": "the method chosen",
}
MOST_CONDITIONS = 3


def verdicts_table(title: str, parts: Sequence[Part], note: str = "") -> FigureTable:
    rows: list[Row] = []
    for part in parts:
        if part.measure is None:
            rows.append((part.label, *[UNDEFINED] * 5, "not tested"))
            continue
        found = part.measure.assessment
        level, interval = found.level, found.level.interval
        rows.append(
            (
                _name(part.measure),
                number(found.sides.simulated_mean, 4),
                number(found.sides.real_mean, 4),
                number(level.estimate.difference),
                f"{span(interval.low, interval.high)} ({level_text(interval.level)})",
                tolerance_text(level.tolerance) if level.tolerance else UNDEFINED,
                verdict_words(found.verdict, found.faults, found.on_average),
            )
        )
    columns = ("Measure", "Model", "Real", "Difference", "Interval", "Tolerance", "Taken alone")
    return FigureTable(title, columns, tuple(rows), note or "A difference is simulated minus real.")


def figure_tables(measures: Sequence[ComparedMeasure]) -> list[FigureTable]:
    return [_distances(measures), _conditions(measures), _fit(measures), _methods(measures), _risks(measures)]


def _distances(measures: Sequence[ComparedMeasure]) -> FigureTable:
    rows: list[Row] = []
    for compared in measures:
        found = compared.assessment
        if found.sides.periods < 2:
            continue
        cells = {
            each.kind: f"{number(each.distance)} (chance: {number(each.chance)})" for each in found.distances
        }
        rows.append(
            (
                _name(compared),
                cells.get("timing", UNDEFINED),
                cells.get("spread", UNDEFINED),
                listed(found.objections) or "none",
                number(found.area),
                percent(found.share_inside),
                p_number(found.envelope.p_value if found.envelope else None),
            )
        )
    columns = ("Measure", "Timing", "Spread", "Objections", "Area", "In the central 90%", "Envelope p")
    note = (
        "Timing and spread are distances, less the difference of means. An objection stands when one "
        "exceeds chance by more than the tolerance. Area lies between the two cumulative distributions. "
        "Under 19 runs, their whole range stands for the central 90%, and holds fewer."
    )
    return FigureTable("Beyond the average", columns, tuple(rows), note)


def _conditions(measures: Sequence[ComparedMeasure]) -> FigureTable:
    rows: list[Row] = []
    uncovered: dict[str, None] = {}
    for compared in measures:
        conditions = compared.assessment.conditions
        covered = [each for each in conditions if each.low is not None]
        uncovered |= {f"{each.context.lower()} {each.level}": None for each in conditions if each.low is None}
        for each in covered if len(measures) == 1 else covered[:MOST_CONDITIONS]:
            interval = span(each.low or 0, each.high or 0)
            condition = f"{each.context}: {each.level}"
            rows.append((_name(compared), condition, f"{each.periods:,}", number(each.difference), interval))
    note = "Leads, largest first. Among so many, some will look large by chance."
    if uncovered:
        note += f" Too few periods to speak for: {listed(list(uncovered))}."
    columns = ("Measure", "Condition", "Real periods", "Difference", "Could be")
    return FigureTable("Where it is furthest out", columns, tuple(rows), note)


def _fit(measures: Sequence[ComparedMeasure]) -> FigureTable:
    rows: list[Row] = []
    for compared in measures:
        if fit := compared.assessment.fit:
            figures = (fit.rmse, fit.nse, fit.kge, fit.pbias, fit.nmbe, fit.cv_rmse)
            shares = ", ".join(map(percent, (fit.theil_bias, fit.theil_variance, fit.theil_covariance)))
            rows.append((_name(compared), *map(number, figures), shares))
    columns = ("Measure", "RMSE", "NSE", "KGE", "PBIAS %", "NMBE %", "CV(RMSE) %", "Theil's shares")
    note = (
        "Of the mean run; none passes a model by itself. When the model is too high, PBIAS is positive and "
        "NMBE negative. Theil's shares of the error are bias, variance and covariance."
    )
    return FigureTable("Figures of fit", columns, tuple(rows), note)


def _methods(measures: Sequence[ComparedMeasure]) -> FigureTable:
    rows: list[Row] = []
    for compared in measures:
        found = compared.assessment
        sides, textbook = found.sides, textbook_ruling(found.sides, found.criteria)
        rows.append(
            (
                _name(compared),
                f"{sides.runs:,}",
                f"{sides.periods:,}{', matched' if sides.matched else ''}",
                SOURCES[found.level.estimate.source],
                p_number(found.p_inadequate),
                f"{textbook.verdict}, t = {number(textbook.t_test.statistic)}" if textbook else UNDEFINED,
            )
        )
    columns = ("Measure", "Runs", "Real periods", "Interval set by", "p of a fault", "Textbook test")
    reasons = " ".join(dict.fromkeys(compared.reason for compared in measures))
    note = f"{reasons} The textbook test looks only at means, and takes every period as independent."
    return FigureTable("How each was compared", columns, tuple(rows), note)


def _risks(measures: Sequence[ComparedMeasure]) -> FigureTable:
    rows: list[Row] = []
    for compared in measures:
        found = compared.assessment
        chances = chances_of(found.level, found.criteria.alpha, found.criteria.beta)
        if chances and not found.criterion_decides:
            figures = (chances.wrongly_inadequate, chances.wrongly_adequate, chances.passes_a_perfect_model)
            rows.append(
                (compared.label, *(UNDEFINED if each is None else chance_text(each) for each in figures))
            )
    columns = ("Measure", "Fails a valid model", "Passes an invalid one", "Passes a perfect one")
    note = (
        "For each average taken alone, on the interval in use, if the data vary as they seem to. "
        "The first two, the builder's and the user's risk, are taken at the edge of the tolerance."
    )
    if any(compared.assessment.rests_on_one_history for compared in measures):
        note += (
            " They hold only if the real history has no slow drift or level of its own. Without five runs of "
            "its periods nothing here can show that, and the risks may then be several times as large."
        )
    return FigureTable("Power and risks", columns, tuple(rows), note)


def _name(compared: ComparedMeasure) -> str:
    return axis_label(compared.label, compared.unit)
