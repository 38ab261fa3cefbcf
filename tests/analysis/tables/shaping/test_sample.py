import pytest

from analysis.errors import InputError
from analysis.tables.recipe import Filter
from analysis.tables.shaping.sample import column_sample


def test_values_keep_their_file_row_and_group(table):
    tables = [table("g,x|am,1|pm,|pm,7", "a.csv"), table("g,x|skip,8|am,9", "b.csv")]
    sample = column_sample(tables, "x", [Filter("g", "!=", "skip")], by="g")
    assert list(zip(sample.values, sample.files, sample.rows, sample.groups, strict=True)) == [
        (1, "a.csv", 2, "am"),
        (7, "a.csv", 4, "pm"),
        (9, "b.csv", 3, "am"),
    ]
    assert sample.notes[-1] == 'Left out 1 row where "x" is blank.'


def test_no_values_is_refused(table):
    with pytest.raises(InputError, match="has no values"):
        column_sample([table("g,x|am,|pm,2")], "x", [Filter("g", "=", "am")])
