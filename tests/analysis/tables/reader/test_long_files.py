"""Past the sample, numbers are left to pandas' C parser. What comes late must count all the same."""

import pytest

from analysis.tables import limits
from analysis.tables.parsing import delimited, digit_patterns
from analysis.tables.read_options import Ambiguous


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch):
    monkeypatch.setattr(delimited, "SAMPLE_LINES", 20)
    monkeypatch.setattr(delimited, "CHUNK_CELLS", 1)  # the least chunk is 100 rows
    monkeypatch.setattr(digit_patterns, "BLOCK", 70)


def log(ending, cell="2.5", delimiter=",", rows=200):
    return "\n".join([f"id{delimiter}x", *(f"{n}{delimiter}{cell}" for n in range(rows)), ending])


@pytest.mark.parametrize(
    ("ending", "last"),
    [
        ("200,-", ""),
        ('200,"1,200"', "1200"),
        ("Total,500", "2.5"),
        (",500", "2.5"),
        ("200,0.30000000000000004", repr(0.1 + 0.2)),
    ],
)
def test_late_cells(read, ending, last):
    table = read(log(ending))
    assert table.texts("x")[-1] == last
    assert table.numbers("id")[:200].tolist() == list(range(200))


@pytest.mark.parametrize("rows", [199, 200, 201])
@pytest.mark.parametrize(
    ("ending", "message"),
    [
        ("9,oops", '"oops" is not'),
        ("9,True", '"True" is not'),
        ("9,2,5", "more cells"),
        ("9,2,5,1,1", "more cells"),
    ],
)
def test_late_faults_are_named_wherever_a_chunk_begins(refusal, rows, ending, message):
    refused = refusal(log(ending, rows=rows), "x")
    assert f"row {rows + 2}" in refused
    assert message in refused


def test_a_late_mark_is_not_taken_on_trust(read):
    with pytest.raises(Ambiguous):
        read(log("200;1.234", "987", ";")).numbers("x")
    assert read(log("200;1.234", "2,5", ";")).numbers("x")[-2:].tolist() == [2.5, 1234]


def test_a_late_date_settles_the_order(read):
    assert read(log("200,04/13/2026", "03/04/2026")).texts("x")[0] == "2026-03-04"


def test_a_late_long_identifier_is_kept_exactly(read):
    assert read(log("9007199254740993,1")).texts("id")[-2:] == ["199", "9007199254740993"]


@pytest.mark.parametrize(
    ("limit", "value", "message"),
    [
        ("MAX_BYTES", 100, "is larger than"),
        ("MAX_ROWS", 199, "the 199 rows"),
        ("MAX_COLUMNS", 1, "the 1 columns"),
        ("MAX_CELLS", 399, "the 399 cells"),
    ],
)
def test_limits(refusal, monkeypatch, limit, value, message):
    monkeypatch.setattr(limits, limit, value)
    assert message in refusal(log(""), "x")


def test_a_file_that_was_cut_off_says_so(read):
    assert "(first: row 202)" in " ".join(read(log("200")).notes)
    assert "fewer cells" not in " ".join(read(log("200,\n\n")).notes)
