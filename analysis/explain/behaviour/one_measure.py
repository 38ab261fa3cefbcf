"""One measure in full: its verdict, every chart, and the textbook tests beneath."""

from msgspec.structs import replace

from analysis.charts.spec import Chart
from analysis.explain.behaviour import charts, method, tables
from analysis.explain.behaviour.cautions import cautions_of
from analysis.explain.behaviour.compared import ComparedMeasure
from analysis.explain.behaviour.overall import OUTLOOKS
from analysis.explain.behaviour.sentences import headline, sentences
from analysis.explain.comparison.charts import shape_charts
from analysis.explain.comparison.measure import explain_comparison
from analysis.explain.comparison.tables import difference_table, samples_table, tests_table
from analysis.explain.explanation import Explanation, FigureTable
from analysis.explain.power.risks import range_test_charts, t_test_chart
from analysis.stats.behaviour.settling import as_t_interval
from analysis.stats.comparison.result import Comparison


def explain_one_measure(
    title: str, key: str, compared: ComparedMeasure, textbook: Comparison | None
) -> Explanation:
    found = compared.assessment
    awaited = [compared.label] if found.verdict == "inconclusive" else []
    own_charts = charts.measure_charts(compared)
    explanation = Explanation(
        title,
        OUTLOOKS[found.verdict],
        headline(found),
        " ".join(sentences(compared)),
        tuple(cautions_of([compared], awaited, found.criteria.alpha)),
        (own_charts[0], charts.interval_chart(compared), *own_charts[1:], *_other_charts(compared)),
        tuple(table for table in tables.figure_tables([compared]) if table.rows),
        method.assumptions([compared]),
        method.formulas([compared]),
        best_charts={key: 0},
    )
    if textbook is None:
        return explanation
    if not compared.by_hand:
        return replace(explanation, tables=(*explanation.tables, *_textbook_tables(textbook, compared.unit)))
    by_hand = explain_comparison(textbook, label=compared.label, unit=compared.unit, reason=compared.reason)
    return replace(
        explanation,
        cautions=(*explanation.cautions, *by_hand.cautions),
        tables=(*by_hand.tables, *explanation.tables),
        assumptions=by_hand.assumptions,
    )


def _other_charts(compared: ComparedMeasure) -> list[Chart]:
    found = compared.assessment
    sides, level, criteria = found.sides, found.level, found.criteria
    drawn = list(shape_charts(sides.values, sides.real, compared.label, compared.unit))
    if level.estimate.errors:
        precision = as_t_interval(level.estimate)
        if level.tolerance:
            drawn += range_test_charts(precision, level.tolerance, criteria.beta, compared.unit)
        else:
            drawn.append(t_test_chart(precision, criteria.alpha, criteria.alternative, compared.unit))
    return drawn


def _textbook_tables(textbook: Comparison, unit: str) -> list[FigureTable]:
    return [
        samples_table(textbook, unit),
        difference_table(textbook, unit, decides=False),
        tests_table(textbook, decides=False),
    ]
