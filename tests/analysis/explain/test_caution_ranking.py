import pytest

from analysis.explain.caution_ranking import split_cautions
from analysis.notes import Note, NoteKind

EVERY_KIND = [Note(kind.value, kind) for kind in NoteKind]


@pytest.mark.parametrize("outlook", ["good", "bad", "open", "plain"])
def test_two_are_shown_with_every_doubt_about_rows_and_none_is_lost(outlook):
    cautions = [*EVERY_KIND, Note("Row 9 may be a total.", NoteKind.ROW_DOUBT)]
    shown, folded = split_cautions(cautions, outlook)
    assert shown[2:] == ["row-doubt", "Row 9 may be a total."]
    assert sorted([*shown, *folded]) == sorted(cautions)


def test_calibration_data_weakens_a_pass_and_not_a_failure():
    tuned = Note("Used for calibration.", NoteKind.DATA_USE)
    assert split_cautions(["One.", "Two.", tuned], "good") == ([tuned, "One."], ["Two."])
    assert split_cautions([tuned], "bad") == ([], [tuned])
