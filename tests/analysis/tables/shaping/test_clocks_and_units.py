import pytest

from analysis.errors import InputError
from analysis.tables.packing import pack, unpack
from analysis.tables.recipe import Breakdown, Definition, Grouping, Recipe
from analysis.tables.shaping.periods import make_periods

WAIT = Definition("out", "mean", since="in", to_unit="min")


@pytest.mark.parametrize(("winter", "summer"), [("+01:00", "+02:00"), (" GMT", " BST"), (" EST", " EDT")])
def test_summer_time_moves_no_day_or_hour_and_lengthens_no_gap(table, winter, summer):
    log = table(
        f"in,out|2026-03-29 00:50{winter},2026-03-29 02:10{summer}|"
        f"2026-07-01 00:30{summer},2026-07-01 00:45{summer}|2026-10-25 01:50{summer},2026-10-25 01:20{winter}"
    )
    recipe = Recipe(
        period=Grouping("day", "in"), measures={"w": WAIT}, breakdowns={"h": Breakdown("hour", column="in")}
    )
    periods = make_periods([unpack(pack(log))], recipe).periods
    assert [(p.key, max(p.series["h"], key=p.series["h"].get), p.values["w"]) for p in periods] == [
        ("2026-03-29", "00:00", 20),
        ("2026-07-01", "00:00", 15),
        ("2026-10-25", "01:00", 30),
    ]


@pytest.mark.parametrize(("unit", "gaps"), [("min", [30, -15]), ("h", [0.5, -0.25])])
def test_a_wait_across_midnight_between_times_of_day(shape, unit, gaps):
    gap = Definition("out", since="in", to_unit=unit)
    made = shape("in,out|23:45:00,00:15:00|10:15:00,10:00:00", measures={"w": gap})
    assert [period.values["w"] for period in made.periods] == gaps
    assert "next day" in " ".join(made.notes)


def test_files_in_different_units_are_not_pooled_as_they_stand(shape):
    files = {"a.csv": "run,busy|1,45%", "b.csv": "run,busy|2,0.5", "c.csv": "run,busy|3,0"}
    with pytest.raises(InputError, match=r"is in % in a\.csv, but has no unit in b\.csv"):
        shape(files, measures={"b": Definition("busy", to_unit="%")})
    made = shape(files, measures={"b": Definition("busy", from_unit="share", to_unit="%")})
    assert [period.values["b"] for period in made.periods] == [45, 50, 0]


@pytest.mark.parametrize(("cell", "is_noted"), [("0.45", True), ("0.45%", False), ("45", False)])
def test_shares_taken_as_percentages_are_noted(shape, cell, is_noted):
    made = shape(f"run,busy|1,{cell}", measures={"b": Definition("busy", to_unit="%")})
    assert ("between 0 and 1" in " ".join(made.notes)) == is_noted


def test_days_with_no_rows_are_counted_within_each_run(shape):
    dated = shape("t,n|2026-02-27 10:00,1|2026-03-02 10:00,1", period=Grouping("day", "t"))
    assert "No rows fall on 2 days" in " ".join(dated.notes)
    runs = Grouping("day", "t", within=("run",), clock_unit="h")
    assert "No rows fall on 1 day " in " ".join(shape("run,t|1,5|1,50|2,200|2,220", period=runs).notes)


def test_a_level_counts_only_within_its_own_day_and_the_notes_say_so(shape):
    level = Definition("beds", "time_weighted_mean", clock="t")
    period = Grouping("day", "t", clock_unit="h")
    made = shape("t,beds|0,2|6,4|8,9|30,1|32,5", period=period, measures={"b": level})
    assert [each.values["b"] for each in made.periods] == [(2 * 6 + 4 * 2) / 8, 1]
    assert "No level carries over" in " ".join(made.notes)
