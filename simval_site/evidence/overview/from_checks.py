"""Evidence from statistical checks."""

from collections.abc import Sequence
from dataclasses import replace

from django.urls import reverse

from analysis.explain.wording import count, listed
from analysis.features.checks.reruns import is_out_of_date
from analysis.models import Check, Dataset, Version
from analysis.notes import Note, NoteKind
from reviews.verification.checklist import checklist
from simval_site.evidence.overview.evidence import Action, Evidence, one_verdict, tallied, worst


def verification(version: Version, checks: Sequence[Check]) -> Evidence:
    url = f"{reverse('verification', args=[version.study.slug])}?version={version.pk}"
    lines = checklist(version)
    undone = [line.label.lower() for line in lines if line.entry is None]
    details, gaps = [], []
    if done := len(lines) - len(undone):
        details.append(f"Checklist: {done} of {len(lines)} items recorded.")
    if undone:
        gaps.append(f"Not recorded on the verification checklist: {listed(undone)}.")
    if checks:
        details.append(f"Automatic checks: {what_checks_found(checks)}.")
    else:
        gaps.append("No automatic verification check has been run.")
    outlook = worst([*map(_outlook, checks), "open" if gaps else "plain"])
    verdicts = {"bad": "A fault was found", "open": "Partly done" if gaps else "Not settled"}
    return Evidence(
        "Verification",
        url,
        verdicts.get(outlook, "No fault found") if details else "",
        outlook if details else "plain",
        tuple(details),
        tuple(gaps),
        _staleness(checks),
        Action("Verify the model", url, "Show that the program does what it was meant to.") if gaps else None,
    )


def comparison(version: Version, checks: Sequence[Check]) -> Evidence:
    label, url = "Statistical comparison", reverse("checks", args=[version.study.slug])
    whole = [check for check in checks if check.declared.every_measure]
    failed_alone = [check for check in checks if check not in whole and check.outlook == "bad"]
    alone = [Note(_failure_alone(check), NoteKind.DISAGREEMENT) for check in failed_alone]
    if not whole:
        gap = "The output has not been compared with the real system on every measure."
        return Evidence(label, url, gaps=(gap,), cautions=tuple(alone), action=_next_comparison(version, []))
    evidence = _verdict_of(label, url, whole, tuple(map(_measures_of, whole)))
    contradicted = any(check.measure is None or check.measure.primary for check in failed_alone)
    return replace(
        evidence,
        outlook=worst([evidence.outlook, "open"]) if contradicted else evidence.outlook,
        gaps=("No comparison has used held-back data.",) if _tuned_only(whole) else (),
        cautions=(*alone, *evidence.cautions),
        action=_next_comparison(version, whole),
    )


def _failure_alone(check: Check) -> str:
    if check.measure:
        return f"Taken alone, {check.measure} is inadequate (check {check.number})."
    return f"{check}: {check.verdict_word.lower()}."


def adequacy(version: Version, checks: Sequence[Check]) -> Evidence:
    label, url = "Against a reference", reverse("checks", args=[version.study.slug])
    if not checks:
        return Evidence(label, url, gaps=("The output has not been tested against a reference.",))
    return _verdict_of(
        label, url, checks, tuple(f"{check}: {check.verdict_word.lower()}." for check in checks)
    )


def _verdict_of(label: str, url: str, checks: Sequence[Check], details: tuple[str, ...]) -> Evidence:
    stale = _staleness(checks)
    qualifier = " (out of date)" if stale else " (against calibration data)" if _tuned_only(checks) else ""
    # What weakens a pass belongs beside the pass.
    weaknesses = [text for check in checks if check.outlook == "good" for text in check.explained().cautions]
    return Evidence(
        label,
        checks[0].get_absolute_url() if len(checks) == 1 else url,
        one_verdict(check.verdict_word for check in checks) + qualifier,
        worst(map(_outlook, checks)),
        details,
        cautions=(*stale, *weaknesses),
    )


def _tuned_only(checks: Sequence[Check]) -> bool:
    return all(check.real_use == Dataset.Use.CALIBRATION for check in checks)


def what_checks_found(checks: Sequence[Check]) -> str:
    words = {"bad": "found a problem", "open": "left it unsettled"}
    return tallied(words.get(_outlook(check), "found nothing wrong") for check in checks)


def _outlook(check: Check) -> str:
    """A pass lapses when its data or settings change. A failure stands until it is rerun."""
    return "open" if check.outlook == "good" and is_out_of_date(check) else check.outlook


def _staleness(checks: Sequence[Check]) -> tuple[str, ...]:
    stale = [str(check.number) for check in checks if is_out_of_date(check)]
    noun = "check" if len(stale) == 1 else "checks"
    return (f"The data or settings of {noun} {listed(stale)} have since changed.",) if stale else ()


def _measures_of(check: Check) -> str:
    primary = [row for row in check.measure_results() if row.primary]
    real = check.provenances().get("real")
    against = f"“{real.name}”" if real else "the stated figures"
    found = tallied(row.verdict_words for row in primary) or "nothing to test"
    text = f"Against {against}, on {count(len(primary), 'primary measure')}: {found} (check {check.number})."
    for row in check.breakdown_results():
        if row.tolerance and (
            row.verdict == "inadequate" or (check.outlook == "open" and row.outlook != "good")
        ):
            text += f" {row.label}: {row.summary}"
    return text


def _next_comparison(version: Version, done: Sequence[Check]) -> Action | None:
    """Calibration data first: held-back data is a fair test only once, so it waits for a version worth it."""
    real = version.study.datasets.real()
    if not done:
        return _compare(version, real.filter(use=Dataset.Use.CALIBRATION).last() or real.last())
    if stale := next(filter(is_out_of_date, done), None):
        rerun = reverse("check_rerun", args=[version.study.slug, stale.number])
        return Action(
            f"Run check {stale.number} again", rerun, "Its data or settings have changed.", posted={}
        )
    if old := next((check for check in done if check.method_is_superseded), None):
        rerun = reverse("check_rerun", args=[version.study.slug, old.number])
        return Action(f"Run check {old.number} again", rerun, "Its method has been corrected.", posted={})
    held_back = real.filter(use=Dataset.Use.VALIDATION).last()
    if held_back and all(
        check.real_use == Dataset.Use.CALIBRATION and check.outlook != "bad" for check in done
    ):
        return _compare(version, held_back)
    return None


def _compare(version: Version, real: Dataset | None) -> Action:
    return Action(
        f"Compare with “{real}”" if real else "Compare with the real figures",
        reverse("compare_version", args=[version.study.slug, version.pk]),
        "simval picks the right test for each measure, and says why.",
        posted={"real": real.pk} if real else {},
    )
