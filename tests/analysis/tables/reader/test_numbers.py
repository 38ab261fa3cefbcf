import numpy as np
import pytest

from analysis.errors import InputError
from analysis.tables.read_options import Ambiguous


@pytest.mark.parametrize(
    ("cells", "values", "unit"),
    [
        (["1,234.5", "2,000"], [1234.5, 2000], ""),
        (["1.234,5", "2.000"], [1234.5, 2000], ""),
        (["1,234,567", "2,000"], [1234567, 2000], ""),
        (["12,34,567", "1"], [1234567, 1], ""),
        (["1 234,5", "2\u202f000", "3'000"], [1234.5, 2000, 3000], ""),
        (["0,125", "4,676"], [0.125, 4.676], ""),
        (["1.234", "4.676"], [1.234, 4.676], ""),
        (["−1.5", "(2.5)", "3-", "+4", ".5", "1.5E-3"], [-1.5, -2.5, -3, 4, 0.5, 0.0015], ""),
        (["45%", "7.5 %"], [45, 7.5], "%"),
        (["£1,200.50", "-£3"], [1200.5, -3], "£"),
        (["4.5[min]", "0", "3 Minutes"], [4.5, 0, 3], "min"),
        (["90 s", "30s"], [90, 30], "s"),
        (["90 s", "2 min", "1.5 h"], [1.5, 2, 90], "min"),
        (["0:04:18", "26:00:00", "-0:00:30", "0:00:01.5"], [4.3, 1560, -0.5, 0.025], "min"),
        (["1 day, 0:01:00", "0 days 00:04:18", "-1 days +23:59:00"], [1441, 4.3, -1], "min"),
        (["4m 18s", "1h 30min", "PT4M18S", "4:18.0", "45s", "2m"], [4.3, 90, 4.3, 4.3, 0.75, 2], "min"),
        (["12:15 AM", "12:15 pm", "1:00 PM"], [15, 735, 780], "min"),
        (["1", "", "NA", "n/a", "-", "NULL", "#DIV/0!", "None", "."], [1, *[np.nan] * 8], ""),
        (["08", "09", "10"], [8, 9, 10], ""),
    ],
)
def test_spellings(column, cells, values, unit):
    table = column(*cells)
    np.testing.assert_array_equal(table.numbers("x"), values)
    assert table.column("x").unit == unit


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["1 kg", "2 kg", "3 lb"], 'row 4, column "x": "3 lb" is in lb, but other cells are in kg'),
        (["40%", "0.5", "60%"], 'row 3, column "x": "0.5" has no unit, but other cells are in %'),
        (["1.5", "2,5", "3.5"], 'row 3, column "x": "2,5" is not a number when the decimal mark is "."'),
        (["1", "<5", "2"], 'row 3, column "x": "<5" is not a number'),
        (["1", "inf"], 'row 3, column "x": the value is infinite'),
        (["0:04:18", "0:61:00"], 'row 3, column "x": "0:61:00" is not a time'),
        (["12B", "14A"], 'row 2, column "x": "12B" is not a number'),
        (["2026-03-01"], 'row 2, column "x": "2026-03-01" is not a number'),
    ],
)
def test_what_is_not_a_number_is_named(column, cells, message):
    with pytest.raises(InputError) as raised:
        column(*cells).numbers("x")
    assert message in str(raised.value)


@pytest.mark.parametrize(
    ("cells", "delimiter"),
    [
        (["4,676", "4,827"], "\t"),
        (["4,676"], ","),
        (["4,676", "987"], ";"),
        (["4.676"], ";"),
        (["4.676", "987"], "\t"),
    ],
)
def test_a_mark_that_could_be_either_is_asked_when_the_column_is_used(column, cells, delimiter):
    table, mark = column(*cells, delimiter=delimiter), cells[0][1]
    assert table.numbers("id")[0] == 1
    with pytest.raises(Ambiguous) as raised:
        table.numbers("x")
    assert raised.value.option == "decimal"
    assert raised.value.choices[0] == (mark, f"{cells[0]} is 4.676")
    read_as = [
        column(*cells, delimiter=delimiter, decimal=m).numbers("x")[0] for m, _ in raised.value.choices
    ]
    assert read_as == [4.676, 4676]


def test_the_file_can_settle_the_mark(read):
    assert read("x\ty\n4,676\t1.5\n").numbers("x") == [4676]
    assert read("x\ty\n4,676\t1,5\n").numbers("x") == [4.676]
    assert read("x;y\n4.676;1,5\n").numbers("x") == [4676]
    assert read("x;y\n4,676;1\n").numbers("x") == [4.676]
    assert read("x,y\n4.676,1\n987,2\n").numbers("x").tolist() == [4.676, 987]


def test_hours_or_minutes_is_asked_unless_the_header_says(column, read):
    with pytest.raises(Ambiguous, match="--durations"):
        column("4:18").numbers("x")
    assert column("4:18", durations="h:mm").numbers("x") == [258]
    assert column("4:18", durations="m:ss").numbers("x") == [4.3]
    assert read("wait (mm:ss)\n4:18\n").numbers("wait (mm:ss)") == [4.3]


def test_a_code_for_missing_can_be_given(column):
    table = column("-999.0", "2", "closed", missing=("-999", "closed"))
    np.testing.assert_array_equal(table.numbers("x"), [np.nan, 2, np.nan])


@pytest.mark.parametrize(
    "cells", [["007", "12"], ["9007199254740993", "1"], ["None", "Low", "-"], ["1a", "2"]]
)
def test_keys_keep_their_spelling(column, cells):
    assert column(*cells).texts("x") == cells


@pytest.mark.parametrize("cells", [["1.1", "1.10"], ["NA", "Bo"], ["03/04/2026"]])
def test_a_column_can_be_kept_as_written(column, cells):
    assert column(*cells, text_columns=("X",)).texts("x") == cells


def test_a_mark_meant_for_another_file_does_no_harm(column):
    assert column("1.5", "4.676", decimal=",").numbers("x").tolist() == [1.5, 4.676]
    with pytest.raises(InputError, match="row 2"):
        column("1.5", "4,676", decimal=",").numbers("x")


def test_a_point_that_nothing_proves_to_be_decimal_is_noted(column):
    assert "could mark thousands" in " ".join(column("4.676", "5.120").notes)
    assert "could mark thousands" not in " ".join(column("4.676", "5.12").notes)
