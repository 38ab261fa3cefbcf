"""Notes and cautions: sentences that carry their kind, so that no code has to read their wording."""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import Self


class NoteKind(StrEnum):
    """These values are stored."""

    GENERAL = "general"
    LEFT_OUT = "left-out"  # rows or periods that play no part in a result
    SPARE = "spare"  # simulated periods with no real one to meet: no real evidence is lost
    ROW_DOUBT = "row-doubt"  # rows that are in a result, but may not be data: a total, say
    NOT_DATA = "not-data"  # titles, units or notes that were left out from around a table
    DATA_USE = "data-use"  # the real data has shaped the model, or has been used before
    USES_UP = "uses-up"  # acting on the result would spoil held-back data as a test
    HINDSIGHT = "hindsight"  # a tolerance or an expectation was changed after a result had been seen
    LAX_RISK = "lax-risk"
    ASSUMPTION = "assumption"  # the data speak against something that the method assumes
    BLIND = "blind"  # something other than the model may have swayed a round
    SCRIPTED = "scripted"
    OUT_OF_DATE = "out-of-date"
    OBJECTION = "objection"  # the average may be right while the timing or the spread is not
    DISAGREEMENT = "disagreement"  # another result on the same version says otherwise
    NEXT_STEP = "next-step"  # what would settle an open verdict
    TEXTBOOK = "textbook"  # why the textbook test would give a pass that this result does not
    LEAD = "lead"  # where to look for a fault; no verdict rests on it
    ECHO = "echo"  # a measure is the same on both sides, as an input is
    CONVENTION = "convention"  # a pass by a client's rule, which has no stated risk
    LOOKS = "looks"  # the comparison was repeated as data was added
    INFERRED = "inferred"  # what simval took the data to be, where nobody said
    GAPS = "gaps"  # runs of unequal length, missing days or incomplete periods
    POOLED = "pooled"  # several runs may have been added together into one period
    UNWEIGHTED = "unweighted"  # averages were averaged as if each stood for as many cases


ROW_KINDS = (NoteKind.LEFT_OUT, NoteKind.ROW_DOUBT)
MOST_ROW_NOTES = 6  # of each kind, for the files of one dataset

# The notes on a dataset that a result should repeat.
CAUTION_KINDS = (NoteKind.LEFT_OUT, NoteKind.ROW_DOUBT, NoteKind.GAPS, NoteKind.POOLED, NoteKind.UNWEIGHTED)


class Note(str):
    """A string in every way, so it prints, joins and goes into JSON as one."""

    kind: NoteKind

    def __new__(cls, text: str, kind: NoteKind = NoteKind.GENERAL) -> Self:
        note = super().__new__(cls, text)
        note.kind = kind
        return note


def kind_of_note(note: str) -> NoteKind:
    """A plain string is a general note."""
    return note.kind if isinstance(note, Note) else NoteKind.GENERAL


def of_kind(notes: Iterable[str], *kinds: NoteKind) -> list[str]:
    return [note for note in notes if kind_of_note(note) in kinds]


def about(subject: str, notes: Iterable[str]) -> list[Note]:
    """The same notes, each beginning with the name of the file or dataset that it concerns."""
    return [Note(f"{subject}: {note}", kind_of_note(note)) for note in notes]


def about_files(notes_by_file: Iterable[tuple[str, Iterable[str]]]) -> list[Note]:
    """As `about`, but brief where there is a file for each run: what several files share is said once."""
    files_of: dict[tuple[str, NoteKind], list[str]] = {}
    for name, notes in notes_by_file:
        for note in notes:
            files_of.setdefault((str(note), kind_of_note(note)), []).append(name)
    merged = []
    for (text, kind), (first, *others) in files_of.items():
        merged.append(
            Note(f"{first} and {len(others):,} more: {text}" if others else f"{first}: {text}", kind)
        )
    for kind in ROW_KINDS:
        if surplus := of_kind(merged, kind)[MOST_ROW_NOTES:]:
            merged = [note for note in merged if note not in surplus]
            what = "left out" if kind == NoteKind.LEFT_OUT else "in doubt"
            merged.append(Note(f"Further notes on rows {what} in these files: {len(surplus):,}.", kind))
    return merged


def kinds_to_store(notes: Iterable[str]) -> list[str]:
    """To be kept beside the texts, for `restored`."""
    return [kind_of_note(note).value for note in notes]


def restored(texts: Sequence[str], kinds: Sequence[str]) -> tuple[Note, ...]:
    """Stored notes with their kinds again."""
    if len(kinds) != len(texts):
        kinds = [_kind_in_first_release(text) for text in texts]
    return tuple(Note(text, NoteKind(kind)) for text, kind in zip(texts, kinds, strict=True))


def _kind_in_first_release(text: str) -> NoteKind:
    """It stored no kinds. What it stored cannot be reworded, so here alone the words can be trusted."""
    if text.startswith("Rows from several files were pooled"):
        return NoteKind.POOLED
    if text.startswith(("No rows fall on", "Under a quarter of the usual")):
        return NoteKind.GAPS
    return NoteKind.LEFT_OUT if text.startswith("Left out") else NoteKind.GENERAL
