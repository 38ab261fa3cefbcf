"""Verifying a bundle from its own contents. It needs no database, and writes nothing."""

from analysis.explain.wording import count
from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.reading import Bundle
from simval_site.evidence.bundle.verifying import seals
from simval_site.evidence.bundle.verifying.checks import verify_checks
from simval_site.evidence.bundle.verifying.data import verify_data
from simval_site.evidence.bundle.verifying.examination import MOST_IN_ONE_PLACE, Examination
from simval_site.evidence.bundle.verifying.lineups import verify_lineups
from simval_site.evidence.bundle.verifying.logged.datasets import verify_descriptions
from simval_site.evidence.bundle.verifying.logged.descriptions import verify_version_descriptions
from simval_site.evidence.bundle.verifying.logged.findings import verify_findings
from simval_site.evidence.bundle.verifying.logged.measures import verify_measures
from simval_site.evidence.bundle.verifying.logged.statements import verify_assumptions, verify_checklist
from simval_site.evidence.bundle.verifying.older_formats import unvouched
from simval_site.evidence.bundle.verifying.outcome import Difference, Verification
from simval_site.evidence.bundle.verifying.panels import still_open
from simval_site.evidence.bundle.verifying.reviews import verify_reviews
from simval_site.evidence.bundle.verifying.rounds import verify_rounds

PARTS = {
    "The study": seals.verify_study,
    "The descriptions": verify_version_descriptions,
    "The measures": verify_measures,
    "The experts": seals.verify_experts,
    "The assumptions": verify_assumptions,
    "The checklist": verify_checklist,
    "The data": verify_data,
    "The datasets": verify_descriptions,
    "The checks": verify_checks,
    "The rounds": verify_rounds,
    "The line-ups": verify_lineups,
    "The reviews": verify_reviews,
    "The findings": verify_findings,
    "The dossiers": seals.verify_dossiers,
}


def verify_bundle(bundle: Bundle) -> Verification:
    exam = Examination(bundle)
    name, head, log_head, events = "", "", "", 0
    rounds: list[int] = []
    lineups: list[int] = []
    reviews: list[int] = []
    gaps: list[str] = []
    seals.verify_manifest(exam)
    with exam.attempting(format.LOG):
        log_head, events = seals.verify_chain(exam), len(bundle.log)
        rounds, reviews = still_open(exam, "round"), still_open(exam, "review")
        lineups = still_open(exam, "lineup")
        gaps = unvouched(exam)
    with exam.attempting(format.MANIFEST):
        head = log_head if bundle.manifest.format == 1 else seals.verify_head(exam)
    with exam.attempting(format.STUDY):
        name = bundle.study.name
    for where, verify in PARTS.items():
        with exam.attempting(where):
            verify(exam)
    differences = exam.differences + [
        Difference(where, f"And {count(found - MOST_IN_ONE_PLACE, 'more difference')}.")
        for where, found in exam.counts.items()
        if found > MOST_IN_ONE_PLACE
    ]
    patterns = {"checks": format.CHECK, "rounds": format.ROUND, "reviews": format.REVIEW}
    if bundle.numbers(format.LINEUP):
        patterns["line-ups"] = format.LINEUP
    return Verification(
        agrees=not differences,
        study=name,
        format=bundle.manifest.format,
        simval=bundle.manifest.simval,
        head=head,
        events=events,
        checked={"files": len(bundle.manifest.files)}
        | {k: len(bundle.numbers(p)) for k, p in patterns.items()},
        differences=differences,
        not_checked=gaps + exam.not_checked,
        open_rounds=rounds,
        open_lineups=lineups,
        open_reviews=reviews,
        log_head=log_head,
        unvouched=gaps,
    )
