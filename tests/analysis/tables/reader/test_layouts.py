"""Headers of several rows, notes, merged cells, failed formulas, and rarer spellings."""

import datetime
import io

import openpyxl
import pytest

from analysis.notes import NoteKind, of_kind

PANDAS = ",wait,wait,queue,queue\n,mean,max,mean,max\nrun,,,,\n1,3.9,5.5,4.5,5\n2,1.2,1.3,1.5,2\n"


def names(table):
    return [column.name for column in table.columns]


def workbook(rows, merged=(), formats=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    for cell, number_format in (formats or {}).items():
        book.active[cell].number_format = number_format
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (PANDAS, ["run", "wait mean", "wait max", "queue mean", "queue max"]),
        (",,wait,n\n,,mean,sum\ncase,run,,\nA,1,3.5,4\nA,2,2.5,7\n", ["case", "run", "wait mean", "n sum"]),
        (
            "Month,Open cases,,\n,Wait,Count,Late\nJan,8.5,192,27\nFeb,9,124,17\n",
            ["Month", "Wait", "Count", "Late"],
        ),
        (
            ",Real,,Model,\nDay,n,wait,n,wait\n1,4,2.5,5,3\n2,6,1.5,7,2\n",
            ["Day", "Real n", "Real wait", "Model n", "Model wait"],
        ),
        (
            ",2024,,2025,\nDay,n,t,n,t\n1,4,2.5,5,3\n2,6,1.5,7,2\n",
            ["Day", "2024 n", "2024 t", "2025 n", "2025 t"],
        ),
        ('s,C,m/s\nTime,"Ceiling","Door"\n0.0,57.6,0.84\n5.0,27.8,0.21\n', ["Time", "Ceiling", "Door"]),
        (",q,q,w,w\nr,1,2,1,2\ns,,,,\nA,1.5,2,3,4\nB,2.5,1,7,6\n", ["s", "q 1", "q 2", "w 1", "w 2"]),
        ("s,kg/m3,1/m\nTime,rho,K\n0.0,57.6,0.84\n5.0,27.8,0.21\n", ["Time", "rho", "K"]),
        ("s,kW,kW\nTime,HRR,Loss\n0.0,57.6,0.84\n5.0,27.8,0.21\n", ["Time", "HRR", "Loss"]),
        ("Time,Ceiling,Door\ns,C,m/s\n0.0,57.6,0.84\n5.0,27.8,0.21\n", ["Time", "Ceiling", "Door"]),
    ],
)
def test_headers_of_several_rows(read, text, expected):
    table = read(text)
    assert (names(table), len(table.rows), table.columns[-1].kind) == (expected, 2, "number")


def test_a_completed_name_still_answers_to_the_lower_row_alone(read):
    assert read(PANDAS).numbers("mean (2)").tolist() == [4.5, 1.5]


@pytest.mark.parametrize(
    "notes",
    [
        ["Notes:", *(f"{n}. A remark, with a comma, or two." for n in range(1, 30))],
        ["Notes", "1,Counted at noon", "2,Not yet audited"],
        ["Provisional figures"],
    ],
)
def test_notes_directly_under_the_data(read, notes):
    table = read("\n".join(["month,wait", *(f"2026-0{n}-01,{n}.5" for n in range(1, 5)), *notes]))
    assert (len(table.rows), table.column("month").kind) == (4, "datetime")


def test_merged_keys_apply_to_each_row_and_merged_figures_count_once(read):
    day = datetime.date(2026, 3, 2)
    rows = [("day", "ward", "wait", "staff"), (day, "A", 3, 9), (None, None, 5), (None, "B", 8, 4)]
    table = read(workbook(rows, ["A2:A4", "B2:B3", "D2:D3"]))
    assert table.preview() == [
        ("2026-03-02", *row) for row in [("A", "3", "9"), ("A", "5", ""), ("B", "8", "4")]
    ]
    assert sum("merged" in note for note in table.notes) == 3


def test_keys_written_once_in_a_text_file_are_doubted(read):
    table = read("day,wait\n2026-03-02,3.1\n,5.7\n,8.2\n2026-03-03,2.6\n,6.1\n,7.9\n")
    assert of_kind(table.notes, NoteKind.ROW_DOUBT)[0].startswith('Rows 3, 4, 6 and 7 are blank in "day"')


def test_failed_formulas_are_blanks_with_a_note(read):
    rows = [("run", "wait"), (1, 4), (2, "#DIV/0!"), (3, "#N/A"), (4, 5), ("Mean", "#REF!")]
    for content in (workbook(rows), "\n".join(f"{run},{wait}" for run, wait in rows)):
        table = read(content)
        assert table.texts("wait") == ["4", "", "", "5"]
        assert "Left out 2 cells where a formula failed (#DIV/0! and #N/A), in rows 3 and 4." in table.notes


@pytest.mark.parametrize(
    "stamp",
    [
        "Mon Mar 02 08:15:00 GMT 2026",
        "Mon Mar 02 08:15:00 AEDT 2026",
        "Mon Mar  2 08:15:00 2026",
        "2026-03-02T08:15+01:00[Europe/Paris]",
        "02MAR2026:08:15:00",
        "02MAR26:08:15:00.000",
        "20260302T081500",
        "20260302 08:15",
        "202603020815",
    ],
)
def test_spellings_of_a_moment(read, stamp):
    assert read(f"time,n\n{stamp},3\n{stamp},4\n").texts("time") == ["2026-03-02 08:15:00"] * 2
    assert read(f"time\n{stamp}\n{stamp}\n").column("time").kind == "datetime"


def test_eight_digits_are_a_date_only_under_such_a_name(read):
    table = read("date,order\n20260302,20260302\n20260303,20260303\n")
    assert table.preview()[0] == ("2026-03-02", "20260302")


def test_full_width_digits(column):
    assert column("１２.５", "3").numbers("x").tolist() == [12.5, 3]


def test_durations_with_days(column):
    table = column("1:02:10:05.0000", "23:10:30.0000", "2.00:30:00", "1-00:00:00")
    assert table.numbers("x").tolist() == pytest.approx([1570 + 5 / 60, 1390.5, 2910, 1440])


def test_durations_over_a_day_in_a_workbook(read):
    formats = {"A2": "h:mm:ss", "A3": "h:mm:ss", "A4": "[h]:mm:ss", "A5": "h:mm", "A6": "h:mm"}
    table = read(workbook([["stay"], [0.25], [1.5], [2.25], [70.5], [1]], formats=formats))
    assert table.numbers("stay").tolist() == [360, 2160, 3240, 70.5 * 1440, 1440]


def test_a_duration_too_long_to_be_one_is_refused(refusal):
    assert "far too large" in refusal(workbook([["stay"], [1e10]], formats={"A2": "[h]:mm:ss"}))
