"""Every dataset that the version rests on: as it is now, and as it was wherever that differs."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from django.db.models import Prefetch

from analysis.explain.wording import listed
from analysis.features.datasets.forms.read_options import reading_facts
from analysis.features.datasets.matching import items_of
from analysis.models import DataFile, Dataset
from analysis.notes import ROW_KINDS, NoteKind, of_kind
from analysis.provenance import FileRecord, Provenance
from analysis.tables.shaping.describe import describe_recipe
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.writer import Writer, day, lines

ORDER = ("real", "simulated", "supporting")


@dataclass
class Entry:
    then: Provenance
    dataset: Dataset | None  # the one with the same files
    uses: list[str] = field(default_factory=list)

    @property
    def unchanged(self) -> bool:
        now = self.dataset
        return now is not None and (now.fingerprint, now.use) == (self.then.fingerprint, self.then.use)

    @property
    def name(self) -> str:
        return self.dataset.name if self.dataset and self.unchanged else f"{self.then.name} (as it was)"


def add_data(writer: Writer, entries: list[Entry]) -> None:
    """For the body: what each dataset is, and what was left out of it or is in doubt."""
    writer.heading("Data", 2)
    if not entries:
        writer.paragraph("No data has been loaded.")
        return
    writer.mark("data")
    if any(entry.then.kind == "real" for entry in entries):
        writer.mark("real data")
    rows = [(e.name, _kind_and_size(e), _origin(e)) for e in entries if e.then.kind != "supporting"]
    if supporting := [f"“{entry.name}”" for entry in entries if entry.then.kind == "supporting"]:
        rows.append(("Supporting tables", "For single checks.", listed(supporting, 8)))
    writer.rows("", ("Dataset", "Kind", "Origin"), rows)
    writer.pointer("Their files and fingerprints, and how they were read and shaped, are on", "shaping")
    for entry in entries:
        if entry.dataset and entry.unchanged and (notes := _row_notes(entry.dataset, *ROW_KINDS)):
            writer.caution(lines(f"In “{entry.name}”:", *notes), "Rows")


def add_files(writer: Writer, record: Record, entries: list[Entry]) -> None:
    if not entries and not record.attachments:
        return
    if entries:
        writer.mark("shaping")
    writer.appendix("Files and fingerprints")
    writer.introduction(
        "Each file is kept byte for byte, and its SHA-256 identifies it. A dataset’s fingerprint also covers "
        "how its files were read and shaped. Data used for calibration flatters a model that is tested on it."
    )
    readings = Counter(_reading(file) for entry in entries for file in entry.then.files)
    usual = max(readings, key=readings.__getitem__, default="")
    if usual:
        writer.paragraph(f"Unless stated, files were read with these settings. {usual}.", small=True)
    labels = {item.key: item.label for item in items_of(record.study)}
    shaped: dict[str, str] = {}
    for entry in entries:
        then, now = entry.then, entry.dataset
        shaping = "" if then.kind == "supporting" else lines(*describe_recipe(then.recipe, labels))
        if shaping and shaped.setdefault(shaping, entry.name) != entry.name:
            shaping = f"As for “{shaped[shaping]}”."
        writer.label(entry.name)
        writer.known(
            [
                ("Kind", _kind(entry)),
                ("Origin", _origin(entry)),
                (
                    "Used by",
                    listed(entry.uses, len(entry.uses)).capitalize()
                    or "No check, round or review of this version",
                ),
                *_files(then.files, usual),
                ("Shaping", shaping),
                ("Notes", _notes(now) if now and entry.unchanged else ""),
                ("Fingerprint", then.fingerprint),
            ]
        )
    if record.attachments:
        writer.mark("attachments")
        writer.label("Attachments")
    for each in record.attachments:
        about = f"{each.name}, of {each.size:,} bytes\nSHA-256 {each.sha256}"
        writer.facts([(each.get_kind_display(), about)])


def datasets_of(record: Record) -> list[Entry]:
    files = Prefetch("files", DataFile.objects.defer("outline"))
    datasets = record.study.datasets.exclude(ready_at=None).prefetch_related(files)
    present = {dataset: _provenance(dataset) for dataset in datasets}
    entries = {
        _identity(now): Entry(now, dataset)
        for dataset, now in present.items()
        if not dataset.retired_at and dataset.version_id in (None, record.version.pk)
    }
    for use, then in _uses(record):
        if _identity(then) not in entries:
            hashes = {file.sha256 for file in then.files}
            alike = [each for each, now in present.items() if {f.sha256 for f in now.files} == hashes]
            alike.sort(
                key=lambda d: (d.kind == then.kind, d.fingerprint == then.fingerprint, d.name == then.name)
            )
            entries[_identity(then)] = Entry(then, alike[-1] if alike else None)
        entries[_identity(then)].uses.append(use)
    return sorted(entries.values(), key=lambda entry: ORDER.index(entry.then.kind))


def _uses(record: Record) -> Iterator[tuple[str, Provenance]]:
    for check in record.checks:
        yield from ((f"check {check.number}", each) for each in check.provenances().values())
    for review in record.reviews:
        yield f"review {review.number}", review.shown().output
        if real := review.shown().real:
            yield f"review {review.number}", real
    for lineup in record.lineups:
        yield from ((f"line-up {lineup.number}", each) for each in lineup.seal.opened().datasets.values())
    for round in record.rounds:
        yield from ((f"round {round.number}", each) for each in round.seal.opened().datasets.values())


def _provenance(dataset: Dataset) -> Provenance:
    files = tuple(file.record() for file in dataset.files.all())
    return Provenance(
        dataset.name,
        dataset.kind,
        dataset.use,
        files,
        dataset.shape(),
        dataset.fingerprint,
        dataset.independent,
    )


def _identity(data: Provenance) -> tuple[str, str, str]:
    return data.kind, data.use, data.fingerprint


def _origin(entry: Entry) -> str:
    return (entry.dataset and entry.dataset.origin) or "Not stated."


def _kind(entry: Entry) -> str:
    if not ((now := entry.dataset) and entry.unchanged):
        return _kind_and_size(entry)
    retired = f" Retired on {day(now.retired_at)}." if now.retired_at else ""
    return f"{_kind_and_size(entry)} Loaded on {day(now.created_at)} by {now.created_by}.{retired}"


def _kind_and_size(entry: Entry) -> str:
    then, now = entry.then, entry.dataset
    kind = Dataset.Kind(then.kind).label + (f", {Dataset.Use(then.use).label.lower()}" if then.use else "")
    if not (now and entry.unchanged):
        return f"{kind}. It has since been reshaped or put to another use."
    return f"{kind}: {now.size_text}." if now.period_count else f"{kind}."


def _files(files: tuple[FileRecord, ...], usual: str) -> Iterator[tuple[str, str]]:
    """Those that were read alike go together."""
    by_reading: dict[str, list[str]] = {}
    for file in files:
        by_reading.setdefault(_reading(file), []).append(f"{file.name}\nSHA-256 {file.sha256}")
    for reading, names in by_reading.items():
        yield "File" if len(names) == 1 else "Files", lines(*names)
        yield "Read with", "" if reading == usual else reading


def _reading(file: FileRecord) -> str:
    return " · ".join(f"{label}: {words}" for label, words in reading_facts(file.reading).values())


def _notes(dataset: Dataset) -> str:
    """Of all that reading a file notes, only rows left out or in doubt bear on the results."""
    return lines(*_row_notes(dataset, *ROW_KINDS, NoteKind.NOT_DATA), *dataset.notes)


def _row_notes(dataset: Dataset, *kinds: NoteKind) -> list[str]:
    return [f"{file.name}: {note}" for file in dataset.files.all() for note in of_kind(file.noted(), *kinds)]
