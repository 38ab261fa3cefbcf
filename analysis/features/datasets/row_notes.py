"""What was said of rows when the files behind a piece of evidence were read."""

from collections.abc import Iterable

from analysis.models import DataFile, Study
from analysis.notes import ROW_KINDS, Note, about_files, of_kind
from analysis.provenance import Provenance


def row_notes(study: Study, sources: Iterable[Provenance]) -> list[Note]:
    """Rows left out or in doubt, as the files were read then. A file may have been read again since."""
    wanted = [file for source in sources for file in source.files]
    stored = DataFile.objects.filter(study=study, sha256__in={file.sha256 for file in wanted})
    notes = {file.record(): file.noted() for file in stored.defer("outline")}
    return about_files((file.name, of_kind(notes.get(file, ()), *ROW_KINDS)) for file in wanted)
