import pytest

from analysis.explain.caution_ranking import split_cautions
from analysis.explain.explanation import Explanation
from analysis.notes import Note, NoteKind
from analysis.validation.report import Report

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


def test_a_report_also_shows_how_the_data_were_taken_and_what_would_settle_it():
    explanation = Explanation("A result", "open", "Inconclusive", "", tuple(EVERY_KIND))
    shown, folded = Report("", "", explanation, None, "", ()).cautions()
    assert shown[:2] == split_cautions(EVERY_KIND, "open")[0][:2]
    assert {"inferred", "data-use", "left-out", "row-doubt", "gaps", "next-step"} < set(shown)
    assert "lead" in folded and sorted([*shown, *folded]) == sorted(EVERY_KIND)
