"""The manifest, the chain, and what the log says of the study, its findings and its dossiers."""

from datetime import UTC, datetime

import msgspec

from analysis import chain
from reviews.records.layout import Layout
from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.panel_records import FindingsRecord
from simval_site.evidence.bundle.verifying.examination import Examination


def verify_manifest(exam: Examination) -> None:
    bundle, listed = exam.bundle, exam.bundle.manifest.files
    for path in sorted({*listed, format.PDF}):
        with exam.attempting(path):
            if bundle.sha256(path) != listed.get(path):
                exam.differ(path, "Its SHA-256 is not the one in the manifest.")
    for path, copies in bundle.paths.items():
        if path not in listed and path != format.MANIFEST:
            exam.differ(path, "The manifest does not list it.")
        if copies > 1:
            exam.differ(path, "The zip holds more than one file with this name.")


def verify_chain(exam: Examination) -> str:
    """The head, as the events themselves give it."""
    head = previous = chain.START
    last = 0
    for event in exam.bundle.log:
        where = f"Event {event.number} ({event.action})"
        entry = chain.Entry(event.number, event.at, event.actor, event.action, event.details)
        if event.number != last + 1:
            exam.differ(where, f"It follows event {last}, so the log has a gap or is out of order.")
        elif chain.digest_after(previous, entry) != event.digest:
            exam.differ(where, "Its digest does not follow from its contents and the event before it.")
        if datetime.fromisoformat(event.at).astimezone(UTC).isoformat(timespec="microseconds") != event.at:
            exam.differ(where, "Its time is not written as the log writes times.")
        head, previous, last = chain.digest_after(head, entry), event.digest, event.number
    if previous != exam.bundle.manifest.head:
        exam.differ(format.LOG, "It does not end at the head that the manifest gives.")
    return head


def verify_study(exam: Examination) -> None:
    study, described = exam.bundle.study, exam.events("study created", "study changed")
    if not described:
        exam.differ(format.LOG, "It does not record the creation of the study.")
        return
    fields = ("name", "purpose", "conditions", "period_noun", "alpha", "beta")
    exam.hold_to("The study", study, "the log", **{field: described[-1].details[field] for field in fields})
    logged = {exam.version_in(e): e.details for e in exam.events("version added", "version changed")}
    if list(logged) != [version.name for version in study.versions]:
        exam.differ("The study", f"Its versions are not those in the log: {', '.join(map(str, logged))}.")
    for version in study.versions:
        if said := logged.get(version.name):
            where = f"Version {version.name}"
            exam.hold_to(where, version, "the log", changes=said["changes"], paired=said["paired"])
    msgspec.convert(study.layout, Layout | None)


def verify_findings(exam: Examination) -> None:
    """They are numbered without gaps and never deleted. Their words are not sealed."""
    manifest = exam.bundle.manifest
    held = {each.number for each in exam.bundle.record(format.FINDINGS, FindingsRecord).findings}
    if manifest.withheld_rounds or manifest.withheld_reviews:
        return
    known = set(range(1, len(held) + 1))
    for event in exam.bundle.log:
        known.update(event.details.get("findings", ()), filter(None, [event.details.get("finding")]))
    for number in sorted(known - held):
        exam.differ(format.FINDINGS, f"Finding {number} is missing.")


def verify_dossiers(exam: Examination) -> None:
    bundle, manifest = exam.bundle, exam.bundle.manifest
    issued, withdrawn = (exam.logged(f"dossier {done}", "dossier") for done in ("issued", "withdrawn"))
    for number in sorted(issued.keys() - {dossier.number for dossier in bundle.study.dossiers}):
        exam.differ(f"Dossier {number}", "The log records it, but it is not in the bundle.")
    for dossier in bundle.study.dossiers:
        where = f"Dossier {dossier.number}"
        if (event := issued.get(dossier.number)) is None:
            exam.differ(where, "The log does not record it.")
            continue
        said = {field: event.details[field] for field in ("decision", "covers", "sha256", "named")}
        exam.hold_to(where, dossier, "the log", version=exam.version_in(event), **said)
        if bool(dossier.withdrawn_at) != (dossier.number in withdrawn):
            exam.differ(where, "It and the log disagree on whether it was withdrawn.")
        if dossier.path:
            if bundle.sha256(dossier.path) != said["sha256"]:
                exam.differ(where, f"{dossier.path} is not the PDF whose SHA-256 was logged at issue.")
        elif dossier.withdrawn_at or dossier.named or manifest.withheld_rounds or manifest.withheld_reviews:
            exam.not_checked.append(f"The PDF of dossier {dossier.number} is not in the bundle.")
        else:
            exam.differ(where, "Its PDF is missing.")
    if not any(dossier.path == format.PDF for dossier in bundle.study.dossiers):
        exam.not_checked.append(f"{format.PDF} is a draft, so the log holds no fingerprint of it.")
