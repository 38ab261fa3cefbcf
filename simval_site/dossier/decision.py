"""Where an acceptance would say more than the evidence does."""

from analysis.explain.wording import count, listed
from analysis.models import Dataset
from reviews.models import Round
from simval_site.models import Dossier
from simval_site.overview.standing import Standing


def beyond_evidence(standing: Standing, decision: str) -> list[str]:
    """Stated limits can answer what is unsettled. They cannot stand in for a pass, or undo a failure."""
    if decision == Dossier.Decision.NOT_ACCEPTED:
        return []
    gaps = (
        []
        if _has_a_pass(standing)
        else [
            "No comparison or Turing test has been passed on held-back data, and no test against a reference."
        ]
    )
    if against := [each.label.lower() for each in standing.evidence if each.outlook == "bad"]:
        gaps.append(f"Against the model: {listed(against)}.")
    if decision == Dossier.Decision.ACCEPTED:
        if unsettled := [each.label.lower() for each in standing.evidence if each.outlook == "open"]:
            gaps.append(f"Not settled: {listed(unsettled)}.")
        findings = standing.version.study.findings.open_in(standing.version)
        if grave := findings.filter(severity__in=["major", "critical"]).count():
            gaps.append(f"Still open: {count(grave, 'major or critical finding')}.")
    return [gap.replace("turing", "Turing") for gap in gaps]


def _has_a_pass(standing: Standing) -> bool:
    # A comparison has a gap when it rests on calibration data alone.
    if any(each.outlook == "good" and not each.gaps for each in (standing.comparison, standing.adequacy)):
        return True
    by_people = standing.version.rounds.filter(state=Round.State.CLOSED, scripted=False)
    return standing.turing_test.outlook == "good" and any(
        round.seal.opened().datasets["real"].use == Dataset.Use.VALIDATION for round in by_people
    )
