import pytest

from analysis.errors import InputError
from analysis.notes import NoteKind, of_kind
from analysis.tables.recipe import Breakdown, Context, Definition, Grouping
from analysis.tables.shaping.hours import hour_named

HOURLY = "day,hour,avg_wait,patients,quick|1,8,2,10,9|1,9,10,30,11|2,8,4,0,0"
BY_DAY = Grouping("column", "day")


def figures(shape, definition, text=HOURLY):
    made = shape(text, period=BY_DAY, measures={"x": definition})
    return [period.values["x"] for period in made.periods], made.notes


def test_weighted_mean(shape):
    assert figures(shape, Definition("avg_wait", "mean", weight="patients"))[0] == [8, None]


@pytest.mark.parametrize(("unit", "expected"), [("", 0.5), ("%", 50)])
def test_ratio(shape, unit, expected):
    assert figures(shape, Definition("quick", "ratio", per="patients", to_unit=unit))[0] == [expected, None]


def test_a_row_without_its_weight_is_left_out_and_counted(shape):
    values, notes = figures(shape, Definition("w", "mean", weight="n"), "day,w,n|1,2,1|1,90,|1,5,2")
    assert values == [4]
    assert "row 3" in of_kind(notes, NoteKind.LEFT_OUT)[0]


def test_a_negative_weight_is_refused(shape):
    with pytest.raises(InputError, match=r"row 2.*negative"):
        figures(shape, Definition("w", "mean", weight="n"), "day,w,n|1,2,-1")


@pytest.mark.parametrize(
    ("text", "definition", "asks"),
    [
        (HOURLY, Definition("avg_wait", "mean"), True),
        (HOURLY.replace("avg_wait", "wait"), Definition("wait", "mean"), True),
        (HOURLY, Definition("avg_wait", "mean", unweighted=True), False),
        ("day,hour,wait,patients|1,8,2,1|1,8,3,1", Definition("wait", "mean"), False),
        ("day,avg_wait,patients|1,2,1|2,3,1", Definition("avg_wait", "mean"), False),
    ],
)
def test_averaging_averages_asks_about_a_weight(shape, text, definition, asks):
    questions = of_kind(figures(shape, definition, text)[1], NoteKind.UNWEIGHTED)
    assert ['perhaps "patients"' in question for question in questions] == [True] * asks


@pytest.mark.parametrize(
    "cells",
    [
        "8|20",
        "08|20",
        "08:00|20:00",
        "8 am|8 PM",
        "8am|8pm",
        "0800 - 0900|2000 - 2100",
        "0800|2000",
        "8-9 am|8-9 pm",
    ],
)
def test_an_hour_is_the_same_however_it_is_written(shape, cells):
    text = "hour,day|" + "|".join(f"{cell},1" for cell in cells.split("|"))
    (period,) = shape(text, period=BY_DAY, breakdowns={"b": Breakdown("hour", column="hour")}).periods
    assert {label: rows for label, rows in period.series["b"].items() if rows} == {"08:00": 1, "20:00": 1}


@pytest.mark.parametrize(
    ("label", "hour"),
    [
        ("12 am", 0),
        ("noon", 12),
        ("11-12 pm", 11),
        ("2300 - 0000", 23),
        ("08:00-08:59", 8),
        ("8-10", None),
        ("25", None),
    ],
)
def test_hours_at_the_edges(label, hour):
    assert hour_named(label) == hour


def test_a_column_of_hours_is_not_read_on_the_clock(shape):
    by_hour = {"b": Breakdown("hour", column="hour", hour_labels=True)}
    (period,) = shape(
        "t,hour|490,8", period=Grouping("day", "t", clock_unit="min"), breakdowns=by_hour
    ).periods
    assert period.series["b"]["08:00"] == 1


def test_what_is_no_hour_is_refused_unless_renamed(shape):
    text = "day,hour|1,8 am|1,lunch"
    with pytest.raises(InputError, match=r'row 3.*"lunch" is not an hour'):
        shape(text, period=BY_DAY, breakdowns={"b": Breakdown("hour", column="hour")})
    renamed = {"b": Breakdown("hour", column="hour", rename={"lunch": "12:00"})}
    assert shape(text, period=BY_DAY, breakdowns=renamed).periods[0].series["b"]["12:00"] == 1


def test_categories_context_and_keys_can_be_renamed(shape):
    (period,) = shape(
        "link,kind,team|L1,W,r|L1,walk,r|L1,B,r",
        period=Grouping("column", "link", rename={"L1": "High Street"}),
        breakdowns={"b": Breakdown("category", column="kind", rename={"W": "walk"})},
        context={"c": Context("team", rename={"r": "Red"})},
    ).periods
    assert (period.key, period.series, period.context) == (
        "High Street",
        {"b": {"B": 1, "walk": 2}},
        {"c": "Red"},
    )
