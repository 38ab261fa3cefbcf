"""Each layout gives the runs, periods and means that pandas gives when told what the layout is."""

import numpy as np
import pandas as pd
import pytest

from simval import validate
from tests.support.two_tables import DAYS, daily, hourly, log, measure, runs_of


def shape_of(result, name):
    row = measure(result, name)
    return row["runs"], row["periods"], row["matched"]


@pytest.mark.parametrize("column", ["replication", "RunId", "[run number]", "Lauf"])
def test_runs_are_found_by_name_or_because_the_dates_repeat(column):
    result = validate(runs_of(daily, column=column), daily(1))
    assert list(result.to_frame().index) == ["wait"]
    assert shape_of(result, "wait") == (4, 30, True)
    assert f'4 runs ("{column}") of 30 days ("date")' in result.taken[0]


def test_a_table_for_each_run_makes_runs_and_one_for_each_fortnight_does_not():
    assert shape_of(validate([daily(seed) for seed in range(2, 7)], daily(1)), "wait") == (5, 30, True)
    assert shape_of(validate([daily(2)[:15], daily(2)[15:]], daily(1)), "wait") == (1, 30, True)


def test_runs_with_no_periods_are_unmatched_and_an_index_is_no_measure():
    waits = np.random.default_rng(0).normal(size=30)
    simulated = pd.DataFrame({"Unnamed: 0": range(20), "run": range(20), "wait": waits[:20]})
    real = pd.DataFrame({"Unnamed: 0": range(10), "run": range(10), "wait": waits[20:]})
    result = validate(simulated, real)
    assert list(result.to_frame().index) == ["wait"]
    assert shape_of(result, "wait") == (20, 10, False)
    assert any('"run" is not used' in sentence for sentence in result.taken)


def test_a_column_that_counts_up_is_a_measure_once_it_has_a_tolerance():
    simulated, real = daily(1, level_b=range(30), x=range(30)), daily(2, level_b=range(30), x=range(30))
    assert 'as labels, clocks or blanks: "x"' in " ".join(validate(simulated, real).taken)
    assert measure(validate(simulated, real, tolerance={"x": 1}), "x")["real_mean"] == 14.5


def test_hours_become_days_each_by_its_own_statistic():
    real = hourly(1)
    result = validate(runs_of(hourly, column="Lauf"), real)
    days = real.assign(waited=real.avg_wait * real.passengers).groupby("date")
    assert result.to_frame()["real_mean"].to_dict() == pytest.approx(
        {
            "passengers": days.passengers.sum().mean(),
            "avg_wait": (days.waited.sum() / days.passengers.sum()).mean(),
            "max_wait": days.max_wait.max().mean(),
            "queue_length": real.queue_length.mean(),
        }
    )
    assert shape_of(result, "avg_wait") == (4, 30, True)


def test_the_right_daily_mean_with_the_wrong_hours_fails_unless_only_the_mean_matters():
    wrong = runs_of(hourly, profile=(4, 13, 6, 13, 16, 19))  # 6 more for 100 people, and 4 less for 150
    result = validate(wrong, hourly(1), tolerance={"avg_wait": 1})
    assert (result.verdict, measure(result, "avg_wait")["verdict"]) == ("inadequate", "adequate")
    assert "09:00" in result.sentence and "10:00" in result.sentence
    assert validate(wrong, hourly(1), tolerance={"avg_wait": 1}, scope="mean").verdict == "adequate"


def test_hours_too_noisy_to_settle_hold_up_a_pass_only_with_a_tolerance_of_their_own():
    simulated, real = runs_of(hourly), hourly(1)
    assert validate(simulated, real, tolerance={"avg_wait": 0.4}).verdict == "adequate"
    stated = {"avg_wait": 0.4, "avg_wait_by_hour": 0.4}
    assert validate(simulated, real, tolerance=stated).verdict == "inconclusive"


def test_hourly_rows_are_added_up_to_meet_daily_totals_whatever_they_are_called():
    real = hourly(1).rename(columns={"passengers": "Fahrgäste"})[["date", "hour", "Fahrgäste"]]
    totals = hourly(2).groupby("date").passengers.sum().rename("Fahrgäste")
    assert measure(validate(totals, real), "Fahrgäste")["real_mean"] == pytest.approx(
        real["Fahrgäste"].sum() / 30
    )


def test_runs_of_one_day_by_hour_meet_real_days():
    simulated = pd.concat([hourly(run)[:6].drop(columns="date").assign(run=run) for run in range(2, 14)])
    row = measure(validate(simulated, hourly(1)), "passengers")
    assert (row["runs"], row["simulated_mean"]) == (12, pytest.approx(simulated.passengers.sum() / 12))


def test_logs_are_counted_within_each_run():
    simulated = runs_of(log)
    result = validate(simulated, log(1))
    assert list(result.to_frame().index) == ["wait", "count"]
    assert measure(result, "count")["simulated_mean"] == pytest.approx(len(simulated) / 4 / 30)


def test_a_clock_in_minutes_makes_days_and_patients_are_never_matched_by_number():
    simulated = runs_of(log)
    simulated["arrival_min"] = (simulated.pop("arrived") - DAYS[0]).dt.total_seconds() / 60
    result = validate(simulated, log(1))
    assert shape_of(result, "count") == (4, 30, False)
    undated = simulated.rename(columns={"arrival_min": "arrival_time"})
    real = undated[undated.replication == 1].drop(columns="replication")
    result = validate(undated[undated.replication > 1], real)
    assert (list(result.to_frame().index), measure(result, "wait")["matched"]) == (["wait"], False)
    assert "in time order" in result.taken[1]


@pytest.mark.parametrize("runs", [1, 3])
def test_a_month_keeps_its_year(runs):
    def months(seed):
        use = np.random.default_rng(seed).normal(100, 5, 24)
        return pd.DataFrame({"year": np.repeat([2024, 2025], 12), "month": [*range(1, 13)] * 2, "use": use})

    assert shape_of(validate(runs_of(months, runs), months(1)), "use") == (runs, 24, True)


def test_sites_are_matched_by_name_in_any_order():
    real = pd.DataFrame({"site": list("ABCDEF"), "flow": [100, 900, 300, 700, 200, 500]})
    simulated = real.assign(flow=real.flow + np.array([1, 2, 1, 3, 2, 1]))[::-1]
    row = measure(validate(simulated, real), "flow")
    assert row["matched"] and 0 < row["low"] < row["high"] < 4


def test_a_ward_on_both_sides_is_no_run():
    def wards(seed):
        admitted = np.random.default_rng(seed).poisson(9, 90)
        return pd.DataFrame({"date": DAYS.repeat(3), "ward": list("ABC") * 30, "admissions": admitted})

    result = validate(wards(2), wards(1))
    assert shape_of(result, "admissions") == (1, 30, True)
    assert measure(result, "admissions")["real_mean"] == pytest.approx(wards(1).admissions.sum() / 30)
    assert [each["name"] for each in result.to_dict()["breakdowns"]] == ["admissions_by_ward"]


def test_day_numbers_are_not_matched_with_week_numbers():
    days, weeks = daily(1, day=range(1, 31)), daily(2, week=range(1, 31))
    result = validate(days.drop(columns="date"), weeks.drop(columns="date"))
    assert not measure(result, "wait")["matched"]
    assert "periods of the same length" in result.cautions[0]


def test_the_modeller_can_overrule_each_guess():
    simulated = runs_of(daily, column="batch").assign(copy=lambda frame: frame.batch, lot=[*range(5, 35)] * 4)
    real = daily(1, lot=range(5, 35))
    result = validate(simulated, real, run="batch", period="lot", paired=False)
    assert '4 runs ("batch") of 30 periods ("lot")' in result.taken[0]
    assert shape_of(result, "wait") == (4, 30, False)


def test_both_sides_are_weighted_by_the_same_count_even_if_another_is_larger_on_one():
    simulated = runs_of(hourly).assign(served=lambda frame: frame.passengers[::-1].to_numpy() + 1)
    real = hourly(1).assign(served=lambda frame: frame.passengers - 1)
    days = simulated.assign(waited=simulated.avg_wait * simulated.passengers).groupby(["replication", "date"])
    expected = (days.waited.sum() / days.passengers.sum()).mean()
    assert measure(validate(simulated, real), "avg_wait")["simulated_mean"] == pytest.approx(expected)


def test_a_total_for_each_patient_is_averaged_to_meet_a_daily_mean():
    simulated, real = (each.rename(columns={"wait": "total_time"}) for each in (runs_of(log), daily(1)))
    expected = simulated.groupby(["replication", simulated.arrived.dt.date]).total_time.mean().mean()
    assert measure(validate(simulated, real), "total_time")["simulated_mean"] == pytest.approx(expected)
