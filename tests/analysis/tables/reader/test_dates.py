import pytest

from analysis.errors import InputError
from analysis.tables.read_options import Ambiguous


@pytest.mark.parametrize(
    "cell",
    [
        *("2026-03-14", "2026/3/14", "14/03/2026", "3/14/26", "14.03.2026", "14-Mar-26", "14.Mär.26"),
        *("March 14, 2026", "Sat, 14 Mar 2026", "14th March 2026", "14 mars 2026", "14 de marzo de 2026"),
    ],
)
def test_dates(column, cell):
    assert column(cell, "", "NA").texts("x") == ["2026-03-14", "", ""]


@pytest.mark.parametrize(
    ("cell", "time"),
    [
        ("2026-03-14T20:05:09", "2026-03-14 20:05:09"),
        ("2026-03-14 20:05:09.123456789", "2026-03-14 20:05:09.123456"),
        ("3/14/2026 8:05\u202fPM", "2026-03-14 20:05:00"),
        ("3/14/2026 12:05 AM", "2026-03-14 00:05:00"),
        ("2026-03-14T20:05:09-05:00", "2026-03-14 20:05:09"),
        ("2026-03-14 24:00", "2026-03-15"),
        ("01.Jän.91", "1991-01-01"),
        ("03.04.2026", "2026-04-03"),
        ("04/04/2026", "2026-04-04"),
    ],
)
def test_timestamps(column, cell, time):
    assert column(cell).texts("x") == [time]


def test_zones_far_apart_become_one(read):
    table = read("in,out\n2026-03-29T01:50+01:00,2026-03-29T07:10+06:00\n")
    assert (table.times("out") - table.times("in"))[0].item().total_seconds() == 20 * 60
    assert "Times are in several zones, so all are given in UTC+01:00." in table.notes


def test_day_or_month_first_is_asked(column):
    table = column("04/04/2026", "03/04/2026")
    with pytest.raises(Ambiguous, match=r"row 3.*--date-order dmy") as raised:
        table.times("x")
    assert raised.value.choices == (
        ("dmy", "03/04/2026 is 3 April 2026"),
        ("mdy", "03/04/2026 is 4 March 2026"),
    )
    assert table.preview() == [("1", "04/04/2026"), ("2", "03/04/2026")]
    assert column("03/04/2026", date_order="mdy").texts("x") == ["2026-03-04"]


def test_any_cell_of_the_file_can_settle_the_order(column, read):
    assert column("03/04/2026", "4/13/2026").texts("x")[0] == "2026-03-04"
    assert read("in,out\n03/04/2026,13/04/2026\n").texts("in") == ["2026-04-03"]


@pytest.mark.parametrize(
    "cells",
    [
        ["2026-02-28", "2026-02-29"],
        ["2026-02-28 10:00", "2026-02-28 25:00"],
        ["13/04/2026", "04/13/2026", "14/04/2026"],
        ["2026-02-28", "soon"],
    ],
)
def test_what_is_not_a_date_is_named(column, cells):
    with pytest.raises(InputError, match=f'row 3, column "x": "{cells[1]}" is not a date'):
        column(*cells).times("x")
