import pytest

from analysis.errors import InputError
from analysis.tables.recipe import Context, Definition, Filter, Grouping

COUNT = {"n": Definition(statistic="count")}
NIGHT = "at,x|2026-03-01 21:59,1|2026-03-01 22:00,1|2026-03-02 05:59,1|2026-03-02 06:00,1"


def counts(result):
    return [(period.key, period.values["n"]) for period in result.periods]


@pytest.mark.parametrize(
    ("text", "grouping", "expected"),
    [
        ("k,x|b,1|a,1", Grouping(), [("1", 1), ("2", 1)]),
        ("k,x|10,1|2,1", Grouping(column="k"), [("10", 1), ("2", 1)]),
        ("k,x|run 10,1|run 2,1|run 10,1", Grouping("column", "k"), [("run 2", 1), ("run 10", 2)]),
        (
            "run,d|10,1|2,2|2,1|2,2",
            Grouping("column", "d", within=("run",)),
            [("2 / 1", 1), ("2 / 2", 2), ("10 / 1", 1)],
        ),
        (NIGHT, Grouping("day", "at"), [("2026-03-01", 2), ("2026-03-02", 2)]),
        (NIGHT, Grouping("week", "at"), [("2026-02-23", 2), ("2026-03-02", 2)]),
        (
            NIGHT,
            Grouping("shift", "at", ("22:00", "6:00")),
            [("2026-03-01 06:00", 1), ("2026-03-01 22:00", 2), ("2026-03-02 06:00", 1)],
        ),
        (
            "t,x|0,1|23.99,1|24,1|240,1",
            Grouping("day", "t", clock_unit="hours"),
            [("1", 2), ("2", 1), ("11", 1)],
        ),
        ("t,x|0,1|6.9,1|7,1", Grouping("week", "t", clock_unit="day"), [("1", 2), ("2", 1)]),
        (
            "t,x|0,1|479,1|480,1",
            Grouping("shift", "t", ("06:00", "14:00"), clock_unit="min", clock_start="06:00"),
            [("1 06:00", 2), ("1 14:00", 1)],
        ),
    ],
)
def test_periods_and_their_order(shape, text, grouping, expected):
    assert counts(shape(text, period=grouping, measures=COUNT)) == expected


def test_files_are_periods_or_kept_apart_or_pooled_with_a_note(shape):
    files = {"r10.csv": "d,x|1,5", "r2.csv": "D,x|1,5|1,6|2,7"}
    assert counts(shape(files, period=Grouping("file"), measures=COUNT)) == [("r2", 3), ("r10", 1)]
    apart = shape(files, period=Grouping("column", "d", each_file=True), measures=COUNT)
    assert counts(apart) == [("r2 / 1", 2), ("r2 / 2", 1), ("r10 / 1", 1)]
    pooled = shape(files, period=Grouping("column", "d"), measures=COUNT)
    assert counts(pooled) == [("1", 3), ("2", 1)]
    assert "pooled in 1 period" in pooled.notes[-1]


def test_rows_without_a_period_are_counted(shape):
    result = shape("k,x|a,1|,2|a,3", period=Grouping("column", "k"), measures=COUNT)
    assert counts(result) == [("a", 2)]
    assert result.notes[0] == 'Left out 1 row with no period (first: log.csv, row 3, column "k").'


def test_only_the_listed_periods_are_kept_and_checked(shape):
    result = shape(
        "k,x|c,1|b,inf|a,3",
        period=Grouping(column="k"),
        only_periods=("a", "c"),
        measures={"n": Definition("x")},
    )
    assert counts(result) == [("c", 1), ("a", 3)]


@pytest.mark.parametrize(
    ("rule", "kept"),
    [
        (Filter("s", "=", "base"), ["a"]),
        (Filter("s", "!=", "base"), ["b", "c"]),
        (Filter("s", "present"), ["a", "b"]),
        (Filter("x", ">=", 2), ["b"]),
        (Filter("x", "<", "2"), ["a"]),
        (Filter("at", "<=", "2026-01-02"), ["a", "b"]),
        (Filter("at", ">", "2026-01-02 09:00"), ["b", "c"]),
    ],
)
def test_filters(shape, rule, kept):
    text = "k,s,x,at|a,Base,1,2026-01-01 10:00|b,new,2,2026-01-02 10:00|c,,,2026-01-03 10:00"
    result = shape(text, period=Grouping(column="k"), filters=(rule,))
    assert [period.key for period in result.periods] == kept
    assert result.notes[0].startswith(f"Kept {len(kept)} of 3 rows")


def test_a_night_shift_keeps_the_weekday_it_began_on(shape):
    result = shape(
        "at,staff|2026-03-02 01:00,|2026-03-02 02:00,4",
        period=Grouping("shift", "at", ("06:00", "22:00")),
        context={"day": Context("at", "weekday"), "staff": Context("staff")},
    )
    assert result.periods[0].context == {"day": "Sunday", "staff": "4"}


@pytest.mark.parametrize(
    ("files", "recipe", "message"),
    [
        ("k,x|a,1|b,1|a,2", {"period": Grouping(column="k")}, r'row 4, column "k".*"a".*row 2'),
        (
            {"a.csv": "k,x|1,1", "b.csv": "k,x|1,1"},
            {"period": Grouping(column="k")},
            "b.csv, row 2.*a.csv, row 2",
        ),
        ("k,x|a,1|,2", {"period": Grouping(column="k")}, "row 3.*blank"),
        ("k,x|a,1", {"period": Grouping("day")}, "which column"),
        ("t,x|1,1", {"period": Grouping("day", "t")}, "clock_unit"),
        ("t,x|1e30,1", {"period": Grouping("day", "t", clock_unit="s")}, "row 2.*too large"),
        (NIGHT, {"period": Grouping("shift", "at")}, "shift_starts"),
        (NIGHT, {"period": Grouping("shift", "at", ("25:00",))}, "not a time of day"),
        ("k,x|a,1", {"only_periods": ("7",)}, 'no period "7"'),
        ("k,x|a,1", {"filters": (Filter("k", "=", "b"),)}, 'no row is left.*holds "a"'),
        ("k,x|a,1", {"filters": (Filter("x", ">", "many"),)}, "holds numbers"),
        (NIGHT, {"filters": (Filter("at", ">", "01/02/2026"),)}, "holds dates"),
        (NIGHT, {"context": {"when": Context("at")}}, "never shows"),
        ("k,x|a,1|a,2", {"period": Grouping("column", "k"), "context": {"x": Context("x")}}, "row 3.*row 2"),
    ],
)
def test_refusals(shape, files, recipe, message):
    with pytest.raises(InputError, match=message):
        shape(files, **recipe)
