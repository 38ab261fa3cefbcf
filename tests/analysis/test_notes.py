import json

from analysis.explain.explanation import Explanation, explanation_to_store, stored_explanation
from analysis.notes import Note, NoteKind, of_kind, restored
from analysis.tables.packing import pack, unpack
from analysis.tables.reader import read_table


def test_a_cautions_kind_survives_storage_whatever_its_words():
    cautions = ("Left out nothing.", Note("Two rows play no part.", NoteKind.LEFT_OUT))
    stored = json.loads(json.dumps(explanation_to_store(Explanation("T", "open", "V", "S", cautions))))

    assert stored["cautions"] == ["Left out nothing.", "Two rows play no part."]
    assert of_kind(stored_explanation(stored).cautions, NoteKind.LEFT_OUT) == ["Two rows play no part."]


def test_a_packed_table_keeps_the_kinds_of_its_notes():
    table = unpack(pack(read_table(b"Waits in May\n\nday,wait\n1,2\n2,3\n3,5\n", "waits.csv")))
    assert of_kind(table.notes, NoteKind.NOT_DATA) == ["Left out row 1: a title or notes above the table."]


def test_the_first_releases_notes_get_their_kinds():
    notes = restored(["Row 3 names the columns.", "Left out row 1: a title."], kinds=[])
    assert [note.kind for note in notes] == [NoteKind.GENERAL, NoteKind.LEFT_OUT]
