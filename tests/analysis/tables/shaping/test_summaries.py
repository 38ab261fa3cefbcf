import statistics

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.errors import InputError
from analysis.tables.recipe import Definition, Filter, Grouping


@pytest.fixture(scope="session")
def values(shape):
    def values(text, definition, **recipe):
        result = shape(text, period=Grouping("column", "k"), measures={"m": definition}, **recipe)
        return [period.values["m"] for period in result.periods]

    return values


@given(st.lists(st.tuples(st.integers(1, 3), st.integers(-50, 50)), min_size=1, max_size=20))
def test_statistics_match_the_standard_library(shape, rows):
    def ninetieth(xs):
        return statistics.quantiles(xs, n=10, method="inclusive")[-1] if len(xs) > 1 else xs[0]

    references = {
        "count": len,
        "sum": sum,
        "mean": statistics.mean,
        "median": statistics.median,
        "minimum": min,
        "maximum": max,
        "percentile": ninetieth,
        "share_over": lambda xs: 100 * sum(x > 10 for x in xs) / len(xs),
    }
    result = shape(
        "k,x|" + "|".join(f"{k},{x}" for k, x in rows),
        period=Grouping("column", "k"),
        measures={name: Definition("x", name, percentile=90, threshold=10) for name in references},
    )
    assert [int(period.key) for period in result.periods] == sorted({k for k, _ in rows})
    for period in result.periods:
        xs = [x for k, x in rows if str(k) == period.key]
        assert period.values == pytest.approx({name: f(xs) for name, f in references.items()})


@pytest.mark.parametrize(
    ("statistic", "expected"),
    [
        ("value", [4, None]),
        ("mean", [4, None]),
        ("sum", [4, None]),
        ("count", [1, 0]),
        ("share_over", [100, None]),
    ],
)
def test_blanks_are_not_zeros(values, statistic, expected):
    assert values("k,x|a,|a,4|b,", Definition("x", statistic, threshold=1)) == expected


def test_time_weighted_mean_of_the_textbook_trace(values):
    trace = "k,t,n|a,0,0|a,3,1|a,5,0|a,11,1|a,12,2|a,16,1|b,20,9"
    assert values(trace, Definition("n", "time_weighted_mean", clock="t")) == [(2 + 1 + 8) / 16, None]


def test_gaps_between_timestamps_and_between_clocks(values):
    stamps = "k,a,b|p,2026-01-01 23:50:00,2026-01-02 00:20:00"
    assert values(stamps, Definition("b", since="a", to_unit="h")) == [0.5]
    assert values("k,a,b|p,30,120", Definition("b", since="a", from_unit="sec", to_unit="minutes")) == [1.5]


def test_a_gap_of_exactly_the_threshold_is_not_over_it(values):
    assert 16.1 - 1.1 > 15
    assert values("k,a,b|p,1.1,16.1", Definition("b", "share_over", since="a", threshold=15)) == [0]


def test_units(values):
    assert values("k,x|p,0.25", Definition("x", from_unit="share", to_unit="%")) == [25]
    over = Definition("x", "share_over", threshold=1, from_unit="s", to_unit="min")
    assert values("k,x|p,59|p,61", over) == [50]


def test_the_unit_in_the_cells_wins(values):
    assert values("k,x|p,0:01:30", Definition("x", to_unit="s")) == [90]
    assert values("k,x|p,0:01:30", Definition("x", from_unit="s", to_unit="min")) == [1.5]
    assert values("k,x|p,45%", Definition("x", to_unit="share")) == [0.45]


def test_negative_gaps_and_blanks_are_noted(shape):
    notes = " ".join(shape("a,b|5,3|1,", measures={"m": Definition("b", since="a")}).notes)
    assert "negative gap (first: log.csv, row 2" in notes
    assert "blank in 1 row" in notes


@pytest.mark.parametrize(("column", "warned"), [("Wait (s)", True), ("wait_mins", False), ("waits", False)])
def test_a_unit_in_the_name_is_pointed_out_but_not_trusted(shape, column, warned):
    result = shape(f"k,{column}|a,90", measures={"m": Definition(column, to_unit="min")})
    assert (result.periods[0].values["m"], bool(result.notes)) == (90, warned)


def test_an_infinity_can_be_filtered_out(values):
    assert values("k,x|a,1|a,inf", Definition("x", "mean"), filters=(Filter("x", "<", 1e9),)) == [1]


@pytest.mark.parametrize(
    ("text", "definition", "message"),
    [
        ("k,x|a,1|b,5|a,2", Definition("x"), r'row 4, column "x": 2 differs from 1 at log.csv, row 2'),
        ("k,x|a,1|a,inf", Definition("x", "mean"), r'log.csv, row 3, column "x".*infinite'),
        ("k,x|a,1|a,2|a,soon|a,4", Definition("x", "mean"), r"log.csv, row 4.*soon"),
        ("k,x|a,1.79e308", Definition("x", "sum"), "row 2.*too large"),
        ("k,wait|a,1", Definition("wiat"), 'log.csv has no column "wiat"'),
        ("k,x|a,1", Definition("x", "percentile", percentile=120), "0 to 100"),
        ("k,x|a,1", Definition("x", "share_over"), "threshold"),
        ("k,x|a,1", Definition("x", "time_weighted_mean"), "clock"),
        ("k,x|a,1", Definition("x", from_unit="kg", to_unit="min"), "cannot be converted"),
        ("k,a,b|p,2026-01-01,2026-01-02", Definition("b", since="a"), "unit of time"),
    ],
)
def test_refusals(values, text, definition, message):
    with pytest.raises(InputError, match=message):
        values(text, definition)
