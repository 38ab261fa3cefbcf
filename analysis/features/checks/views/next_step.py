"""What to do after reading a check."""

from dataclasses import dataclass

from django.urls import reverse

from analysis.explain.explanation import Explanation
from analysis.models import Check, Dataset
from analysis.notes import NoteKind, of_kind


@dataclass(frozen=True)
class NextStep:
    why: str
    label: str
    url: str


def next_step_after(check: Check, explanation: Explanation) -> NextStep:
    slug = check.study.slug
    if check.version is None:
        why = "Record what this says of the model’s inputs against the assumption that it tests."
        return NextStep(why, "Go to the assumptions", reverse("assumptions", args=[slug]))
    if check.outlook == "bad":
        why = "Mend the model, and add its output as a new version to see what has changed."
        return NextStep(why, "Add a new version", reverse("version_drop", args=[slug]))
    if check.declared.by_measure:
        return _after_a_comparison(check, explanation)
    why = "This is one kind of evidence. See what else this version needs."
    if check.outlook == "open":
        why = "This check settles nothing yet. More runs may: add them, and run it again."
    return NextStep(why, "Go to the overview", check.study.get_absolute_url())


def _after_a_comparison(check: Check, explanation: Explanation) -> NextStep:
    assert check.version
    study = check.study
    rows = [row for row in check.measure_results() if row.primary or not check.declared.every_measure]
    if check.outlook == "open" and any(not (row.tolerance or row.criterion) for row in rows):
        why = "Finding no difference is not a pass. Say how large an error would not matter."
        return NextStep(why, "State the tolerances", reverse("measures", args=[study.slug]))
    is_tuned = check.outlook == "good" and check.real_use == Dataset.Use.CALIBRATION
    if is_tuned and study.datasets.real().filter(use=Dataset.Use.VALIDATION).exists():
        why = "If this is the version that you mean to use, confirm the pass on the held-back data."
        return NextStep(why, "Go to the checks", reverse("checks", args=[study.slug]))
    remedies = of_kind(explanation.cautions, NoteKind.NEXT_STEP) if check.outlook == "open" else []
    if check.outlook == "plain":
        remedies = ["For a verdict, add output with more runs or more periods."]
    if check.version.rounds.exists():
        why = remedies[0] if remedies else "See what else this version needs."
        return NextStep(why, "Go to the overview", study.get_absolute_url())
    why = "People who know the system may see what the figures cannot."
    url = f"{reverse('ask_experts', args=[study.slug])}?version={check.version_id}"
    return NextStep(" ".join([*remedies[:1], why]), "Ask the experts", url)
