import csv
import datetime
import io
from contextlib import suppress
from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.errors import InputError
from analysis.tables.packing import pack, unpack
from analysis.tables.parsing import delimited

ROWS = st.lists(
    st.tuples(
        st.sampled_from(["North", "Süd", "Day unit", 'The "Annexe"', "East, upper", "a;b"]),
        st.dates(datetime.date(1990, 1, 1), datetime.date(2040, 1, 1)),
        st.none() | st.integers(-(10**8), 10**8),
        st.integers(0, 5000),
    ),
    min_size=1,
    max_size=25,
)
DATE_STYLES = {"%Y-%m-%d": "ymd", "%d/%m/%Y": "dmy", "%m/%d/%Y": "mdy", "%d.%m.%y": "dmy", "%d %b %Y": "dmy"}
DIALECTS = st.fixed_dictionaries(
    {
        "delimiter": st.sampled_from(",;\t|"),
        "quoting": st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        "ending": st.sampled_from(["\n", "\r\n", "\r"]),
        "encoding": st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
        "marks": st.sampled_from([(".", ""), (".", ","), (",", ""), (",", "."), (",", " ")]),
        "places": st.integers(1, 4),
        "dates": st.sampled_from(list(DATE_STYLES)),
        "blank": st.sampled_from(["", "NA", "-", "n/a"]),
        "above": st.sampled_from([[], [["Clinic waits"], []], [["# exported"]], [["Runs:", "30"], []]]),
        "below": st.sampled_from([[], [["Total", "", "1", "2"]], [[], ["Source: the ward system"]]]),
        "sample": st.sampled_from([12, 1000]),
    }
)


def written(rows, dialect):
    decimal, thousands = dialect["marks"]
    marks = str.maketrans({".": decimal, ",": thousands})
    file = io.StringIO(newline="")
    writer = csv.writer(
        file, delimiter=dialect["delimiter"], quoting=dialect["quoting"], lineterminator=dialect["ending"]
    )
    writer.writerows([*dialect["above"], ["ward", "day", "wait", "seen"]])
    for ward, day, wait, seen in rows:
        places = dialect["places"]
        cell = dialect["blank"] if wait is None else f"{wait / 10**places:,.{places}f}".translate(marks)
        writer.writerow([ward, day.strftime(dialect["dates"]), cell, seen])
    writer.writerows(dialect["below"])
    return file.getvalue().encode(dialect["encoding"])


@settings(max_examples=120)
@given(ROWS, DIALECTS)
def test_any_dialect_is_read_back_equal_or_asks_a_question_that_settles_it(read, rows, dialect):
    content = written(rows, dialect)
    answers = {"decimal": dialect["marks"][0], "date_order": DATE_STYLES[dialect["dates"]]}
    with patch.object(delimited, "SAMPLE_LINES", dialect["sample"]):
        table = read(content)
        for question in table.questions:
            assert answers[question.option] in dict(question.choices)
        table = read(content, **{question.option: answers[question.option] for question in table.questions})
    wards, days, waits, seen = zip(*rows, strict=True)
    assert table.texts("ward") == list(wards)
    assert table.texts("day") == [day.isoformat() for day in days]
    expected = [None if wait is None else wait / 10 ** dialect["places"] for wait in waits]
    assert [value if value == value else None for value in table.numbers("wait")] == expected
    assert table.numbers("seen").tolist() == list(seen)


@given(
    st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1, max_size=30),
    st.sampled_from([5, 1000]),
)
def test_floats_are_read_to_the_last_bit(read, values, sample):
    with patch.object(delimited, "SAMPLE_LINES", sample):
        assert read("\n".join(["x", *map(repr, values)]), keep_totals=True).numbers("x").tolist() == values


SCRAPS = [
    *',;\t \n\n\n\r"#.-:[]{}',
    "1",
    "25",
    "007",
    "1,5",
    "x",
    "Total",
    "NA",
    "3/4/26",
    "4:18",
    " min",
    "é",
    "Rep 1",
]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(SCRAPS), max_size=40).map("".join))
def test_any_text_gives_a_sound_table_or_a_refusal(read, text):
    with suppress(InputError):
        table = read(text)
        assert len(table.rows) > 0
        assert unpack(pack(table)).preview() == table.preview()
