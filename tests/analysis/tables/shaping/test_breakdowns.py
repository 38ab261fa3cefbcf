from collections import Counter
from datetime import datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.errors import InputError
from analysis.tables.recipe import Breakdown, Definition, Grouping


@pytest.fixture(scope="session")
def series(shape):
    """Each period's (label, value) pairs, in order."""

    def series(text, breakdown, **clock):
        result = shape(text, period=Grouping("column", "k", **clock), breakdowns={"b": breakdown})
        return [list(period.series["b"].items()) for period in result.periods]

    return series


@given(st.lists(st.integers(0, 3000), min_size=1, max_size=20))
def test_hours_are_the_same_from_timestamps_clocks_and_columns(series, minutes):
    stamps = [datetime(2026, 3, 2, 8) + timedelta(minutes=m) for m in minutes]
    counts = Counter(stamp.hour for stamp in stamps)
    expected = [[(f"{hour:02}:00", counts[hour]) for hour in range(24)]]
    hourly = Breakdown("hour", column="t")
    assert series("k,t|" + "|".join(f"a,{stamp}" for stamp in stamps), hourly) == expected
    clock = "k,t|" + "|".join(f"a,{m * 60}" for m in minutes)
    assert series(clock, hourly, clock_unit="s", clock_start="08:00") == expected
    wide = "k," + ",".join(f"h{h}" for h in range(24)) + "|a," + ",".join(str(counts[h]) for h in range(24))
    assert (
        series(wide, Breakdown("columns", columns={f"{h:02}:00": f"h{h}" for h in range(23, -1, -1)}))
        == expected
    )


@pytest.mark.parametrize(("statistic", "absent"), [("count", 0), ("sum", 0), ("mean", None)])
def test_every_period_has_every_category_in_natural_order(series, statistic, absent):
    breakdown = Breakdown("category", Definition("x", statistic), "c")
    assert series("k,c,x|a,Ward 10,1|b,Ward 2,1", breakdown) == [
        [("Ward 2", absent), ("Ward 10", 1)],
        [("Ward 2", 1), ("Ward 10", absent)],
    ]


def test_listed_labels_fix_the_order_and_the_rest_are_counted(shape):
    breakdown = Breakdown("category", column="c", labels=("Red", "Amber"))
    result = shape("k,c|a,Amber|a,Blue", period=Grouping("column", "k"), breakdowns={"b": breakdown})
    assert list(result.periods[0].series["b"].items()) == [("Red", 0), ("Amber", 1)]
    assert "leaves out 1 row" in result.notes[-1]


def test_bins_hold_their_lower_edge(series):
    text = "k,x|a,0|a,299|a,300|a,6000|a,"
    minutes = Definition("x", from_unit="s", to_unit="min")
    assert series(text, Breakdown("bins", minutes, edges=(0, 5, 10))) == [
        [("0 to 5", 2), ("5 to 10", 1), ("10 or more", 1)]
    ]
    assert series(text, Breakdown("bins", minutes, edges=(2.5,))) == [[("Under 2.5", 1), ("2.5 or more", 3)]]


def test_a_level_counts_in_every_hour_it_spans(series):
    level = Definition("n", "time_weighted_mean")
    breakdown = Breakdown("hour", level, "t", labels=("00:00", "01:00", "02:00", "03:00"))
    assert series("k,t,n|a,0,2|a,30,4|a,135,0|a,180,0", breakdown, clock_unit="min") == [
        [("00:00", 3), ("01:00", 4), ("02:00", 1), ("03:00", None)]
    ]


@pytest.mark.parametrize(
    ("breakdown", "message"),
    [
        (Breakdown("category", column="t"), "never shows"),
        (Breakdown("hour"), "which column"),
        (Breakdown("hour", column="t", labels=("7",)), 'no label "7"'),
        (Breakdown("bins", column="x", edges=(5, 1)), "edges that rise"),
        (Breakdown("columns"), "which column"),
        (Breakdown("category", column="x", labels=tuple(map(str, range(201)))), "200 labels"),
    ],
)
def test_refusals(series, breakdown, message):
    with pytest.raises(InputError, match=message):
        series("k,t,x|a,2026-01-01 07:00,1", breakdown)
