"""An honest row must not be lost, and a header or a summary must not count as data."""

import pytest

from analysis.tables.read_options import Ambiguous


@pytest.fixture
def rows(read):
    return lambda text, **chosen: len(read(text.replace("|", "\n"), **chosen).frame)


@pytest.mark.parametrize(
    "text",
    [
        "rep,wait|1,2|2,4|3,3",
        "id,ward,n|1,a,1|2,b,0|3,,1|4,c,4|5,d,1|6,a,2",
        "day,clinic,n|1,eye,2|2,ear,3|3,Total hip,5|4,eye,4|5,ear,1|6,eye,2",
        "date,note,n|2026-03-01,a,2|2026-03-02,b,4|2026-03-03,c,3|2026-03-04,,3",
        "id,rating,n|1,Good,2|2,Poor,4|3,Average,3",
        "rep,faults|1,3|2,2|3,4|4,3|5,12",
        "rep,longest|1,1e308|2,1e308|3,1e308|4,1e308|5,1e308",
    ],
)
def test_a_row_with_its_own_key_is_data_whatever_it_equals(rows, text):
    assert rows(text) == text.count("|")


@pytest.mark.parametrize(
    "text",
    [
        "day,n,wait|Total,33,3.1|Mon,10,2.5|Tue,12,3.5|Wed,11,3",
        "site,day,n|A,Mon,10|A,Tue,12|A,Wed,14|A,Average,12",
        "scenario,rep,n|A,1,10|A,2,12|A,3,14|A,Mean,12|A,SD,2",
        "run,n|1,10|2,12|3,14|Total,36|Total,72",
        "busy,wait,n,run|81%,4.5,10,1|79%,3.5,12,2|84%,5,14,3|81%,4.3,36,Total",
        "busy,wait,n,day|81%,4.5,10,Mon|79%,3.5,12,Tue|84%,5,14,Wed|81%,4.3,36,Total",
    ],
)
def test_summaries_are_left_out_wherever_their_label_is(rows, text):
    assert rows(text) == 3


@pytest.mark.parametrize(
    "text",
    [
        "note,wait|a,2|b,4|c,3|,3",
        "rep,served,wait,longest|1,10,2.5,7|2,12,3.5,9|3,11,3.1,8|,33,3.06,9",
        "rep,served|1,10|2,12|3,13|,12",
        "n,wait|10,2|12,3|11,4|13,3|12,3|58,3",
        "run,n,wait|1,10,2|2,12,3|3,11,4|4,13,3|合計,46,3.1",
    ],
)
def test_a_last_row_that_could_be_either_is_asked_about(rows, text):
    with pytest.raises(Ambiguous, match=f"row {text.count('|') + 1} .*--no-keep-totals"):
        rows(text)
    assert rows(text, keep_totals=True) == text.count("|") == rows(text, keep_totals=False) + 1


@pytest.mark.parametrize("header", ["ward,08:00,09:00,10:00", "ward,50%,90%,95%", "day,5,10,15"])
def test_a_header_of_values(read, header):
    table = read(f"{header}\nA,3,4,5\nB,12,3,7\n")
    assert table.numbers(header.split(",")[1]).tolist() == [3, 12]


def test_pandas_numbers_its_unnamed_columns(read):
    assert read("0,1,2\n3.5,4.5,1.2\n2.2,3.1,4.4\n").numbers("0").tolist() == [3.5, 2.2]


@pytest.mark.parametrize(
    "text",
    [
        "Mon,NA,NA|Tue,12,3.5|Wed,11,3",
        "Mon,3,4,5|Tue,12,3,7|Wed,11,3,2",
        "R1,3,4,5|R2,12,3,7|R3,11,3,2",
        "2026-01-01,closed,closed|2026-01-02,12,3.5|2026-01-03,11,3",
        "0,1,2|1,5,2|2,4,4",
        "day,12,3,7|night,4,5,1|late,3,3,3",
    ],
)
def test_a_first_row_of_data_is_not_taken_for_a_header(rows, text):
    assert rows(text) == 3
