"""A scored round, in words, charts and tables."""

from analysis.explain.explanation import AssumptionCheck, Explanation
from analysis.explain.turing_charts import score_charts
from analysis.explain.turing_tables import score_tables
from analysis.explain.turing_verdict import level, margin_band, word_verdict
from analysis.explain.wording import count, listed, p_phrase, percent
from analysis.notes import Note, NoteKind
from analysis.stats.turing.judgments import FEWEST_TO_GENERALISE
from analysis.stats.turing.score import RoundScore
from analysis.stats.turing.twin import Twin

LEFT_OUT = {
    "unfinished": "did not answer every report",
    "nearly-all-real": "called more than nine reports in ten real",
    "nearly-all-simulated": "called more than nine reports in ten simulated",
}

FORMULAS = (
    "Panel test: a report scores 10 for each call of simulated, less 10 times each of its experts' share of "
    "such calls (rounded). p is the share of all relabellings of the reports that give the simulated ones a "
    "total at least as high.",
    "Accuracy: the mean of the share right on real reports and the share right on simulated ones. Its "
    "interval is Wilson's, with a t quantile and an effective number of judgments that allows for "
    "differences between reports and between experts.",
    "Each expert: the larger p of the one-sided binomial and Fisher tests, adjusted by Holm's method for the "
    "number of experts.",
    "Verdict: distinguishable if the panel's p is at most alpha. Otherwise indistinguishable if the interval "
    "is inside the margin and no expert's adjusted p is at most alpha. Otherwise inconclusive.",
)
CONTROLS_FORMULA = (
    "Controls: the panel test again, on the real and control reports alone. If its p is above alpha, a pass "
    "becomes inconclusive. Calls on controls enter no other figure."
)


def explain_score(score: RoundScore, twin: Twin | None = None) -> Explanation:
    """Puts a Turing test's score into words and charts.

    Args:
        score: From `score_round`.
        twin: From `numerical_twin`. With it, the verdict also says when the numbers differ.

    Returns:
        An explanation, with its `verdict`, `sentence`, `cautions`, `charts` and `tables`.

    Example:
        >>> deck = {str(n): "real" if n <= 5 else "simulated" for n in range(1, 11)}
        >>> calls = [simval.Judgment("A", report, source, source) for report, source in deck.items()]
        >>> simval.explain_score(simval.score_round(calls)).outlook
        'bad'
    """
    outlook, verdict, sentence = word_verdict(score, twin)
    if not score.panel.answered:
        return Explanation("Turing test", outlook, verdict, sentence)
    return Explanation(
        title="Turing test",
        outlook=outlook,
        verdict=verdict,
        sentence=sentence,
        cautions=(*_who_counts(score), *_seeming_conflicts(score)),
        charts=score_charts(score),
        tables=score_tables(score),
        assumptions=_assumptions(score),
        formulas=(*FORMULAS, CONTROLS_FORMULA) if score.controls else FORMULAS,
    )


def _who_counts(score: RoundScore) -> list[str]:
    cautions: list[str] = []
    counted = score.panel.experts_counted
    if 0 < counted < FEWEST_TO_GENERALISE:
        whom = "this expert" if counted == 1 else "these experts"
        cautions.append(
            Note(
                f"The accuracy rests on {count(counted, 'expert')}. With fewer than five, it speaks for "
                f"{whom} only: others might do better.",
                NoteKind.ASSUMPTION,
            )
        )
    for why, wording in LEFT_OUT.items():
        if names := [expert.name for expert in score.experts if expert.left_out == why]:
            cautions.append(
                Note(
                    f"{listed(names)} {wording}. Their calls count in the panel's test but not in "
                    "its accuracy.",
                    NoteKind.LEFT_OUT,
                )
            )
    if unanswered := sum(not report.answered for report in score.reports):
        text = f"Nobody answered {unanswered:,} of the {count(len(score.reports), 'report')}."
        cautions.append(Note(text, NoteKind.LEFT_OUT))
    return cautions


def _seeming_conflicts(score: RoundScore) -> list[str]:
    panel, interval = score.panel, score.panel.interval
    cautions = []
    if (
        panel.p_value is not None
        and panel.binomial_p is not None
        and panel.binomial_p <= score.alpha < panel.p_value
    ):
        cautions.append(
            f"The pooled binomial test looks significant ({p_phrase(panel.binomial_p)}), but it treats every "
            "judgment as independent and ignores how often each call was made. No verdict is taken from it."
        )
    if interval is None:
        return cautions
    if score.verdict == "distinguishable" and interval.low <= 0.5:
        cautions.append(
            "The interval for accuracy reaches chance although the panel's test finds a difference. The test "
            "asks whether these experts could tell, from every call; the interval also allows for other "
            "experts. The verdict follows the test."
        )
    elif score.verdict == "distinguishable" and interval.high <= 0.5 + score.margin:
        cautions.append(
            "The experts' edge is small: their accuracy is within the margin of "
            f"{margin_band(score.margin)}. Whether it matters depends on what gave the model away."
        )
    elif score.verdict != "distinguishable" and interval.low > 0.5:
        cautions.append(
            Note(
                f"The {level(interval)} interval for accuracy lies just above chance, although the panel's "
                "test finds no clear difference. The experts may have a slight edge.",
                NoteKind.ASSUMPTION,
            )
        )
    elif score.reason != "below-chance" and interval.high < 0.5:
        cautions.append(
            Note(
                f"The panel's accuracy, {percent(panel.accuracy)}, is clearly below chance. The experts may "
                "see a difference and have it backwards: ask what made a report look real.",
                NoteKind.ASSUMPTION,
            )
        )
    return cautions


def _assumptions(score: RoundScore) -> tuple[AssumptionCheck, ...]:
    counted = score.panel.experts_counted
    return (
        AssumptionCheck(
            "Enough experts to speak for others",
            "no sign against" if counted >= FEWEST_TO_GENERALISE else "doubtful",
            f"{counted:,} of {count(len(score.experts), 'expert')} answered every report and used both "
            "calls. The interval is reliable from five.",
        ),
        _attention(score),
        AssumptionCheck(
            "Reports are separate periods, drawn at random",
            "not checked",
            "The verdict covers only what the reports show, in periods like these.",
        ),
    )


def _attention(score: RoundScore) -> AssumptionCheck:
    if score.controls is None:
        return AssumptionCheck(
            "The experts were blind, and tried",
            "not checked",
            "The calls alone cannot show this. Experts who guess without looking would pass any model.",
        )
    return AssumptionCheck(
        "The experts looked at the reports",
        "no sign against" if score.controls.noticed else "doubtful",
        "Judged by the controls, each with one figure plainly altered. They show attention, and not that "
        "the experts would see a finer fault, or that they were blind.",
    )
