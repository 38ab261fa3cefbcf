import pytest

from analysis.notes import NoteKind, of_kind
from analysis.tables.recipe import Definition, Grouping, Recipe
from analysis.tables.shaping.periods import make_periods

COLUMNS = {"entity_column": "id", "event_column": "event", "time_column": "time"}


@pytest.fixture
def log(read):
    return lambda text: read(text.replace("|", "\n"), **COLUMNS)


def test_each_entity_of_each_run_gets_a_row(log):
    table = log(
        "run,id,kind,event,time,desk|1,7,A,arrive,0,door|1,8,B,arrive,2,door|1,7,,seen,5.5,x"
        "|2,7,B,seen,4,y|2,7,B,arrive,1,door"
    )
    assert [column.name for column in table.columns] == ["run", "id", "kind", "arrive", "seen"]
    assert table.preview() == [
        ("1", "7", "A", "0", "5.5"),
        ("1", "8", "B", "2", ""),
        ("2", "7", "B", "1", "4"),
    ]
    assert table.rows.tolist() == [2, 3, 6]


def test_an_entity_that_arrives_again_is_a_new_row_and_other_repeats_are_noted(log):
    table = log("id,event,time|a,arrive,0|a,seen,3|a,seen,4|a,arrive,50|a,seen,58|b,arrive,")
    assert table.preview() == [("a", "0", "3"), ("a", "50", "58")]
    lacking, repeated = of_kind(table.notes, NoteKind.LEFT_OUT)
    assert "1 row of the log with no" in lacking
    assert '1 row where "seen" happens again' in repeated


def test_a_wait_is_the_time_that_passed_though_the_clocks_change(log):
    table = log(
        "id,event,time|1,arrive,2026-03-29T00:50+00:00|1,seen,2026-03-29T02:10+01:00"
        "|2,arrive,2026-03-29T09:00+01:00|2,seen,2026-03-29T09:40+01:00"
    )
    wait = Definition("seen", "mean", since="arrive", to_unit="min")
    (day,) = make_periods([table], Recipe(period=Grouping("day", "arrive"), measures={"w": wait})).periods
    assert day.values == {"w": 30}


def test_refusals_and_the_hint(read, refusal):
    text = "id,event,time\n1,arrive,0\n1,seen,soon\n"
    assert "name three different columns" in refusal(text, event_column="event")
    assert '"soon" is not a number' in refusal(text, **COLUMNS)
    assert any("If each row is an event" in note for note in read(text).notes)
