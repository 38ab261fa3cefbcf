"""A round's design, and what it can be expected to show."""

import math

from analysis.charts.spec import Axis, Chart, Series
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable
from analysis.explain.turing_verdict import margin_band
from analysis.explain.wording import count, number, percent
from analysis.stats.turing.decks import Deck
from analysis.stats.turing.judgments import FEWEST_TO_GENERALISE
from analysis.stats.turing.planning import CONTROLS_CAUGHT, RoundPlan, Scenario

GOOD_CHANCE = 0.75  # the usual deck, with its controls, comes a little under 80%


def explain_plan(plan: RoundPlan) -> Explanation:
    passes, exposes = plan.passes_good_model, plan.exposes_bad_model
    return Explanation(
        title="What this round can show",
        outlook="plain" if min(passes, exposes) >= GOOD_CHANCE else "open",
        verdict=_headline(passes, exposes),
        sentence=(
            f"With {deck_text(Deck(plan.real, plan.simulated, plan.controls))} and "
            f"{count(plan.experts, 'expert')}, the chance of passing a perfect model is {about(passes)}. "
            f"The chance of exposing a model that experts call rightly {percent(plan.obvious_flaw.accuracy)} "
            f"of the time is {about(exposes)}; at {percent(plan.subtle_flaw.accuracy)} of the time, it is "
            f"{about(plan.subtle_flaw.distinguishable)}."
        ),
        cautions=_advice(plan),
        charts=(_chart(plan),),
        tables=(_table(plan),),
        assumptions=(
            AssumptionCheck(
                "Every expert finishes",
                "not checked",
                "The simulated experts answer every report, are equally able and favour neither call."
                + (f" They catch {percent(CONTROLS_CAUGHT)} of the controls." if plan.controls else ""),
            ),
            AssumptionCheck(
                "Experts share hunches",
                "not checked",
                "Some reports look odd to everyone. Except for the independent guessers, two experts' "
                "impressions of one report are taken to correlate at "
                f"{number(plan.shared_hunches.shared_hunch)}.",
            ),
        ),
        formulas=(
            "Each simulated expert calls by the sign of a normal impression of the report, part shared and "
            "part their own. Each simulated round is judged by the rule that scores a real one, with alpha "
            f"{number(plan.alpha)} and a margin of {margin_band(plan.margin)}.",
        ),
    )


def deck_text(deck: Deck) -> str:
    if deck.controls:
        return (
            f"{deck.real:,} real, {deck.simulated:,} simulated and {count(deck.controls, 'control report')}"
        )
    return f"{deck.real:,} real and {count(deck.simulated, 'simulated report')}"


def _headline(passes: float, exposes: float) -> str:
    if min(passes, exposes) >= GOOD_CHANCE:
        return "Likely to pass a good model and to expose a bad one"
    if exposes >= GOOD_CHANCE:
        doubt = "unlikely to" if passes < 0.5 else "may not"
        return f"Likely to expose a bad model, but {doubt} pass a good one"
    if passes >= GOOD_CHANCE:
        return "Likely to pass a good model, but may not expose a bad one"
    return "Too small to be sure of a verdict either way"


def _advice(plan: RoundPlan) -> tuple[str, ...]:
    advice = []
    if plan.passes_good_model < GOOD_CHANCE and plan.shared_hunches.inconclusive > 1 - GOOD_CHANCE:
        advice.append(
            f"Even for a perfect model, the chance of an inconclusive round is "
            f"{about(plan.shared_hunches.inconclusive)}. More reports, evenly split, usually help most."
        )
    if plan.subtle_flaw.indistinguishable > 2 * plan.alpha:
        advice.append(
            f"The margin is wide: the chance of passing a model that experts call rightly "
            f"{percent(plan.subtle_flaw.accuracy)} of the time is "
            f"{about(plan.subtle_flaw.indistinguishable)}."
        )
    if plan.experts < FEWEST_TO_GENERALISE:
        advice.append("With fewer than five experts, the result will speak for these experts only.")
    return tuple(advice)


def _chance(share: float) -> str:
    """A simulation cannot show that something is certain or impossible."""
    return "under 1%" if share < 0.01 else "over 99%" if share > 0.99 else percent(share)


def about(share: float) -> str:
    return f"about {percent(share)}" if 0.01 <= share <= 0.99 else _chance(share)


def _scenarios(plan: RoundPlan) -> dict[str, Scenario]:
    return {
        "Perfect model, independent guesses": plan.independent_guessers,
        "Perfect model, shared hunches": plan.shared_hunches,
        f"Flawed model, {percent(plan.subtle_flaw.accuracy)} right": plan.subtle_flaw,
        f"Flawed model, {percent(plan.obvious_flaw.accuracy)} right": plan.obvious_flaw,
    }


def _chart(plan: RoundPlan) -> Chart:
    shown = plan.shared_hunches, plan.subtle_flaw, plan.obvious_flaw
    places = tuple(range(len(shown)))
    models = ("Perfect", *(f"Flawed: {percent(case.accuracy)} right" for case in shown[1:]))
    return Chart(
        "The chance of each verdict",
        f"The chance of passing a perfect model is {about(plan.passes_good_model)}, and of exposing a "
        f"clearly flawed one {about(plan.exposes_bad_model)}.",
        Axis("The model", categories=models),
        Axis("Chance", 0, 1, percent=True),
        (
            Series("bars", places, tuple(case.indistinguishable for case in shown), "Passed", "good"),
            Series("bars", places, tuple(case.inconclusive for case in shown), "Inconclusive", "muted"),
            Series("bars", places, tuple(case.distinguishable for case in shown), "Exposed", "bad"),
        ),
    )


def _table(plan: RoundPlan) -> FigureTable:
    return FigureTable(
        "The chance of each verdict",
        ("If the truth is", "Passed", "Inconclusive", "Exposed"),
        tuple(
            (name, _chance(case.indistinguishable), _chance(case.inconclusive), _chance(case.distinguishable))
            for name, case in _scenarios(plan).items()
        ),
        f"Passed is the verdict indistinguishable; exposed is distinguishable. Each row comes from "
        f"{plan.rounds:,} simulated rounds (seed {plan.seed}), and is good to about "
        f"{100 / math.sqrt(plan.rounds):.0f} percentage points.",
    )
