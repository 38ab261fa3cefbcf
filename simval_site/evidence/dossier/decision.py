"""Where an acceptance would say more than the evidence does."""

from analysis.explain.wording import count, listed
from analysis.features.checks.running import current_checks
from analysis.models import Check, Dataset, Study
from reviews.models import Round
from reviews.rounds.verdict_caveats import on_calibration_data
from simval_site.evidence.overview.standing import Standing
from simval_site.models import Dossier

NO_PASS = (
    "No comparison, Turing test or test against a reference has been passed. "
    "A pass on calibration data, or from scripted judges, does not count."
)
ONLY_PARTS = "The system does not exist yet, so only parts of the model can have been validated."
MOVED_GOALPOSTS = "A pass rests on a tolerance, or a choice of primary measures, made after seeing results."


def beyond_evidence(standing: Standing, decision: str) -> list[str]:
    """Stated limits can answer what is unsettled. They cannot stand in for a pass, or undo a failure."""
    if decision == Dossier.Decision.NOT_ACCEPTED:
        return []
    gaps = [] if _has_a_pass(standing) else [NO_PASS]
    if against := _kinds(standing, "bad"):
        gaps.append(f"Evidence that counts against the model: {against}.")
    if decision == Dossier.Decision.ACCEPTED:
        if unsettled := _kinds(standing, "open"):
            gaps.append(f"Evidence that is not settled: {unsettled}.")
        if standing.version.study.difference == Study.Difference.NEW_DESIGN:
            gaps.append(ONLY_PARTS)
        histories = [check.configured().history for check in _passes(standing)]
        if any(history.late_tolerances or history.demoted for history in histories):
            gaps.append(MOVED_GOALPOSTS)
        findings = standing.version.study.findings.open_in(standing.version)
        if grave := findings.filter(severity__in=["major", "critical"]).count():
            gaps.append(f"Still open: {count(grave, 'major or critical finding')}.")
    return gaps


def _kinds(standing: Standing, outlook: str) -> str:
    return listed([f"“{each.label}”" for each in standing.evidence if each.outlook == outlook])


def _passes(standing: Standing) -> list[Check]:
    """The version's current checks that passed, of the kinds that can pass a model."""
    checks = current_checks(standing.version).of_kinds(lambda kind: kind.can_pass)
    return list(checks.filter(outlook="good").defer("result", "explanation"))


def _has_a_pass(standing: Standing) -> bool:
    for check in _passes(standing):
        if standing.evidence_from(check).outlook == "good" and check.real_use != Dataset.Use.CALIBRATION:
            return True
    by_people = standing.version.rounds.filter(state=Round.State.CLOSED, scripted=False)
    # A pass with reservations is shown as plain, and is a pass still.
    return standing.turing_test.outlook in ("good", "plain") and not all(map(on_calibration_data, by_people))
