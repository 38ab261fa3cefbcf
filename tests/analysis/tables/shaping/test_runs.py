import numpy as np
import pandas as pd
import pytest

from analysis.errors import InputError
from analysis.notes import NoteKind, of_kind
from analysis.tables.recipe import Definition, Grouping, Recipe
from analysis.tables.run_keys import against, are_consecutive, are_matched, is_run_name
from analysis.tables.shaping.find_runs import find_runs
from analysis.tables.shaping.periods import make_periods
from analysis.tables.shaping.shaped import shape as shape_arrays
from analysis.tables.shaping.suggest_periods import suggest_grouping

TIDY = "rep,day,x|1,1,5|1,2,6|2,1,7|2,2,8"
LOG = "Replication,at,x|" + "|".join(
    f"{run},2026-03-0{day} 0{hour}:00,{hour}" for run in (1, 2) for day in (2, 3) for hour in (7, 8, 9)
)
X = {"x": Definition("x")}
COUNT = {"n": Definition(statistic="count")}


def places(made):
    return [(period.key, period.run, period.period) for period in made.periods]


@pytest.mark.parametrize(
    "grouping", [Grouping(column="day", run="rep"), Grouping(column="day", within=("rep",))]
)
def test_each_period_has_a_run_and_a_shared_key(shape, grouping):
    expected = [("1 / 1", "1", "1"), ("1 / 2", "1", "2"), ("2 / 1", "2", "1"), ("2 / 2", "2", "2")]
    assert places(shape(TIDY, period=grouping)) == expected


def test_files_are_runs_whose_rows_are_counted_afresh(shape):
    made = shape({"a.csv": "x|5|6", "b.csv": "x|7"}, period=Grouping(each_file=True))
    assert places(made) == [("a / 1", "a", "1"), ("a / 2", "a", "2"), ("b / 3", "b", "1")]


def test_a_run_of_one_row_keeps_its_name_as_its_key(shape):
    assert places(shape("rep,x|7,1|3,2", period=Grouping(run="rep"))) == [("7", "7", "1"), ("3", "3", "1")]


def test_beside_a_run_column_within_names_the_period(shape):
    made = shape("rep,site,day|1,A,1|2,A,1", period=Grouping(column="day", run="rep", within=("site",)))
    assert places(made) == [("1 / A / 1", "1", "A / 1"), ("2 / A / 1", "2", "A / 1")]


def test_sites_on_both_sides_are_not_runs(table):
    sites, recipe = [table("site,day|A,1|B,1")], Recipe(period=Grouping(column="day", within=("site",)))
    real, simulated = (make_periods(sites, recipe, kind).periods for kind in ("real", "simulated"))
    assert [(each.run, each.period) for each in real] == [("", "A / 1"), ("", "B / 1")]
    assert against(simulated, real) == list(real)


def test_a_listed_period_is_kept_in_every_run(shape):
    made = shape(TIDY, period=Grouping(column="day", run="rep"), measures=X, only_periods=("2", "2 / 1"))
    assert [period.values["x"] for period in made.periods] == [6, 7, 8]


@pytest.mark.parametrize(
    "name", ["run", "Rep", "RunId", "[run number]", "random_seed", "REPLICATION", "Run #"]
)
def test_names_of_runs(name):
    assert is_run_name(name)


@pytest.mark.parametrize("name", ["run time", "runoff", "reported", "seed_cost", "number", "day"])
def test_names_of_other_things(name):
    assert not is_run_name(name)


@pytest.mark.parametrize(
    ("text", "grouping", "besides", "run"),
    [
        (TIDY, Grouping(column="day"), (), "rep"),
        (LOG, Grouping("day", "at"), (), "Replication"),
        (LOG, Grouping("file"), (), "Replication"),
        (TIDY.replace("rep", "batch"), Grouping(column="day"), (), "batch"),
        (TIDY.replace("rep", "ward"), Grouping(column="day"), ("Ward",), ""),
        (TIDY.replace("rep", "scenario"), Grouping(column="day"), (), ""),
        (TIDY.replace("rep", "hour"), Grouping(column="day"), (), ""),
        ("seed,day,x|11,1,5|12,2,6", Grouping(column="day"), (), ""),
        ("seed,day,x|11,1,5|12,1,6|13,2,5|14,2,6", Grouping("column", "day"), (), ""),
        (LOG, Grouping("day", "at", one_run=True), (), ""),
    ],
)
def test_finding_the_run_column(table, text, grouping, besides, run):
    found = find_runs([table(text)], Recipe(period=grouping, measures=X), besides)
    assert found.value.run == run
    assert f'"{run}"' in found.sentence if run else not found.sentence


@pytest.mark.parametrize(("second", "each_file"), [("day,x|1,7|2,8", True), ("day,x|3,7|4,8", False)])
def test_files_are_runs_only_if_they_hold_the_same_periods(table, second, each_file):
    tables = [table("day,x|1,5|2,6", "a.csv"), table(second, "b.csv")]
    assert find_runs(tables, Recipe(period=Grouping(column="day"))).value.each_file is each_file


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (TIDY, Grouping(column="day", run="rep")),
        (LOG, Grouping("day", "at", run="Replication")),
        ("[run number],[step],x|1,0,5|1,1,6|2,0,7|2,1,8", Grouping(column="[step]", run="[run number]")),
        ("run,x|1,5.5|2,6.5|3,1.5", Grouping(run="run")),
        ("run,x|1,5.5|1,6.5|1,1.5|2,5.5|2,6.5|2,1.5", Grouping("column", run="run")),
        ("month,x|1,5.5|2,6.5|3,1.5", Grouping(column="month")),
    ],
)
def test_suggesting_a_grouping(table, text, expected):
    assert suggest_grouping([table(text)], "simulated").value == expected


def test_a_recipe_that_pools_runs_still_does_but_says_so(shape):
    made = shape(LOG, period=Grouping("day", "at"), measures=COUNT)
    assert [period.values["n"] for period in made.periods] == [6, 6]
    assert '"Replication"' in of_kind(made.notes, NoteKind.POOLED)[0]
    assert not of_kind(shape(LOG, period=Grouping("day", "at", one_run=True)).notes, NoteKind.POOLED)


def test_a_run_column_in_real_data_is_named(table):
    made = make_periods([table(LOG)], Recipe(period=Grouping("day", "at")), "real")
    assert "real data is one run" in of_kind(made.notes, NoteKind.POOLED)[0]
    with pytest.raises(InputError, match="swap the two sides"):
        make_periods([table(TIDY)], Recipe(period=Grouping(column="day")), "real")


def test_unequal_runs_and_missing_days_are_noted(shape):
    text = "rep,date|1,2026-03-02|1,2026-03-03|1,2026-03-04|1,2026-03-06|2,2026-03-02"
    missing, unequal = of_kind(shape(text, period=Grouping(column="date", run="rep")).notes, NoteKind.GAPS)
    assert "1 day between the first and the last (first: 2026-03-05)" in missing
    assert 'run "2" has 1 period, and the longest 4' in unequal


@pytest.mark.parametrize(("found", "matched"), [(10, True), (6, True), (5, False), (0, False)])
def test_matched_when_most_real_keys_are_found(found, matched):
    assert are_matched(list(map(str, range(found))), list(map(str, range(10)))).value is matched


@pytest.mark.parametrize(
    ("grouping", "key", "consecutive"),
    [
        (Grouping(column="when"), "2026-03-02", True),
        (Grouping(column="[step]"), "1", True),
        (Grouping(column="Month"), "Jan", True),
        (Grouping(), "1", False),
        (Grouping(column="site"), "1", False),
        (Grouping(column="replication"), "1", False),
        (Grouping(column="day", consecutive=False), "1", False),
    ],
)
def test_consecutive(grouping, key, consecutive):
    assert are_consecutive(grouping, [key]).value is consecutive


def test_many_shuffled_rows_agree_with_a_pivot(table):
    rng = np.random.default_rng(1)
    frame = pd.DataFrame(
        {"rep": np.repeat(np.arange(3, 153), 150), "step": np.tile(np.arange(0, 300, 2), 150)}
    )
    frame = frame.assign(x=rng.integers(0, 99, len(frame))).sample(frac=0.95, random_state=1)
    recipe = Recipe(period=Grouping(column="step", run="rep"), measures=X)
    shaped = shape_arrays([table(frame.to_csv(index=False))], recipe)
    expected = frame.pivot_table(index="rep", columns="step", values="x")
    assert shaped.grid.periods == list(map(str, expected.columns))
    np.testing.assert_array_equal(shaped.grid.spread(shaped.values["x"]), expected.to_numpy())
