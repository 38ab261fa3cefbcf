"""A clinic with one of everything, and ways to alter its bundle. All judgments and answers are scripted."""

import hashlib
import io
import json
import zipfile
from datetime import date
from pathlib import Path

from pypdf import PdfReader

from analysis.features.checks.running import compare_version, run_check
from reviews.face_validity.closing import close_review
from reviews.face_validity.sensitivity import link_check
from reviews.findings.decisions import accept
from reviews.findings.merging import merge
from reviews.findings.replies import reply
from reviews.findings.splitting import split_off
from reviews.models import Judgment
from reviews.panels.experts import expert_named
from reviews.panels.seats import exclude
from reviews.reports.study_layout import layout_of, save_layout
from reviews.rounds.closing import close_round
from reviews.rounds.debriefs import save_debriefs
from reviews.rounds.session.answering import hand_in, save_judgment
from reviews.verification.checklist import tick
from simval_site.evidence.bundle.exporting import export_bundle
from simval_site.evidence.bundle.importing import import_bundle
from simval_site.evidence.bundle.reading import open_bundle
from simval_site.evidence.bundle.verifying.verify import verify_bundle
from simval_site.evidence.dossier.issuing import issue_dossier
from simval_site.evidence.dossier.staleness import last_evidence
from tests.support.cast import answer_rightly, opened_round
from tests.support.describing import describe
from tests.support.reviewing import Reviewer, opened_review, sensitivity_check

# Made once from `fill`, by the first release. Never make it again: it stands for the bundles that users hold.
FROZEN = Path(__file__).parents[1] / "simval_site" / "evidence" / "bundle" / "format-1.zip"
BROWSER = "b" * 64


def fill(study):
    """Check 1 compares; check 2 fails and check 3 reruns it. Round 1 is "distinguishable"."""
    version = study.versions.get()
    for number, name in enumerate(("Ward-1", "Ward-2", "Ward-3"), 1):
        expert_named(study, name, email=f"ward{number}@example.org", scripted=True)
    describe(version)
    save_layout(study, layout_of(study), by="tests")
    compare_version(version, by="tests")
    failed = sensitivity_check(version, -5)
    rerun(failed)
    round = opened_round(study, ("Ward-1", "Ward-2", "Ward-3"), each=5, practice_count=1)
    first, second, third = round.seats.all()
    save_judgment(Judgment(seat=first, report=1, call="real", comment="A first thought"))
    for seat in first, second, third:
        answer_rightly(seat, "=Too even, ąž λ" if seat == first else "")
    first.judgments.update(browser=BROWSER)
    hand_in(first)
    exclude(third, "Saw the key", by="tests")
    close_round(round, by="tests")
    save_debriefs(first, {1: "It was the afternoon."})
    review = opened_review(study, ("Ward-1",))
    reviewer = Reviewer(review.seats.get()).go_on({"low_1": "20", "high_1": "30"}, "rise")
    reviewer.finish(ratings={"plausibility_1": "doubtful"}, assumptions={"position_1": "dispute"})
    close_review(review, by="tests")
    link_check(review.questions.get(), failed, by="tests")
    tick(version, "trace", done_by="Modeller-1", done_on=date(2025, 4, 1), by="tests")
    kept = study.findings.filter(sources__kind="comment").first()
    duplicate = split_off(kept.sources.all()[1], by="tests")
    merge(kept, [duplicate], by="tests")
    reply([kept], "Thank you.", by="tests")
    accept([kept], reason="It does not bear on staffing.", by="tests")
    issue(version)
    return study


def rerun(check):
    run_check(check.study, check.configured(), check.datasets_by_role(), by="tests", version=check.version)


def issue(version, **choices):
    covers = last_evidence(version.study).number
    return issue_dossier(
        version, decision="not-accepted", reasons="Too even.", covers=covers, by="tests", **choices
    )


def exported(study, **choices):
    target = io.BytesIO()
    export_bundle(study.versions.last(), target, **choices)
    return target.getvalue()


def verified(content):
    with open_bundle(io.BytesIO(content), "evidence.zip") as bundle:
        return verify_bundle(bundle)


def imported(content):
    with open_bundle(io.BytesIO(content), "evidence.zip") as bundle:
        return import_bundle(bundle, verify_bundle(bundle), by="tests")


def pdf_text(content):
    return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)


class Members(dict):
    """A bundle's files by path, to read or alter."""

    def __init__(self, content):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            super().__init__((path, archive.read(path)) for path in archive.namelist())

    def json(self, path):
        return json.loads(self[path])

    def edit(self, path, change):
        change(value := self.json(path))
        self[path] = json.dumps(value).encode()

    def data_path(self, name):
        return next(path for path in self if path.startswith("data/") and path.endswith(name))

    def text(self):
        return "\n".join(
            pdf_text(each) if path.endswith(".pdf") else each.decode(errors="replace")
            for path, each in self.items()
        )

    def zipped(self, *, cover_up=True):
        """`cover_up` makes the manifest match."""
        if cover_up:
            hashes = {p: hashlib.sha256(each).hexdigest() for p, each in self.items() if p != "manifest.json"}
            self.edit("manifest.json", lambda manifest: manifest.update(files=hashes))
        target = io.BytesIO()
        with zipfile.ZipFile(target, "w") as archive:
            for path, content in self.items():
                archive.writestr(path, content)
        return target.getvalue()

    def differences(self, **how):
        return "\n".join(map(str, verified(self.zipped(**how)).differences))
