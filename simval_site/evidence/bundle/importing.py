"""A verified bundle into the database as a new study: whole, or not at all."""

from dataclasses import dataclass
from datetime import datetime

import msgspec
from django.contrib.auth.models import User
from django.db import DataError, IntegrityError, transaction
from django.utils import timezone

from analysis.errors import InputError
from analysis.explain.wording import count
from analysis.features.studies.log import record
from analysis.features.studies.saving import adopt_unowned_studies, free_slug, set_role
from analysis.jsonable import jsonable
from analysis.models import (
    Attachment,
    Blob,
    Check,
    DataFile,
    Dataset,
    Description,
    Detail,
    Event,
    Measure,
    Member,
    Study,
    Version,
)
from analysis.tables.make_outline import outline_table
from analysis.tables.packing import pack
from analysis.tables.read_options import Reading
from analysis.tables.reader import read_as_stored
from analysis.tables.recipe import PeriodData
from reviews.models import Assumption, ChecklistEntry, Expert, StoredLayout
from simval_site.evidence.bundle import format, records
from simval_site.evidence.bundle.importing_panels import store_panels
from simval_site.evidence.bundle.reading import Bundle
from simval_site.evidence.bundle.references import Builder
from simval_site.evidence.bundle.verifying.outcome import Verification
from simval_site.models import Dossier


@dataclass(frozen=True)
class Imported:
    study: Study
    notes: list[str]  # on what did not come across, or could not be vouched for


def import_bundle(bundle: Bundle, verified: Verification, *, by: str, admin: User | None = None) -> Imported:
    """Without an `admin`, the study goes to those who set simval up."""
    _require_whole(bundle, verified)
    # Read before the transaction, which on SQLite would hold up experts.
    tables = [_read_again(bundle, file) for file in bundle.study.files]
    try:
        with transaction.atomic():
            study = _store(bundle, tables, by)
            left = {"open_rounds": verified.open_rounds, "open_reviews": verified.open_reviews}
            left["open_lineups"] = verified.open_lineups
            source = {"head": verified.head, "format": verified.format, "named": bundle.manifest.named}
            record(study, by, "study imported", **source, **left)
            notes = [
                f"{noun} {number} was open when the bundle was made, so only the log tells of it."
                for noun, numbers in (
                    ("Round", verified.open_rounds),
                    ("Line-up", verified.open_lineups),
                    ("Review", verified.open_reviews),
                )
                for number in numbers
            ]
            for each in bundle.study.dossiers:
                if each.path is None and not each.withdrawn_at:
                    record(study, by, "dossier withdrawn", dossier=each.number, sha256=each.sha256)
                    notes.append(
                        f"The bundle left out the PDF of dossier {each.number}, so here it is withdrawn."
                    )
            notes += verified.unvouched
            if admin:
                set_role(study, admin, Member.Role.ADMIN, by=by)
            else:
                adopt_unowned_studies(by=by)
    except (InputError, IntegrityError, DataError) as error:
        why = error if isinstance(error, InputError) else "Its records repeat or contradict each other."
        raise InputError(f"{bundle.name} cannot be imported, and nothing was stored. {why}") from error
    return Imported(study, notes)


def _require_whole(bundle: Bundle, verified: Verification) -> None:
    if verified.differences:
        raise InputError(
            f"{bundle.name} does not verify, so nothing was imported. It has "
            f"{count(len(verified.differences), 'difference')}, which `simval verify` lists. "
            f"The first: {verified.differences[0]}"
        )
    if bundle.manifest.withholds:
        raise InputError(
            f"{bundle.name} withholds closed rounds or reviews, and a study without them would mislead, so "
            "nothing was imported. Ask for a new bundle once the open round has closed."
        )


def _read_again(bundle: Bundle, file: records.FileRecord) -> tuple[bytes, object]:
    """The packed table and its outline."""
    table = read_as_stored(bundle.read(file.path), file.name, msgspec.convert(file.reading, Reading))
    return pack(table), jsonable(outline_table(table))


def _store(bundle: Bundle, tables: list[tuple[bytes, object]], by: str) -> Study:
    builder, described = Builder(), bundle.study
    [study] = builder.store(Study, [described], slug=free_slug(described.slug))
    builder.store(Version, described.versions, study=study)
    builder.store(Description, described.descriptions)
    for attachment in described.attachments:
        builder.store(Attachment, [attachment], content=Blob.store(study, bundle.read(attachment.path)))
    builder.store(Measure, described.measures, study=study)
    builder.store(Detail, described.details, study=study)
    if described.layout:
        StoredLayout.objects.create(study=study, layout=described.layout)
    _store_data(bundle, builder, study, tables)
    checks = [
        bundle.record(format.CHECK.format(n), records.CheckRecord) for n in bundle.numbers(format.CHECK)
    ]
    builder.store(Check, checks, study=study)
    builder.store(Expert, described.experts, study=study)
    builder.store(Assumption, described.assumptions, study=study)
    builder.store(ChecklistEntry, described.checklist)
    store_panels(bundle, builder, study)
    for dossier in described.dossiers:
        if dossier.path:
            builder.store(
                Dossier, [dossier], study=study, content=Blob.store(study, bundle.read(dossier.path))
            )
        else:
            when, who = dossier.withdrawn_at or timezone.now(), dossier.withdrawn_by or by
            builder.store(Dossier, [dossier], study=study, withdrawn_at=when, withdrawn_by=who)
    builder.store_each(Event, [(e, {"study": study, "at": datetime.fromisoformat(e.at)}) for e in bundle.log])
    return study


def _store_data(bundle: Bundle, builder: Builder, study: Study, tables: list[tuple[bytes, object]]) -> None:
    for file, (packed, outline) in zip(bundle.study.files, tables, strict=True):
        content, table = Blob.store(study, bundle.read(file.path)), Blob.store(study, packed)
        builder.store(DataFile, [file], study=study, content=content, table=table, outline=outline)
    for dataset in bundle.study.datasets:
        blob = None
        if dataset.kind != Dataset.Kind.SUPPORTING:
            # The verifier has made these again from the files. The originals keep every last digit.
            periods = bundle.record(format.PERIODS.format(dataset.number), list[PeriodData])
            blob = Blob.store(study, msgspec.json.encode(periods))
        builder.store(Dataset, [dataset], study=study, period_data=blob)
