"""Where an acceptance would say more than the evidence does."""

from analysis.explain.wording import count, listed
from analysis.models import Dataset
from analysis.services.checks import current_checks
from reviews.models import Round
from reviews.rounds.circumstances import on_calibration_data
from simval_site.models import Dossier
from simval_site.overview.standing import Standing

NO_PASS = (
    "No comparison, Turing test or test against a reference has been passed. "
    "A pass on calibration data, or from scripted judges, does not count."
)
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
        passes = current_checks(standing.version).filter(outlook="good", kind__in=["comparison", "adequacy"])
        histories = (check.configured().history for check in passes.defer("result", "explanation"))
        if any(history.late_tolerances or history.demoted for history in histories):
            gaps.append(MOVED_GOALPOSTS)
        findings = standing.version.study.findings.open_in(standing.version)
        if grave := findings.filter(severity__in=["major", "critical"]).count():
            gaps.append(f"Still open: {count(grave, 'major or critical finding')}.")
    return gaps


def _kinds(standing: Standing, outlook: str) -> str:
    return listed([f"“{each.label}”" for each in standing.evidence if each.outlook == outlook])


def _has_a_pass(standing: Standing) -> bool:
    kinds = {"comparison": standing.comparison, "adequacy": standing.adequacy}
    passed = [kind for kind, evidence in kinds.items() if evidence.outlook == "good"]
    checks = current_checks(standing.version).filter(kind__in=passed).defer("result", "explanation")
    if any(check.real_use != Dataset.Use.CALIBRATION for check in checks):
        return True
    by_people = standing.version.rounds.filter(state=Round.State.CLOSED, scripted=False)
    return standing.turing_test.outlook == "good" and not all(map(on_calibration_data, by_people))
