"""What weakens the result of a round, a line-up or a review alike."""

from collections.abc import Iterable

from analysis.explain.wording import count
from analysis.models import Version
from analysis.notes import Note, NoteKind


def exclusions(excluded: int) -> list[Note]:
    if not excluded:
        return []
    return [
        Note(f"Excluded before closing, and not counted: {count(excluded, 'expert')}.", NoteKind.LEFT_OUT)
    ]


def output_replaced(version: Version, hashes_then: Iterable[str]) -> bool:
    """By its files: adding a measure reshapes the output without making it another model's."""
    output = version.output()
    return output is None or list(hashes_then) != [file.sha256 for file in output.files.all()]
