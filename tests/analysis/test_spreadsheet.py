import csv
import io

import pytest

from analysis.spreadsheet import csv_bytes


def cell_after_export(value):
    return list(csv.reader(io.StringIO(csv_bytes(["x"], [[value]]).decode("utf-8-sig"))))[1][0]


@pytest.mark.parametrize("text", ["=1+1", "+cmd", "-2+3", "@SUM(A1)", "\tx", " =1"])
def test_text_cannot_start_a_formula(text):
    assert cell_after_export(text) == f"'{text}"


def test_nor_can_it_where_excel_splits_on_semicolons():
    assert cell_after_export("a;=1+1") == "a;'=1+1"


@pytest.mark.parametrize("value", [-1.5, "-1,234.5", "-3%", "1e-07", 'say "so",\r\nthen', "Żółć"])
def test_numbers_and_plain_text_are_untouched(value):
    assert cell_after_export(value) == str(value)


def test_excel_is_told_that_it_is_utf_8():
    assert csv_bytes(["x"], []) == b"\xef\xbb\xbfx\r\n"
