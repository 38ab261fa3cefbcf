"""The manifest, the chain, and what the log says of the study, its experts and its dossiers."""

import json
from datetime import UTC, datetime
from typing import Any

from analysis import chain
from analysis.errors import InputError
from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.verifying.examination import A_WHILE, Examination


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


def verify_head(exam: Examination) -> str:
    """The head of a bundle of format 2 or later, as its files themselves give it."""
    bundle = exam.bundle
    # Not as a `Manifest`, which would drop what it does not know.
    manifest = json.loads(bundle.read(format.MANIFEST), object_pairs_hook=_without_repeats)
    if format.head_of(manifest) != bundle.manifest.head:
        exam.differ(format.MANIFEST, "Its head is not that of its contents: the bundle has been changed.")
    files = {path: bundle.sha256(path) for path in bundle.paths if path != format.MANIFEST}
    return format.head_of(manifest | {"files": files})


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise InputError("It gives one key twice.")
    return dict(pairs)


def verify_chain(exam: Examination) -> str:
    """The head of the log, as the events themselves give it."""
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
    manifest = exam.bundle.manifest
    if previous != (manifest.head if manifest.format == 1 else manifest.log_head):
        exam.differ(format.LOG, "It does not end at the head that the manifest gives.")
    return head


def verify_study(exam: Examination) -> None:
    study, described = exam.bundle.study, exam.events("study created", "study changed")
    if not described:
        exam.differ(format.LOG, "It does not record the creation of the study.")
        return
    fields = ("name", "purpose", "conditions", "period_noun", "alpha", "beta")
    exam.hold_to("The study", study, "the log", **{field: described[-1].details[field] for field in fields})
    for field in ("difference", "difference_details", "testable_parts"):  # logged only if stated
        exam.hold_value("The study", field, getattr(study, field), described[-1].details.get(field, ""))
    exam.hold_time("The study", study, "created_at", described[0])
    added = {exam.version_in(event): event for event in exam.events("version added")}
    logged = {exam.version_in(e): e.details for e in exam.events("version added", "version changed")}
    if list(logged) != [version.name for version in study.versions]:
        exam.differ("The study", f"Its versions are not those in the log: {', '.join(map(str, logged))}.")
    for version in study.versions:
        if said := logged.get(version.name):
            where = f"Version {version.name}"
            exam.hold_to(where, version, "the log", changes=said["changes"], paired=said["paired"])
            exam.hold_time(where, version, "created_at", added[version.name])


def verify_experts(exam: Examination) -> None:
    """The log never holds a name, so that one can be erased."""
    erased = exam.logged("expert erased", "expert")
    for expert in exam.bundle.study.experts:
        where = f"Expert {expert.number}"
        if event := erased.get(expert.number):
            exam.hold_time(where, expert, "erased_at", event)
        else:
            exam.hold_to(where, expert, "the log", erased_at=None)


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
        exam.hold_to(where, dossier, "the log", issued_by=event.actor)
        exam.hold_to(where, dossier, "the log", standard=event.details.get("standard", ""))
        exam.hold_time(where, dossier, "issued_at", event, A_WHILE)
        if bool(dossier.withdrawn_at) != (dossier.number in withdrawn):
            exam.differ(where, "It and the log disagree on whether it was withdrawn.")
        elif withdrawal := withdrawn.get(dossier.number):
            exam.hold_to(where, dossier, "the log", withdrawn_by=withdrawal.actor)
            exam.hold_time(where, dossier, "withdrawn_at", withdrawal, A_WHILE)
        if dossier.path:
            if bundle.sha256(dossier.path) != said["sha256"]:
                exam.differ(where, f"{dossier.path} is not the PDF whose SHA-256 was logged at issue.")
        elif dossier.withdrawn_at or dossier.named or manifest.withholds:
            exam.not_checked.append(f"The PDF of dossier {dossier.number} is not in the bundle.")
        else:
            exam.differ(where, "Its PDF is missing.")
    if not any(dossier.path == format.PDF for dossier in bundle.study.dossiers):
        exam.not_checked.append(f"{format.PDF} is a draft, so the log holds no fingerprint of it.")
