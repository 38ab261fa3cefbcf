import pytest

from analysis.errors import InputError
from analysis.tables.recipe import Context, Definition, Filter, Grouping

NAMED = "run,name,value|1,tool,Arena|1,wait,5.25|1,note,late|2,tool,Arena|2,wait,8|2,note,3"
VALUE = {"m": Definition("value")}


def figures(made):
    return {period.key: period.values["m"] for period in made.periods}


def test_a_column_is_typed_by_the_rows_that_the_filters_keep(shape):
    waits = Filter("name", value="wait")
    assert list(figures(shape(NAMED, filters=(waits,), measures=VALUE)).values()) == [5.25, 8]
    long_waits = shape(NAMED, filters=(waits, Filter("value", ">", 6)), measures=VALUE)
    assert list(figures(long_waits).values()) == [8]


def test_a_word_among_the_kept_rows_is_the_one_that_is_named(shape):
    with pytest.raises(InputError, match='row 4, column "value": "late" is not a number'):
        shape(NAMED, filters=(Filter("name", value="note"),), measures=VALUE)


def test_serial_numbers_are_dates_where_dates_are_needed(shape):
    made = shape(
        "in,out|46083.25,46083.2604166667|46083.5,46083.5034722222|46084.75,46084.7638888889",
        period=Grouping("day", "in"),
        measures={"m": Definition("out", "mean", since="in", to_unit="min")},
        context={"day": Context("in", "weekday")},
    )
    assert figures(made) == {"2026-03-02": 10, "2026-03-03": 20}
    assert made.periods[0].context == {"day": "Monday"}
    assert 'The numbers in "in" were taken as dates: 46083.25 is 2026-03-02 06:00:00.' in made.notes


def test_eight_digits_are_dates_where_dates_are_needed(shape):
    made = shape("when,value|20260302,4|20260303,6", period=Grouping("day", "when"), measures=VALUE)
    assert figures(made) == {"2026-03-02": 4, "2026-03-03": 6}


def test_numbers_with_a_clock_unit_stay_a_clock(shape):
    made = shape("t,value|46083,4", period=Grouping("day", "t", clock_unit="min"), measures=VALUE)
    assert figures(made) == {"33": 4}
