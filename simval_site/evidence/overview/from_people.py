"""Evidence from experts and modellers."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from django.db.models import Prefetch
from django.urls import reverse
from django.utils.text import Truncator

from analysis.explain.wording import count, percent
from analysis.models import Check, Version
from analysis.stats.turing.judgments import FEWEST_TO_GENERALISE
from reviews.assumptions.register import register
from reviews.models import Assumption, Review, Round
from reviews.panels.states import Occasion
from reviews.panels.unimported_rounds import unimported_rounds
from reviews.rounds.verdict_caveats import on_calibration_data, output_changed, verdict_caveats
from simval_site.evidence.overview.closed_reviews import summary_of
from simval_site.evidence.overview.evidence import Action, Evidence, one_verdict, tallied, worst
from simval_site.evidence.overview.from_checks import what_checks_found

if TYPE_CHECKING:
    from reviews.rounds.brief import Brief


def face_validity(version: Version) -> Evidence:
    slug = version.study.slug
    runs = Prefetch("questions__tested_by", Check.objects.only("created_at"))
    reviews = list(version.reviews.defer("showing").prefetch_related(runs))
    closed = [review for review in reviews if review.state == Review.State.CLOSED]
    held = [summary_of(review) for review in closed]
    results = [each.brief for each in held]
    by_people = any(each.by_people for each in held)
    verdict = one_verdict(result.verdict for result in results) if results else ""
    output = version.output()
    lapsed = held and not any(output and output.fingerprint == each.output_fingerprint for each in held)
    why = "Ask people who know the system whether its output looks reasonable."
    plan = Action("Plan a review", f"{reverse('review_new', args=[slug])}?version={version.pk}", why)
    return Evidence(
        "Face validity",
        closed[0].get_absolute_url() if len(closed) == 1 else reverse("reviews", args=[slug]),
        f"{verdict} (out of date)" if lapsed else verdict,
        worst(result.outlook for result in results),
        (
            *(f"{r}: {e.sentence}" for r, e in zip(closed, results, strict=True)),
            *_still_open(reviews),
            *unimported_rounds(version, "review"),
        ),
        () if by_people else ("No expert has reviewed the output for face validity.",),
        action=carry_on(reviews) or (None if by_people else plan),
    )


def assumptions(version: Version, input_checks: Sequence[Check]) -> Evidence:
    url, status = reverse("assumptions", args=[version.study.slug]), Assumption.Status
    entries = [e for e in register(version.study, version, False) if e.assumption.status != status.WITHDRAWN]
    statuses = [entry.assumption.status for entry in entries]
    details = [f"Checks on input data: {what_checks_found(input_checks)}."] if input_checks else []
    gaps = [] if input_checks else ["No input data has been fitted or tested."]
    if not entries:
        action = Action("List the assumptions", url, "Write down what the model takes for granted.")
        gaps.insert(0, "No assumption is on record.")
        return Evidence("Assumptions", url, details=tuple(details), gaps=tuple(gaps), action=action)
    marks = tallied(entry.assumption.get_status_display() for entry in entries)
    conflicts = tuple(f"{entry.assumption}: {entry.conflict}" for entry in entries if entry.conflict)
    if untested := statuses.count(status.UNTESTED):
        gaps.insert(0, f"Untested: {count(untested, 'assumption')}.")
    if contradicted := statuses.count(status.CONTRADICTED):
        verdict, outlook = f"{contradicted} of {len(entries)} contradicted", "bad"
    elif (
        untested or conflicts or status.INCONCLUSIVE in statuses or "bad" in (c.outlook for c in input_checks)
    ):
        verdict, outlook = "Not all settled", "open"
    else:
        verdict, outlook = "All supported or accepted", "plain"
    return Evidence(
        "Assumptions",
        url,
        verdict,
        outlook,
        (f"As the modellers mark them: {marks}.", *details),
        tuple(gaps),
        conflicts,
        Action("Test the assumptions", url, "Some have no evidence yet.") if untested else None,
        fault=_first_contradicted([entry.assumption for entry in entries]),
    )


def _first_contradicted(assumptions: Sequence[Assumption]) -> str:
    statements = [each.statement for each in assumptions if each.status == Assumption.Status.CONTRADICTED]
    if not statements:
        return ""
    return f"{'Among them' if len(statements) > 1 else 'It is'}: “{Truncator(statements[0]).words(25)}”"


def turing_test(version: Version) -> Evidence:
    from reviews.rounds.brief import brief_of  # scipy loads only when it is needed

    slug = version.study.slug
    rounds = list(version.rounds.all())  # a seal is large, and only a pass needs its own again
    closed = [round for round in rounds if round.state == Round.State.CLOSED]
    by_people = any(not round.scripted and round.score["panel"]["answered"] for round in closed)
    why = "See whether experts can tell its reports from real ones."
    plan = Action("Ask the experts", f"{reverse('ask_experts', args=[slug])}?version={version.pk}", why)
    verdict = one_verdict(round.verdict.capitalize() for round in closed) if closed else ""
    passed = [round for round in closed if round.outlook == "good"]
    lapsed = [round for round in passed if output_changed(round)]
    briefs = {round: brief_of(round) for round in closed}
    qualifiers = {
        **{words: True for brief in briefs.values() for words in brief.qualifiers},
        "scripted judgments": any(round.scripted for round in closed),
        "out of date": bool(lapsed),
        "calibration data": bool(passed) and all(map(on_calibration_data, passed)),
        "these experts only": any(r.score["panel"]["experts_counted"] < FEWEST_TO_GENERALISE for r in passed),
    }
    if applying := [words for words, applies in qualifiers.items() if applies]:
        verdict += f" ({'; '.join(applying)})"
    return Evidence(
        "Turing test",
        closed[0].get_absolute_url() if len(closed) == 1 else reverse("rounds", args=[slug]),
        verdict,
        worst("open" if round in lapsed else briefs[round].outlook for round in closed),
        (
            *map(_round_in_brief, closed, briefs.values()),
            *_still_open(rounds),
            *unimported_rounds(version, "round"),
        ),
        () if by_people else (_not_judged(version, has_round=bool(closed)),),
        tuple(text for round in passed for text in verdict_caveats(round)),
        carry_on(rounds) or (None if by_people else plan),
    )


def _round_in_brief(round: Round, brief: "Brief") -> str:
    panel, counted = round.score["panel"], round.score["panel"]["experts_counted"]
    if panel["accuracy"] is None:
        return f"{round}: {round.verdict}. No expert finished with answers that give an accuracy."
    who = count(counted, "scripted judge" if round.scripted else "expert")
    limit = " With fewer than five, it speaks for them only." if counted < FEWEST_TO_GENERALISE else ""
    if round.score["reason"] == "controls-missed":
        limit += " The panel missed the controls, so nothing shows that it looked."
    reports = count(round.real_count + round.simulated_count, "report")
    return (
        f"{round}: {round.verdict}. On {reports}, {who} got "
        f"{percent(panel['accuracy'])} right, where guessing gives 50%.{limit} {brief.remarks}"
    ).strip()


def _still_open(sittings: Sequence[Round | Review]) -> list[str]:
    return [f"{each} is open." for each in sittings if each.state == "open"]


def carry_on(sittings: Sequence[Occasion]) -> Action | None:
    for state, verb, why in (
        ("open", "Follow", "is open. Send the links, and close it when the experts have finished."),
        ("draft", "Finish planning", "is still a draft."),
    ):
        for each in sittings:
            if each.state == state:
                return Action(f"{verb} {str(each).lower()}", each.get_absolute_url(), f"{each} {why}")
    return None


def _not_judged(version: Version, *, has_round: bool) -> str:
    """An earlier version's failure must not drop out of sight because the test was never repeated."""
    gap = "No blinded round has been judged by experts on this version."
    earlier = version.study.rounds.filter(version__lt=version.pk, state=Round.State.CLOSED)
    last = None if has_round else earlier.select_related("version").order_by("pk").last()
    if last and last.outlook == "bad":
        gap += f" {last.version} failed its last one{' (scripted)' if last.scripted else ''}."
    return gap
