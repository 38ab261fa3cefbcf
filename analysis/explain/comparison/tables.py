"""The figures of a comparison."""

import math

from analysis.explain.comparison.sentences import has_moving_edges
from analysis.explain.explanation import FigureTable
from analysis.explain.power.phrases import axis_label, level_text, span, tolerance_text
from analysis.explain.wording import UNDEFINED, number, p_number, quantity
from analysis.stats.comparison.estimate import Interval
from analysis.stats.comparison.result import Comparison

DECISIONS = {"accept": "accept the model", "refine": "refine the model", "more-runs": "make more runs"}
T_QUESTIONS = {
    "two-sided": "Do the means differ?",
    "greater": "Is the model higher?",
    "less": "Is the model lower?",
}


def samples_table(result: Comparison, unit: str) -> FigureTable:
    sides = (("Simulated", result.simulated), ("Real", result.real), ("Differences", result.differences))
    # Enough figures in the means for their difference to show.
    size = max(abs(result.simulated.mean), abs(result.real.mean), result.standard_error)
    digits = min(15, 3 + int(math.log10(size / result.standard_error)))
    rows = tuple(
        (name, f"{side.n:,}", number(side.mean, digits), number(side.sd), f"{side.dropped:,}")
        for name, side in sides
        if side
    )
    columns = ("Source", "Values", axis_label("Mean", unit), "Standard deviation", "Rows left out")
    return FigureTable("Data", columns, rows)


def difference_table(result: Comparison, unit: str, *, decides: bool = True) -> FigureTable:
    """Unless it `decides`, the textbook test stands beneath a verdict that was reached otherwise."""
    rows = [
        ("Simulated minus real", quantity(result.difference, unit)),
        ("Standard error", quantity(result.standard_error, unit)),
        _interval_row(result.interval, unit),
        ("Best case", quantity(result.closeness.best_case, unit)),
        ("Worst case", quantity(result.closeness.worst_case, unit)),
    ]
    if result.tolerance and result.range_test and result.closeness.decision:
        ranged = result.range_test
        rows += [
            ("Tolerance", tolerance_text(result.tolerance, unit)),
            ("Textbook interval rule", DECISIONS[result.closeness.decision]),
        ]
        if ranged.pass_interval == ranged.fail_interval:
            rows.append(_interval_row(ranged.pass_interval, unit, ", for the verdict" if decides else ""))
        else:
            rows.append(_interval_row(ranged.pass_interval, unit, ", to pass"))
            rows.append(_interval_row(ranged.fail_interval, unit, ", to fail"))
    note = "Best and worst case are the least and greatest error that the first interval allows."
    return FigureTable(
        "Difference" if decides else "Difference, by the textbook", ("Figure", "Value"), tuple(rows), note
    )


def tests_table(result: Comparison, *, decides: bool = True) -> FigureTable:
    alpha, test = result.criteria.alpha, result.t_test
    df, question = number(test.df), T_QUESTIONS[test.alternative]
    rows = []
    if ranged := result.range_test:
        edge_df = "by edge" if has_moving_edges(result) else df
        rows += [
            _test_row(
                "Range test",
                "Inside the tolerance?",
                UNDEFINED,
                edge_df,
                ranged.p_value,
                result.criteria.beta,
            ),
            _test_row("Range test", "Outside the tolerance?", UNDEFINED, edge_df, ranged.p_outside, alpha),
        ]
    rows.append(_test_row("t-test", question, f"t = {number(test.statistic)}", df, test.p_value, alpha))
    if ranks := result.ranks:
        name, letter = (
            ("Mann-Whitney", "U") if ranks.name == "mann-whitney" else ("Wilcoxon signed-rank", "V")
        )
        asked = "Is one side mostly higher?" if test.alternative == "two-sided" else question
        rows.append(
            _test_row(
                name, asked, f"{letter} = {number(ranks.statistic, 9)}", UNDEFINED, ranks.p_value, alpha
            )
        )
    if spread := result.spread:
        statistic, both = f"F = {number(spread.statistic)}", f"1, {spread.df[1]}"
        rows.append(
            _test_row("Brown-Forsythe", "Do the spreads differ?", statistic, both, spread.p_value, alpha)
        )
    if shape := result.shape:
        statistic = f"D = {number(shape.statistic)}"
        rows.append(
            _test_row(
                "Kolmogorov-Smirnov", "Do the shapes differ?", statistic, UNDEFINED, shape.p_value, alpha
            )
        )
    return FigureTable(
        "Tests" if decides else "Textbook tests",
        ("Test", "Question", "Statistic", "df", "p", "Answer"),
        tuple(rows),
        _note(result, decides),
    )


def _interval_row(interval: Interval, unit: str, purpose: str = "") -> tuple[str, str]:
    return f"{level_text(interval.level)} interval{purpose}", span(interval.low, interval.high, unit)


def _test_row(name: str, question: str, statistic: str, df: str, p: float, level: float) -> tuple[str, ...]:
    return name, question, statistic, df, p_number(p), "yes" if p <= level else "not shown"


def _note(result: Comparison, decides: bool) -> str:
    sign = "±" if result.t_test.alternative == "two-sided" else ""
    notes = [
        f"Only the {'range test' if result.range_test else 't-test'} gives the verdict.",
        f"The critical value of t is {sign}{number(result.t_test.critical_value)}.",
    ]
    if not decides:
        notes[0] = "These take every period as independent, and none of them gives the verdict."
    if result.shape and result.shape.permutations:
        notes.append(
            f"There are ties, so the shape test used {result.shape.permutations:,} permutations, "
            f"with seed {result.shape.seed}."
        )
    if result.method == "paired":
        notes.append(
            "The spread and shape tests ignore the pairing, which tends to make them miss differences."
        )
    return " ".join(notes)
