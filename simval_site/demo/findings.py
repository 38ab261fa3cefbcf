"""Tidies the demo's inbox as a modeller would. The decks are random, so decisions follow their results."""

from collections import defaultdict

from django.db.models import Q
from django.utils.text import Truncator

from analysis.features.checks.running import current_checks
from analysis.models import Study, Version
from reviews.findings import decisions
from reviews.findings.create_findings import TITLE_LENGTH, write_finding
from reviews.findings.giveaway_ranking import Tell, ranked_tells
from reviews.findings.merging import merge
from reviews.findings.replies import recipients, reply
from reviews.models import Assumption, Finding, Round
from simval_site.demo.rounds import BY


def add_demo_findings(study: Study) -> None:
    """After the demo's rounds, checks and reviews."""
    naive, revised = study.versions.all()
    tells = {version: _tells(version) for version in (naive, revised)}
    by_measure: defaultdict[str, list[Finding]] = defaultdict(list)
    by_assumption: defaultdict[str, list[Finding]] = defaultdict(list)
    noise = []
    for finding in Finding.objects.filter(study=study).having(Q(expert__scripted=True)).with_sources():
        tell = tells[finding.versions[0]].get(str(finding.measure))
        if finding.measure is None:
            by_assumption[finding.sources.all()[0].about].append(finding)
        elif tell and tell.differences:
            by_measure[tell.name].append(finding)
        else:
            noise.append(finding)

    leads = {
        name: _merged(group, f"“{name}” gives simulated days away") for name, group in by_measure.items()
    }
    for name, lead in leads.items():
        decisions.set_severity([lead], "major", by=BY)
        _fix_if_supported(lead, revised, tells[naive].get(name), tells[revised].get(name))
    if leads:
        _thank_a_judge(max(leads.values(), key=lambda lead: lead.sources.count()), revised)
    still_made = [each.statement for each in Assumption.objects.made_by(revised)]
    for dispute, group in by_assumption.items():
        lead = _merged(group, Truncator(dispute).chars(TITLE_LENGTH))
        if not any(statement in dispute for statement in still_made):
            decisions.mark_fixed([lead], revised, by=BY, reason=f"{revised} no longer assumes it.")
    if noise:
        _dismiss_noise(noise)
    _weigh_failed_comparisons(naive, revised)
    _accept_a_limitation(revised)


def _thank_a_judge(finding: Finding, revised: Version) -> None:
    text = f"Thank you. In {revised}, each day borrows its delays and cancellations from a real day."
    reply([finding], text, by=BY, to=[recipients([finding])[0].expert.number])


def _tells(version: Version) -> dict[str, Tell]:
    return {tell.name: tell for tell in ranked_tells(list(version.rounds.filter(state=Round.State.CLOSED)))}


def _merged(group: list[Finding], title: str) -> Finding:
    if len(group) > 1:
        merge(group[0], group[1:], by=BY)
    decisions.retitle(group[0], title, by=BY)
    return group[0]


def _dismiss_noise(noise: list[Finding]) -> None:
    lead = _merged(noise, "Doubts about figures that show no clear difference")
    decisions.set_measure([lead], None, by=BY)
    reason = "The scripted judges doubt any figure outside its usual range, as real days often are."
    decisions.dismiss([lead], reason, by=BY)


def _fix_if_supported(finding: Finding, revised: Version, before: Tell | None, after: Tell | None) -> None:
    """The difference has gone from the deck, and the figure catches under half as many reports."""
    if before and after and not after.differences and 2 * after.caught < before.caught:
        reason = (
            "Each day now borrows a real day’s conditions. The scripted judges’ ticks on correct calls fell "
            f"from {before.caught} to {after.caught}, against {after.false_alarms} on false alarms, and the "
            "new deck shows no clear difference on this figure. Whether its mean is close enough is for the "
            "checks to say."
        )
        decisions.mark_fixed([finding], revised, by=BY, reason=reason)


def _weigh_failed_comparisons(naive: Version, revised: Version) -> None:
    """An inconclusive comparison is no fix, so those stay open."""
    failed = Finding.objects.having(Q(version=naive, failed_check__kind="comparison"))
    latest = current_checks(revised).filter(kind="comparison").last()
    adequate = {row.key for row in latest.measure_results() if row.verdict == "adequate"} if latest else ()
    for finding in failed:
        decisions.set_severity([finding], "major", by=BY)
        if latest and finding.measure and finding.measure.key in adequate:
            reason = f"Check {latest.number} shows it to be within its tolerance."
            decisions.mark_fixed([finding], revised, by=BY, reason=reason)


def _accept_a_limitation(revised: Version) -> None:
    text = "Each day borrows the conditions of a random day of its month, so storms fall on the wrong dates."
    finding = write_finding(
        revised, "The model does not know the day’s weather", text=text, severity="minor", by=BY
    )
    decisions.accept(
        [finding], "Gate staff are planned from the schedule, before the weather is known.", by=BY
    )
