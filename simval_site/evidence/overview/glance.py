"""A version at a glance. The overview and the dossier's first page both say this."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from analysis.checks.lead_sentence import lead_sentence
from analysis.checks.measure_rows import MeasureRow, change_between, measure_rows
from analysis.explain.caution_ranking import split_cautions
from analysis.explain.explanation import Explanation
from analysis.explain.wording import listed
from analysis.features.checks.reruns import is_out_of_date
from analysis.models import Check, Dataset, Study, Version
from analysis.models.checks import CheckQuerySet
from analysis.notes import Note, NoteKind, kind_of_note, of_kind
from simval_site.evidence.overview.evidence import Evidence
from simval_site.evidence.overview.standing import Standing


@dataclass(frozen=True)
class Glance:
    verdict: str  # a few words
    outlook: str
    sentence: str  # which measure is wrong, and by how much
    rows: list[MeasureRow]  # worst first; empty until there is a comparison
    cautions: list[str]  # those on the comparison that could change the decision
    limits: list[str]  # what limits trust besides the rows, gravest first. It includes `cautions`
    check: Check | None = None  # the comparison that the rows come from
    against: str = ""  # its real data, as "“2024” (held back)"
    since: str = ""  # what each row's change is since, as "v1" or "v1, on other real data"


def glance_at(standing: Standing) -> Glance:
    version = standing.version
    failures = [each for each in standing.besides_the_comparison if each.outlook == "bad"]
    comparisons = list(_comparisons(version).filter(version=version))
    if not comparisons:
        sentence = f"{version} has not yet been compared with the real system on every measure."
        outlook = "bad" if failures else "open" if standing.comparison.cautions else "plain"
        cautions = [*_only_parts(version.study), *standing.comparison.cautions]
        limits = _limits(standing, failures, cautions)
        return Glance("Not yet compared", outlook, sentence + _besides(failures), [], cautions, limits)

    check = max(comparisons, key=_weight)
    explanation = check.explained()
    rows = measure_rows(check.measure_results(), check.breakdown_results(), explanation)
    rows, since = _with_changes(rows, check, version)
    sentence = lead_sentence(version.name, check.outlook, rows)
    if is_out_of_date(check):
        rows = [_lapsed(row) for row in rows]
        if check.outlook == "good":
            sentence = (
                f"{version} passed, but the data or settings have since changed, so the pass has lapsed."
            )
    cautions = _cautions(check, explanation, comparisons, standing.comparison)
    verdict, outlook = standing.comparison.verdict, standing.comparison.outlook
    if outlook == "good" and failures:
        verdict += ", but other evidence is against it"
    if outlook == "good" and (failures or any(row.counts and row.outlook != "good" for row in rows)):
        outlook = "open"
    return Glance(
        verdict=verdict,
        outlook=outlook,
        sentence=sentence + _besides(failures if check.outlook != "bad" else []),
        rows=rows,
        cautions=cautions,
        limits=_limits(standing, failures, cautions),
        check=check,
        against=_against(check),
        since=since,
    )


def _comparisons(version: Version) -> CheckQuerySet:
    current = Check.objects.filter(study=version.study_id).current().of_kinds(lambda kind: kind.every_measure)
    return current.for_lists()


def _weight(check: Check) -> tuple[bool, bool, int]:
    """A failure is never passed over for a pass on other data. Otherwise held-back data tells most."""
    return check.outlook == "bad", check.real_use == Dataset.Use.VALIDATION, check.number


def _lapsed(row: MeasureRow) -> MeasureRow:
    """A failure stands until the check is run again, and a pass does not."""
    return (
        replace(row, verdict=f"{row.verdict} (out of date)", outlook="open") if row.outlook == "good" else row
    )


def _besides(failures: Sequence[Evidence]) -> str:
    names = [f"“{each.label}”" for each in failures]
    return f" Other evidence is against it: see {listed(names)}." if failures else ""


def _with_changes(rows: list[MeasureRow], check: Check, version: Version) -> tuple[list[MeasureRow], str]:
    """Against the last version that was compared, and on the same real data where there is a choice."""
    earlier = list(_comparisons(version).filter(version__lt=version.pk))
    if not earlier:
        return rows, ""
    before = max(earlier, key=lambda each: (each.version_id, _real(each) == _real(check), _weight(each)))
    old = {row.key: row for row in measure_rows(before.measure_results(), before.breakdown_results(), None)}
    changed = [
        replace(row, change=change_between(old[row.key], row)) if row.key in old else row for row in rows
    ]
    return changed, f"{before.version}{'' if _real(before) == _real(check) else ', on other real data'}"


def _real(check: Check) -> str:
    return str(check.inputs.get("real", {}).get("fingerprint", ""))


def _against(check: Check) -> str:
    if "real" not in check.inputs:
        return "the stated figures"
    use = {"calibration": " (used for calibration)", "validation": " (held back)"}.get(check.real_use, "")
    return f"“{check.inputs['real']['name']}”{use}"


def _cautions(
    check: Check, explanation: Explanation, comparisons: Sequence[Check], evidence: Evidence
) -> list[str]:
    # How the textbook would differ is for the check's own page.
    found = [text for text in explanation.cautions if kind_of_note(text) != NoteKind.TEXTBOOK]
    if is_out_of_date(check):
        text = f"The data or settings of check {check.number} have since changed, so it may no longer hold."
        found.append(Note(text, NoteKind.OUT_OF_DATE))
    elif check.method_is_superseded:
        text = (
            f"simval has corrected its method since check {check.number} was run. Today’s verdict may differ."
        )
        found.append(Note(text, NoteKind.OUT_OF_DATE))
    shown, _ = split_cautions(found, check.outlook)
    # A result that disagrees with this one is no mere caution, so it is never folded.
    disagreeing = of_kind(evidence.cautions, NoteKind.DISAGREEMENT) if check.outlook != "bad" else []
    for other in comparisons:
        if other.outlook != check.outlook:
            disagreeing.append(
                f"Against {_against(other)} it is {other.verdict_word.lower()} (check {other.number})."
            )
    return [*_only_parts(check.study), *disagreeing, *shown]


def _only_parts(study: Study) -> list[str]:
    if study.difference != Study.Difference.NEW_DESIGN:
        return []
    return ["The system to be studied does not exist yet, so only parts of the model can be validated."]


def _limits(standing: Standing, failures: Sequence[Evidence], cautions: Sequence[str]) -> list[str]:
    found = _only_parts(standing.version.study)
    found += [
        f"{each.label}: {each.verdict[0].lower()}{each.verdict[1:]}. {each.fault}".strip()
        for each in failures
    ]
    # Rows that were left out are often only a total, so they come after what was never tested.
    left_out = of_kind(cautions, NoteKind.LEFT_OUT)
    found += [text for text in cautions if text not in left_out]
    found += standing.comparison.gaps
    turing = standing.turing_test
    for each in (
        turing,
        standing.verification,
        standing.assumptions,
        standing.face_validity,
        standing.adequacy,
    ):
        found += each.gaps
    return list(dict.fromkeys([*found, *left_out]))
