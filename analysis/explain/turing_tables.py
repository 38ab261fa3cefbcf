"""A scored round's figures."""

from analysis.explain.explanation import FigureTable
from analysis.explain.turing_verdict import level, margin_band, span
from analysis.explain.wording import UNDEFINED, number, p_number, percent
from analysis.stats.turing.score import RoundScore


def score_tables(score: RoundScore) -> tuple[FigureTable, ...]:
    tables = (_panel(score), _controls(score), _expert_tests(score), _expert_habits(score), _cues(score))
    return tuple(table for table in tables if table.rows)


def _panel(score: RoundScore) -> FigureTable:
    panel = score.panel
    how = "exact" if panel.exact else f"{panel.resamples:,} sampled labellings, seed {score.seed}"
    interval = f"{level(panel.interval)} interval" if panel.interval else "Interval"
    return FigureTable(
        "The panel",
        ("Figure", "Value"),
        (
            ("Deck", f"{score.real:,} real and {score.simulated:,} simulated"),
            ("Right calls", f"{panel.correct:,} of {panel.answered:,}"),
            (f"Randomisation test p ({how})", p_number(panel.p_value)),
            ("Experts counted in accuracy", f"{panel.experts_counted:,} of {len(score.experts):,}"),
            ("Balanced accuracy", percent(panel.accuracy, 1)),
            (interval, span(panel.interval, 1)),
            ("Margin", margin_band(score.margin)),
            ("Alpha", number(score.alpha)),
            ("Agreement (Fleiss' kappa)", _two_places(panel.kappa)),
            ("Pooled binomial p (not used)", p_number(panel.binomial_p)),
        ),
        "The pooled binomial test treats judgments as independent. Experts see the same reports and share "
        "hunches, so it condemns good models too often, and no verdict is taken from it. Kappa is 0 when "
        "experts agree only by chance and 1 when they always agree.",
    )


def _controls(score: RoundScore) -> FigureTable:
    controls = score.controls
    rows: tuple[tuple[str, str], ...] = ()
    if controls:
        rows = (
            ("Control reports", f"{len(controls.reports):,}"),
            ("Controls called simulated", percent(controls.caught, 1)),
            ("Real reports called simulated", percent(controls.false_alarms, 1)),
            (
                f"Randomisation test p ({'exact' if controls.exact else 'sampled'})",
                p_number(controls.p_value),
            ),
            ("Noticed", "Yes" if controls.noticed else "No"),
        )
    note = "A control has one figure moved beyond what real periods show. It is in no figure about the model."
    return FigureTable("The controls", ("Figure", "Value"), rows, note)


def _expert_tests(score: RoundScore) -> FigureTable:
    return FigureTable(
        "Each expert",
        (
            "Expert",
            "Right",
            "Share right",
            f"{level(score.experts[0].interval)} interval",
            "Binomial p",
            "Fisher p",
            "Holm p",
            "Could tell",
        ),
        tuple(
            (
                expert.name,
                f"{expert.correct:,} of {expert.answered:,}",
                percent(expert.accuracy),
                span(expert.interval),
                p_number(expert.binomial_p),
                p_number(expert.fisher_p),
                p_number(expert.p_holm),
                "Yes" if expert.p_holm <= score.alpha else "Not shown",
            )
            for expert in score.experts
        ),
        "Both tests are one-sided. Holm p takes the larger of the two and allows for the number of experts.",
    )


def _expert_habits(score: RoundScore) -> FigureTable:
    return FigureTable(
        "How each expert called",
        ("Expert", "Called simulated", "Hit rate", "False alarms", "d′", "AUC", "Counted in accuracy"),
        tuple(
            (
                expert.name,
                f"{expert.called_simulated:,} of {expert.answered:,}",
                percent(expert.hit_rate),
                percent(expert.false_alarm_rate),
                _two_places(expert.d_prime),
                _two_places(expert.auc),
                f"No: {expert.left_out.replace('-', ' ')}" if expert.left_out else "Yes",
            )
            for expert in score.experts
        ),
        "A hit is a simulated report called simulated; a false alarm is a real one called simulated. "
        "Guessing gives a d′ of 0 and an AUC of 0.5. AUC uses the calls that came with a confidence.",
    )


def _cues(score: RoundScore) -> FigureTable:
    return FigureTable(
        "Cues",
        ("Cue", "Ticked", "Hits", "False alarms", "Right when ticked", "Right when not"),
        tuple(
            (
                cue.name,
                f"{cue.ticked:,}",
                f"{cue.caught:,}",
                f"{cue.false_alarms:,}",
                percent(cue.accuracy),
                percent(cue.accuracy_without),
            )
            for cue in score.cues
        ),
        "A cue with many hits and few false alarms points to what the model gets wrong. These are leads to "
        "follow, not tests.",
    )


def _two_places(value: float | None) -> str:
    return UNDEFINED if value is None else f"{value:z.2f}"
