from django.urls import reverse

from analysis.explain.wording import count, listed
from analysis.models import Study
from reviews.panels.states import Occasion
from simval_site.evidence.overview.evidence import Action
from simval_site.evidence.overview.from_people import carry_on
from simval_site.evidence.overview.standing import Standing
from simval_site.quick_start.drafts import is_waiting


def next_step(study: Study, newest: Standing | None) -> Action:
    """The one thing to do next."""
    if is_waiting(study):
        why = "simval has read your files. See that it took them as you meant."
        return Action("Check what simval found", reverse("quick_start", args=[study.slug]), why)
    if newest is None and not study.datasets.exists() and not study.measures.exists():
        why = "One file from the real system and one from the model are enough to begin."
        return Action("Add the two files", reverse("quick_start_files", args=[study.slug]), why)
    upload = reverse("dataset_upload", args=[study.slug])
    if not study.datasets.real().exists() and not study.measures.exclude(target=None).exists():
        why = "A spreadsheet or CSV from the real system: one row for each period, or a log of events."
        return Action("Upload the real data", f"{upload}?kind=real", why)
    if newest is None or newest.version.output() is None:
        version = f"&version={newest.version.pk}" if newest else ""
        why = "The same measures, as the model gave them."
        return Action("Upload the model’s output", f"{upload}?kind=simulated{version}", why)
    open_ended = [
        str(measure) for measure in study.measures.filter(primary=True, tolerance_high=None, criterion="")
    ]
    if open_ended and not any(each.verdict for each in newest.evidence):
        why = f"Say how close is close enough for {listed(open_ended, 4)}, before you see any results."
        return Action("State the tolerances", reverse("measures", args=[study.slug]), why)
    if open_ended and newest.comparison.outlook == "open" and not newest.comparison.action:
        why = f"No model can pass until you say how close is close enough for {listed(open_ended, 4)}."
        return Action("State the tolerances", reverse("measures", args=[study.slug]), why)
    return _with_evidence(study, newest)


def _with_evidence(study: Study, newest: Standing) -> Action:
    version = newest.version
    unfinished: list[Occasion] = []
    for occasions in version.rounds, version.lineups, version.reviews:
        unfinished += occasions.exclude(state="closed")
    if under_way := carry_on(unfinished):
        return under_way
    inbox = f"{reverse('findings', args=[study.slug])}?version={version.pk}&status=open"
    findings = study.findings.open_in(version).count()
    if findings and any(each.outlook == "bad" for each in newest.evidence):
        why = f"{version} has failed a test. Mend the model, and upload its output as a new version."
        return Action(f"Work through {count(findings, 'open finding')}", inbox, why)
    earlier = study.versions.filter(pk__lt=version.pk).last()
    tested = newest.comparison.verdict or newest.turing_test.verdict
    if earlier and not tested and (earlier.checks.exists() or earlier.rounds.exists()):
        why = "The same checks and the same design of round, in one step."
        return Action(f"Repeat the tests of {earlier}", reverse("repeat", args=[study.slug, version.pk]), why)
    if newest.comparison.outlook == "bad" and not newest.comparison.action:
        why = "Mend the model, and add its output as a new version to see what has changed."
        return Action("Add a new version", reverse("version_drop", args=[study.slug]), why)
    # The comparison teaches most for the least work. Then what is not started comes before what is part done.
    for each in newest.comparison, *sorted(newest.besides_the_comparison, key=lambda e: bool(e.verdict)):
        if each.action:
            return each.action
    if findings:
        why = "Mark each as fixed, or accept it as a limitation."
        return Action(f"Settle {count(findings, 'open finding')}", inbox, why)
    return Action("Go to the dossier", reverse("dossiers", args=[study.slug]), "Every step has evidence.")
