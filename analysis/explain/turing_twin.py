"""Whether the numbers on a deck's reports differ by source, and where."""

from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable, Outlook
from analysis.explain.wording import UNDEFINED, count, listed, number, p_number, p_phrase
from analysis.stats.turing.twin import Twin, TwinMeasure

FORMULAS = (
    "Energy distance: twice the mean distance between a real and a simulated report, less the mean distance "
    "within each source. Measures are standardised first. p is the share of relabellings of the reports with "
    "a distance at least as large.",
    "AUC: the chance that a simulated report shows a higher value than a real one, ties counting half. Its p "
    "comes from the same relabellings, two-sided, and is adjusted by Holm's method.",
)


def explain_twin(twin: Twin) -> Explanation:
    outlook, verdict, sentence = _verdict(twin)
    ranked = sorted(twin.measures, key=lambda measure: 1 if measure.auc is None else -abs(measure.auc - 0.5))
    return Explanation(
        title="Could the numbers have given the model away?",
        outlook=outlook,
        verdict=verdict,
        sentence=sentence,
        cautions=_cautions(twin),
        charts=_charts(ranked),
        tables=(_table(twin, ranked),) if ranked else (),
        assumptions=(
            AssumptionCheck(
                "Reports are separate periods",
                "not checked",
                "The test treats every report as independent of the others.",
            ),
        ),
        formulas=FORMULAS,
    )


def differing_measures(twin: Twin) -> list[str]:
    """Each measure that differs on its own, and which way."""
    return [
        f"{measure.name} ({'higher' if measure.auc > 0.5 else 'lower'} in the model)"
        for measure in twin.measures
        if measure.auc is not None and measure.p_holm is not None and measure.p_holm <= twin.alpha
    ]


def _verdict(twin: Twin) -> tuple[Outlook, str, str]:
    deck = f"{twin.real:,} real and {count(twin.simulated, 'simulated report')}"
    standing_out = differing_measures(twin)
    if twin.verdict == "untestable":
        flat = min(twin.real, twin.simulated) > 1 and all(measure.constant for measure in twin.measures)
        why = "no measure varies between reports" if flat else f"{deck} are too few to show a difference"
        return "open", "Cannot be tested", f"The numbers were not compared: {why}."
    if twin.verdict == "different":
        where = (
            f"It shows in {listed(standing_out)}."
            if standing_out
            else "No measure is clearly higher or lower: look at spread, blanks and how they go together."
        )
        return (
            "bad",
            "The numbers differ",
            (
                f"The numbers on the {deck} differ by more than luck would explain "
                f"({p_phrase(twin.p_value)}), so there was a difference for the experts to find. {where}"
            ),
        )
    overall = (
        f"Taken together, the numbers on the {deck} show no clear difference ({p_phrase(twin.p_value)})."
    )
    if standing_out:
        return (
            "open",
            "Inconclusive: only single measures differ",
            (f"{overall} Taken one at a time, there is a difference in {listed(standing_out)}."),
        )
    return (
        "open",
        "Inconclusive: no evidence of a difference",
        (
            f"{overall} That is not a pass: a deck can be too small to show one, and experts may see what "
            "this test cannot."
        ),
    )


def _cautions(twin: Twin) -> tuple[str, ...]:
    cautions = []
    if constant := [measure.name for measure in twin.measures if measure.constant]:
        cautions.append(f"The values of {listed(constant)} do not vary, and were left out.")
    if gaps := [measure.name for measure in twin.measures if measure.real_blanks or measure.simulated_blanks]:
        cautions.append(
            f"There are blanks in {listed(gaps)}. Experts can see a gap, so the overall test counts where "
            "blanks fall. Each AUC leaves them out."
        )
    if twin.reports_tested < twin.real + twin.simulated:
        cautions.append(f"The p-values come from a random sample of {twin.reports_tested:,} of the reports.")
    return tuple(cautions)


def _charts(ranked: list[TwinMeasure]) -> tuple[Chart, ...]:
    aucs = {measure.name: measure.auc for measure in ranked if measure.auc is not None}
    if not aucs:
        return ()
    chart = Chart(
        "How well each measure separates the sources",
        f"{ranked[0].name} separates them most, with an AUC of {ranked[0].auc:.2f}; 0.5 is no separation.",
        Axis("Chance that the simulated value is higher (AUC)", 0, 1),
        Axis(categories=tuple(aucs)),
        (Series("points", tuple(aucs.values()), tuple(range(len(aucs)))),),
        (Guide("x", 0.5, label="No separation"),),
    )
    return (chart,)


def _table(twin: Twin, ranked: list[TwinMeasure]) -> FigureTable:
    how = f"all {twin.labellings:,} labellings" if twin.exact else f"{twin.labellings:,} sampled labellings"
    seed = "" if twin.exact else f" (seed {twin.seed})"
    overall = f"Energy distance {number(twin.energy_distance)}, {p_phrase(twin.p_value)}, from {how}{seed}."
    return FigureTable(
        "Each measure",
        ("Measure", "AUC", "p", "Holm p", "Real blanks", "Simulated blanks"),
        tuple(
            (
                measure.name,
                UNDEFINED if measure.auc is None else f"{measure.auc:.2f}",
                p_number(measure.p_value),
                p_number(measure.p_holm),
                f"{measure.real_blanks:,}",
                f"{measure.simulated_blanks:,}",
            )
            for measure in ranked
        ),
        "" if twin.p_value is None else overall,
    )
