"""What a round's results page shows before anything is unfolded."""

from collections import Counter
from dataclasses import dataclass

from django.urls import reverse

from analysis.explain.caution_ranking import split_cautions
from analysis.explain.turing_twin import differing_measures
from analysis.explain.turing_verdict import verdict_paragraphs
from analysis.features.checks.views.next_step import NextStep
from analysis.notes import NoteKind
from analysis.stats.turing.standouts import find_standouts
from analysis.stats.turing.tallies import CueScore
from reviews.rounds.results import JudgedReport, RoundResults

MOST_CUES, MOST_QUOTATIONS = 3, 2
ACCURACY_CHART, REPORTS_CHART = 0, 1
# The kinds of caution that could undo each verdict, gravest first. A flaw in the blind only hurts a model,
# and data that it was fitted to only helps it.
COULD_UNDO = {
    "indistinguishable": (
        *(NoteKind.SCRIPTED, NoteKind.OUT_OF_DATE, NoteKind.DATA_USE, NoteKind.HINDSIGHT),
        *(NoteKind.ROW_DOUBT, NoteKind.LEFT_OUT, NoteKind.ASSUMPTION),
    ),
    "distinguishable": (
        NoteKind.SCRIPTED,
        NoteKind.OUT_OF_DATE,
        NoteKind.BLIND,
        NoteKind.ROW_DOUBT,
        NoteKind.LEFT_OUT,
    ),
    "inconclusive": (NoteKind.SCRIPTED, NoteKind.OUT_OF_DATE, NoteKind.ROW_DOUBT, NoteKind.LEFT_OUT),
}


@dataclass(frozen=True)
class Highlights:
    paragraphs: list[str]  # of the verdict's box
    cautions: list[str]
    other_cautions: list[str]
    chart: int  # the place, among the explanation's charts, of the one that shows the verdict
    exposed: bool  # something gave the model away, so the rest are more than leads
    giveaways: list[JudgedReport]
    cues: list[CueScore]
    differing: list[str]  # measures that differ on their own, unless the box has named them
    quotations: list[tuple[str, int]]  # with how many times each was written
    next_step: NextStep


def highlights_of(results: RoundResults) -> Highlights:
    score, giveaways = results.score, results.giveaways()
    explanation = results.explanation
    grave, others = split_cautions(explanation.cautions, explanation.outlook, COULD_UNDO[score.verdict])
    stood_out = find_standouts(score).lopsided
    about_reports = score.reason == "controls-missed" or (stood_out and score.verdict != "distinguishable")
    said = Counter(remark.text for each in giveaways for remark in each.remarks if remark.call != "real")
    return Highlights(
        paragraphs=verdict_paragraphs(score, results.twin),
        cautions=grave,
        other_cautions=others,
        chart=REPORTS_CHART if about_reports else ACCURACY_CHART,
        exposed=score.verdict == "distinguishable",
        giveaways=giveaways,
        cues=[cue for cue in score.cues if cue.caught > cue.false_alarms][:MOST_CUES],
        differing=[] if results.twin.verdict == "different" else differing_measures(results.twin),
        quotations=said.most_common(MOST_QUOTATIONS),
        next_step=_next_step(results, stood_out),
    )


def _next_step(results: RoundResults, stood_out: bool) -> NextStep:
    round, score = results.round, results.score
    slug = round.study.slug
    deck = reverse("round_deck", args=[slug, round.number])
    another = f"{reverse('round_new', args=[slug])}?version={round.version_id}"
    if score.verdict == "distinguishable":
        why = "Mend what gave the model away, then repeat this round on the new version."
        return NextStep(why, "Go to the findings", reverse("findings", args=[slug]))
    if score.reason == "controls-missed":
        why = "Check that the experts have the time, and know these figures. Then try again."
        return NextStep(why, "Plan another round", another)
    if score.reason in ("expert-can-tell", "below-chance"):
        return NextStep(
            "Find out what the experts went by, starting with their comments.", "Read the comments", deck
        )
    if score.verdict == "inconclusive":
        return NextStep("Run a round that is large enough to settle it.", "Plan another round", another)
    if stood_out:
        return NextStep("See what is odd about the reports that stood out.", "See those reports", deck)
    if results.twin.verdict == "different":
        why = "The experts missed a difference. A comparison with the real data shows whether it matters."
        return NextStep(why, "Go to the checks", reverse("checks", args=[slug]))
    why = "A Turing test is one kind of evidence. See what else this version needs."
    return NextStep(why, "Go to the overview", round.study.get_absolute_url())
