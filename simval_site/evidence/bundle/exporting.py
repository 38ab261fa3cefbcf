"""A study into a bundle, as it stands at one instant. The same evidence gives the same bytes."""

import zipfile
from typing import IO

from analysis.jsonable import jsonable
from analysis.models import Attachment, DataFile, Dataset, Description, Study, Version
from reviews.models import ChecklistEntry, Expert, StoredLayout
from simval_site import __version__
from simval_site.database.snapshot import snapshot
from simval_site.evidence.bundle import format, records
from simval_site.evidence.bundle.exporting_panels import add_findings, add_lineups, add_reviews, add_rounds
from simval_site.evidence.bundle.references import Recorder
from simval_site.evidence.bundle.withholding import withheld_from_bundle
from simval_site.evidence.bundle.writing import BundleWriter
from simval_site.evidence.dossier.render import render_dossier
from simval_site.evidence.dossier.staleness import current_dossier
from simval_site.models import Dossier

README = """This is an evidence bundle, made by simval, on whether a simulation model can be trusted.

dossier.pdf     Start here: the verdicts, and the evidence behind them.
study.json      The model's intended use, its measures and versions, and how each data file was read.
data/           The data files, byte for byte.
attachments/    Diagrams and documents that describe the model. study.json gives their names.
periods/        The figures that were worked out from each dataset.
checks/         Each statistical check, with its settings and result.
rounds/         Each closed Turing test, with its design, key, judgments and score.
lineups/        Each closed line-up, with its charts, key, picks and score.
reviews/        Each closed face-validity review, with its answers.
findings.json   What was found wrong, and what was done about it.
log.json        All that was done to the study. Each event seals the one before.
manifest.json   The SHA-256 of every other file, and the head: one fingerprint of them all.

To recompute it all and see whether anything differs, install simval and run:

    simval verify BUNDLE.zip

Keep this bundle from anyone who may yet judge the model's reports: they could look one up in the data.
"""


def export_bundle(
    version: Version, target: IO[bytes], *, named: bool = False, paper: str = "A4"
) -> format.Manifest:
    """The whole study. `version` chooses the PDF, and `paper` matters only if that is a draft."""
    with snapshot(), zipfile.ZipFile(target, "w") as archive:
        study, out, recorder = Study.objects.get(pk=version.study_id), BundleWriter(archive), Recorder()
        withheld, version = withheld_from_bundle(study), study.versions.get(pk=version.pk)
        for rows in study.versions, study.measures, study.experts, study.assumptions:
            recorder.introduce(rows.all())
        recorder.introduce(study.checks.only("number", "study"))
        out.add(format.README, [README.encode()])
        dossiers = _add_dossiers(out, recorder, version, named, paper, only_current=bool(withheld))
        files = _add_data(out, recorder, study) | _add_descriptions(out, recorder, study)
        described = _describe(study, recorder, named, dossiers=dossiers, **files)
        out.add_json(format.STUDY, described)
        for check in study.checks.prefetch_related("datasets").iterator(20):
            out.add_json(format.CHECK.format(check.number), recorder.record(records.CheckRecord, check))
        experts = {expert.number: expert for expert in described.experts}
        add_rounds(out, recorder, study, experts, withheld)
        add_lineups(out, recorder, study, experts, withheld)
        add_reviews(out, recorder, study, experts, withheld)
        add_findings(out, recorder, study, withheld)
        log = [recorder.record(records.EventRecord, each, at=each.entry().at) for each in study.events.all()]
        out.add_json(format.LOG, log)
        manifest = format.Manifest(
            kind=format.KIND,
            format=format.FORMAT,
            simval=__version__,
            version=version.name,
            named=named,
            head="",
            withheld_rounds=withheld.rounds,
            withheld_lineups=withheld.lineups,
            withheld_reviews=withheld.reviews,
            files=dict(sorted(out.hashes.items())),
            log_head=log[-1].digest,
        )
        manifest.head = format.head_of(jsonable(manifest))
        out.add_json(format.MANIFEST, manifest)
    return manifest


def _add_dossiers(
    out: BundleWriter, recorder: Recorder, version: Version, named: bool, paper: str, *, only_current: bool
) -> list[records.DossierRecord]:
    """A superseded dossier may print a deck that is now withheld, so then `only_current` goes in."""
    current, listed = current_dossier(version), []
    for dossier in version.study.dossiers.prefetch_related("named_experts"):
        path = None
        if dossier.content and _may_name(dossier, named) and (dossier == current or not only_current):
            path = format.PDF if dossier == current else format.OTHER_PDF.format(dossier.number)
            out.add(path, dossier.content.pieces())
        listed.append(recorder.record(records.DossierRecord, dossier, path=path))
    if format.PDF not in out.hashes:
        out.add(format.PDF, [render_dossier(version, named=named, paper=paper).content])
    return listed


def _may_name(dossier: Dossier, named: bool) -> bool:
    return not dossier.named or (named and not any(each.erased_at for each in dossier.named_experts.all()))


def _add_data(out: BundleWriter, recorder: Recorder, study: Study) -> dict[str, object]:
    ready = study.datasets.exclude(ready_at=None)
    used = DataFile.objects.filter(pk__in=ready.values("files")).select_related("content").defer("outline")
    files, datasets = [], []
    for file in recorder.introduce(used):
        path = format.data_path(file.name, file.sha256)
        out.add(path, file.content.pieces())
        files.append(recorder.record(records.FileRecord, file, number=recorder.name(file), path=path))
    for dataset in recorder.introduce(ready.prefetch_related("files")):
        number = recorder.name(dataset)
        if dataset.kind != Dataset.Kind.SUPPORTING:
            out.add_json(format.PERIODS.format(number), dataset.periods())
        datasets.append(recorder.record(records.DatasetRecord, dataset, number=number))
    return {"files": files, "datasets": datasets}


def _add_descriptions(out: BundleWriter, recorder: Recorder, study: Study) -> dict[str, object]:
    attachments = []
    for attachment in Attachment.objects.filter(version__study=study):
        path = format.ATTACHMENT.format(attachment.sha256, attachment.kind)
        if path not in out.hashes:
            out.add(path, attachment.content.pieces())
        attachments.append(recorder.record(records.AttachmentRecord, attachment, path=path))
    descriptions = Description.objects.filter(version__study=study).order_by("version")
    return {
        "descriptions": recorder.records(records.DescriptionRecord, descriptions),
        "attachments": attachments,
    }


def _describe(study: Study, recorder: Recorder, named: bool, **parts: object) -> records.StudyRecord:
    def name(expert: Expert) -> str:
        return expert.name if named or expert.erased_at else expert.pseudonym

    checklist = ChecklistEntry.objects.filter(version__study=study)
    return recorder.record(
        records.StudyRecord,
        study,
        layout=StoredLayout.objects.filter(study=study).values_list("layout", flat=True).first(),
        versions=recorder.records(records.VersionRecord, study.versions.all()),
        measures=recorder.records(records.MeasureRecord, study.measures.all()),
        details=recorder.records(records.DetailRecord, study.details.all()),
        experts=[recorder.record(records.ExpertRecord, e, name=name(e)) for e in study.experts.all()],
        assumptions=recorder.records(
            records.AssumptionRecord, study.assumptions.prefetch_related("versions")
        ),
        checklist=recorder.records(records.ChecklistRecord, checklist),
        **parts,
    )
