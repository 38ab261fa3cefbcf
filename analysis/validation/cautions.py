"""Which cautions stand beside the verdict where there is no room for all."""

from collections.abc import Sequence

from analysis.checks.data import CAUTION_KINDS
from analysis.notes import NoteKind, kind_of_note

ABOUT_THE_DATA = (NoteKind.INFERRED, NoteKind.DATA_USE, *CAUTION_KINDS)
REMARKS = (NoteKind.LEAD, NoteKind.ECHO, NoteKind.GENERAL)
MOST_WEIGHTY = 3
ROOM_FOR_REMARKS = 2


def split_cautions(cautions: Sequence[str]) -> tuple[list[str], list[str]]:
    """Those to show and the rest. A doubt about the data is always shown, and a remark only if few are."""
    doubts, weighty, remarks = [], [], []
    for caution in cautions:
        if kind_of_note(caution) in ABOUT_THE_DATA:
            doubts.append(caution)
        elif kind_of_note(caution) in REMARKS:
            remarks.append(caution)
        else:
            weighty.append(caution)
    ordered = [*doubts, *weighty, *remarks]
    shown = max(len(doubts) + min(len(weighty), MOST_WEIGHTY), ROOM_FOR_REMARKS)
    return ordered[:shown], ordered[shown:]
