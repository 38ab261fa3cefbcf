"""Tables whose two sides do not cover the same hours, wards or days. Expected figures come from pandas."""

import numpy as np
import pandas as pd
import pytest

from simval import InputError, validate, validate_study
from tests.support.two_tables import DAYS, daily, log, measure, runs_of, written

HOURS = pd.date_range(DAYS[0], periods=24 * len(DAYS), freq="h")


def said(result):
    return " ".join(result.to_text(verbose=True).split())


def arrivals(seed, rate=20):
    counts = np.random.default_rng(seed).poisson(rate, len(HOURS))
    return pd.DataFrame({"time": HOURS, "arrivals": counts.astype(float)})


def wards(seed, column="ward", **waits):
    rng = np.random.default_rng(seed)
    frames = [
        pd.DataFrame({"date": DAYS, column: name, "wait": rng.normal(wait, 1, len(DAYS))})
        for name, wait in waits.items()
    ]
    return pd.concat(frames, ignore_index=True)


def readings(seed, name, size, step):
    times = pd.date_range(DAYS[0], HOURS[-1] + pd.Timedelta("59min"), freq=step)
    return pd.DataFrame(
        {"time": times, name: np.random.default_rng(seed).normal(size, size / 20, len(times))}
    )


def test_a_day_with_blank_hours_has_no_total(tmp_path):
    real = arrivals(1)
    is_broken = real.time.dt.day % 2 == 0
    real.loc[is_broken & (real.time.dt.hour < 10), "arrivals"] = np.nan
    result = validate(runs_of(arrivals), real, tolerance="10%", write_study=tmp_path / "study.toml")
    whole = real[~is_broken].groupby(real.time.dt.date).arrivals.sum()
    assert measure(result, "arrivals")["real_mean"] == pytest.approx(whole.mean())
    assert "blank cells in 15 of 30 periods, which are left out" in said(result)
    again = validate_study(tmp_path / "study.toml")
    assert measure(again, "arrivals")["real_mean"] == pytest.approx(whole.mean())


def test_hours_that_are_always_blank_spoil_no_day():
    def shut_at_night(seed):
        return arrivals(seed).assign(arrivals=lambda f: f.arrivals.where(f.time.dt.hour.between(8, 17)))

    real = shut_at_night(1)
    real.loc[12, "arrivals"] = np.nan  # but the first noon does
    result = validate(runs_of(shut_at_night), real, tolerance="10%")
    assert measure(result, "arrivals")["real_mean"] == pytest.approx(real.arrivals[24:].sum() / 29)


@pytest.mark.parametrize("side", ["model", "real data"])
def test_absent_busy_hours_are_asked_about(side):
    tables = {"model": runs_of(arrivals), "real data": arrivals(1)}
    tables[side] = tables[side].sample(frac=0.8, random_state=1).sort_index()
    with pytest.raises(InputError, match=rf"The {side} has no row for \d\d% of its busy hours"):
        validate(*tables.values(), tolerance="10%")


def test_quiet_hours_may_have_no_row():
    rates = np.where(HOURS.hour < 7, 0.5, 20)
    real = arrivals(1, rates).query("arrivals > 0")
    result = validate(runs_of(arrivals, rate=rates), real, tolerance="10%")
    assert measure(result, "arrivals")["real_mean"] == pytest.approx(real.arrivals.sum() / len(DAYS))


def test_hours_when_it_is_shut_do_not_bar_a_pass():
    rates = np.where((HOURS.hour > 7) & (HOURS.hour < 12), 400, 0)
    result = validate(
        runs_of(arrivals, rate=rates), arrivals(1, rates), tolerance={"arrivals_by_hour": "20%"}
    )
    assert result.verdict == "adequate"


def test_a_ward_that_the_real_data_lacks_is_left_out(tmp_path):
    model = runs_of(wards, A=5, B=15)
    result = validate(model, wards(1, A=10), tolerance="10%", write_study=tmp_path / "study.toml")
    in_a = model.query("ward == 'A'").wait.mean()
    assert result.verdict == "inadequate"
    assert measure(result, "wait")["simulated_mean"] == pytest.approx(in_a)
    assert 'Left out the model\'s "ward" "B"' in said(result)
    assert measure(validate_study(tmp_path / "study.toml"), "wait")["simulated_mean"] == pytest.approx(in_a)


def test_only_the_real_setting_of_a_sweep_is_compared():
    def sweep(seed, **waits):
        return wards(seed, "servers", **waits).astype({"servers": int})

    model = runs_of(sweep, **{"2": 14, "3": 6})
    result = validate(model, sweep(1, **{"2": 10}), tolerance={"wait": 1})
    assert measure(result, "wait")["simulated_mean"] == pytest.approx(model.query("servers == 2").wait.mean())
    with pytest.raises(InputError, match='Each real day has one "servers"'):
        validate(model, daily(1, servers=[2, 3] * 15), tolerance={"wait": 1})


def test_a_real_row_for_the_whole_hospital_is_not_added_to_its_wards():
    def admissions(seed):
        return (
            wards(seed, A=0, B=0)
            .assign(admissions=np.random.default_rng(seed).poisson(10, 60))
            .drop(columns="wait")
        )

    real = admissions(1)
    whole = real.groupby("date", as_index=False).admissions.sum().assign(ward="Trust")
    result = validate(runs_of(admissions), pd.concat([real, whole]), tolerance="20%")
    assert measure(result, "admissions")["real_mean"] == pytest.approx(whole.admissions.mean())


def test_labels_that_may_be_spellings_of_each_other_are_all_kept():
    model = runs_of(wards, North=5, Sth=15)
    result = validate(model, wards(1, North=5, South=15), tolerance="10%")
    assert measure(result, "wait")["simulated_mean"] == pytest.approx(model.wait.mean())
    assert 'only the model has "Sth" and only the real data has "South"' in said(result)


@pytest.mark.parametrize(
    ("name", "size", "step", "verdict"),
    [
        ("energy_kwh", 15, "15min", "adequate"),
        ("energy_kwh", 60, "15min", "inadequate"),
        ("power_kw", 15, "15min", "inadequate"),
        ("battery_kwh", 60, "15min", "adequate"),
        ("humidity", 60, "15min", "adequate"),
        ("patients_in_ward", 60, "4h", "adequate"),
        ("arrivals", 240, "4h", "adequate"),
    ],
)
def test_readings_at_another_spacing(name, size, step, verdict):
    model = runs_of(readings, name=name, size=size, step=step)
    result = validate(model, readings(1, name, 60, "h"), tolerance="10%")
    assert result.verdict == verdict
    assert "24 in the real data. Check that amounts are summed" in said(result)


def test_days_with_no_rare_event_count_as_none(tmp_path):
    def falls(seed, rate):
        rng = np.random.default_rng(seed)
        days = pd.date_range("2025-01-01", periods=365).repeat(np.r_[1, rng.poisson(rate, 363), 1])
        return pd.DataFrame({"time": days + pd.to_timedelta(rng.integers(0, 86_400, len(days)), unit="s")})

    model, real = runs_of(falls, rate=0.5), falls(1, 0.1)
    result = validate(model, real, tolerance="20%", write_study=tmp_path / "study.toml")
    for each in result, validate_study(tmp_path / "study.toml"):
        row = measure(each, "count")
        assert (row["simulated_mean"], row["real_mean"]) == pytest.approx(
            (len(model) / 4 / 365, len(real) / 365)
        )
        assert each.verdict == "inadequate"


def test_a_log_of_times_alone_says_that_no_wait_was_compared():
    def events(seed):
        arrived = DAYS[0] + pd.to_timedelta(np.random.default_rng(seed).uniform(0, 29, 300), unit="D")
        steps = [("arrive", arrived), ("seen", arrived + pd.Timedelta(minutes=seed))]
        frames = [pd.DataFrame({"patient": range(300), "event": name, "time": at}) for name, at in steps]
        return pd.concat(frames).sort_values("time")

    result = validate(runs_of(events), events(1), tolerance="20%")
    assert list(result.to_frame().index) == ["count"]
    assert "Only the number of rows is compared" in said(result)
    with pytest.raises(InputError, match="both sides are DataFrames"):
        validate(runs_of(events), events(1), reading={"entity_column": "patient"})


@pytest.mark.parametrize("name", ["avg_wait", "service_level"])
def test_the_weight_is_the_rows_own_count(name):
    def calls(seed):
        frame = arrivals(seed, np.where(HOURS.hour == 9, 200, 5)).rename(columns={"arrivals": "calls"})
        noise = np.random.default_rng(seed).normal(size=len(frame))
        return frame.assign(cumulative_calls=frame.calls.cumsum(), **{name: 20 + frame.calls / 4 + noise})

    real = calls(1)
    by_day = (real[name] * real.calls).groupby(real.time.dt.date).sum() / real.groupby(
        real.time.dt.date
    ).calls.sum()
    assert measure(validate(runs_of(calls), real), name)["real_mean"] == pytest.approx(by_day.mean())


def test_runs_with_no_values_are_counted():
    model = runs_of(daily, 8).assign(wait=lambda f: f.wait.where(f.replication <= 3))
    assert "left out 5 of 8 runs" in said(validate(model, daily(1), tolerance=2))


def test_a_few_surviving_runs_do_not_speak_for_the_model():
    model = runs_of(daily, 10).query("replication <= 3 or date < '2026-03-06'")
    with pytest.raises(InputError, match="7 of the 10 runs stop before half way"):
        validate(model, daily(1), tolerance=2)


def test_daily_totals_are_not_set_against_monthly_bills():
    rng, days = np.random.default_rng(1), pd.date_range("2024-01-01", "2025-12-31")
    model = pd.DataFrame({"date": days, "kwh": rng.normal(100, 3, len(days))})
    bills = model.resample("MS", on="date").sum().reset_index()
    with pytest.raises(InputError, match=r"look like days, and the real ones like months.*Bring the shorter"):
        validate(model, bills, tolerance="10%")


def test_the_wrong_season_in_another_year_is_no_clean_pass():
    def demand(seed, year, slope):
        noise = np.random.default_rng(seed).normal(0, 2, 180)
        return pd.DataFrame(
            {
                "date": pd.date_range(f"{year}-01-01", periods=180),
                "demand": 95 + slope * np.arange(-90, 90) + noise,
            }
        )

    result = validate(runs_of(demand, year=2017, slope=-0.5), demand(1, 2026, 0.5), tolerance="25%")
    assert said(result).startswith("Adequate on average")


@pytest.mark.parametrize(
    ("code", "wait", "is_named"), [(-999, 10, True), (9999, 10, True), (999, 990, False)]
)
def test_a_code_for_a_missing_figure_is_named(code, wait, is_named):
    real = daily(1, wait)
    real.loc[[7, 12], "wait"] = code
    text = said(validate(runs_of(daily, wait=wait), real, tolerance=1))
    assert (f"{code} is used as a figure in 2 rows" in text) == is_named


def test_slots_of_the_day_are_known_in_any_language(tmp_path):
    def half_hours(seed):
        frame = readings(seed, "Anrufe", 60, "30min")
        return pd.DataFrame(
            {"Datum": frame.time.dt.date, "Uhrzeit": frame.time.dt.time, "Anrufe": frame.Anrufe}
        )

    result = validate(*written(tmp_path, model=runs_of(half_hours), real=half_hours(1)), tolerance="0,5")
    assert "Anrufe by hour" in said(result) and "±0.5" in said(result)


def test_evenings_that_are_absent_on_most_days_are_asked_about():
    real = arrivals(1, np.where(HOURS.hour > 15, 30, 20)).query("time.dt.hour < 16 or time.dt.day > 20")
    with pytest.raises(InputError, match="real data has no row"):
        validate(runs_of(arrivals), real, tolerance="10%")


def test_a_column_that_may_be_an_amount_or_a_level_is_asked_about():
    def compared(name):
        return validate(readings(2, name, 15, "15min"), readings(1, name, 60, "h"), tolerance="10%")

    with pytest.raises(InputError, match='Name it "total_gas" if it does, or "mean_gas"'):
        compared("gas")
    assert (compared("total_gas").verdict, compared("mean_gas").verdict) == ("adequate", "inadequate")


def test_days_are_matched_with_weeks_only_if_the_modeller_says_so():
    mondays = daily(1).iloc[::7]
    with pytest.raises(InputError, match="look like days, and the real ones like weeks"):
        validate(runs_of(daily), mondays, tolerance=3)
    assert validate(runs_of(daily), mondays, tolerance=3, paired=True).to_frame().periods["wait"] == 5


@pytest.mark.parametrize("make", [log, arrivals])
def test_rows_that_were_exported_twice_are_refused(make):
    real = make(1)
    with pytest.raises(InputError, match=r"real data has 100 rows \(\d+%\) that repeat"):
        validate(runs_of(make), pd.concat([real, real[200:300]]), tolerance="10%")


def test_rows_that_are_alike_by_chance_are_all_counted():
    def visits(seed):
        rng = np.random.default_rng(seed)
        days = DAYS.repeat(rng.poisson(30, len(DAYS)))
        return pd.DataFrame({"date": days, "wait": rng.integers(0, 60, len(days))})

    real = visits(1)
    assert real.duplicated().mean() > 0.1
    assert measure(validate(runs_of(visits), real), "count")["real_mean"] == pytest.approx(len(real) / 30)


def test_an_outcome_that_only_the_model_has_stays_in():
    def with_abandonment(seed):
        frame = log(seed)
        left = frame.patient_id % 3 == 0
        return frame.assign(outcome=np.where(left, "abandoned", "served"), wait=frame.wait + 60 * left)

    result = validate(runs_of(with_abandonment), log(1).assign(outcome="served"), tolerance={"wait": 3})
    assert result.verdict == "inadequate" and 'only the model has "abandoned"' in said(result)


def test_a_model_of_one_ward_meets_that_ward():
    real = wards(1, A=20, B=40)
    result = validate(runs_of(wards, A=20), real, tolerance="10%")
    assert measure(result, "wait")["real_mean"] == pytest.approx(real.query("ward == 'A'").wait.mean())


def test_a_long_gap_in_a_log_is_not_taken_for_zeros():
    def events(seed):
        hours = np.sort(np.random.default_rng(seed).uniform(0, 365 * 24, 700))
        return pd.DataFrame({"time": pd.Timestamp("2025-01-01") + pd.to_timedelta(hours, unit="h")})

    winters = events(1).query("time.dt.month < 3 or time.dt.month > 10")
    with pytest.raises(InputError, match=r"no rows for 24\d days after 2025-02-2"):
        validate(runs_of(events), winters, tolerance="20%")


def test_a_whole_week_is_not_set_against_a_working_week():
    real = daily(1).assign(date=DAYS + pd.Timedelta(weeks=52)).query("date.dt.day_of_week < 5")
    with pytest.raises(InputError, match="Only the model has Saturdays and Sundays"):
        validate(runs_of(daily), real, tolerance=2)


def test_hours_numbered_from_1_to_24_are_named_by_their_end():
    def by_hour(seed, first):
        counts = arrivals(seed, np.where(HOURS.hour == 9, 400, 100)).arrivals
        return pd.DataFrame({"date": HOURS.normalize(), "hour": HOURS.hour + first, "arrivals": counts})

    result = validate(runs_of(by_hour, first=0), by_hour(1, first=1), tolerance={"arrivals_by_hour": "20%"})
    assert result.verdict == "adequate" and "1 is the hour from 00:00" in said(result)


def test_many_unfinished_cases_are_told_with_the_verdict():
    model = runs_of(log).assign(wait=lambda f: f.wait.where(f.wait < 15))
    assert f'"wait" is blank in {model.wait.isna().sum()} rows' in " ".join(
        str(validate(model, log(1))).split()
    )


def test_events_in_the_same_minute_are_not_copies():
    def stamps(seed):
        minutes = np.sort(np.random.default_rng(seed).integers(0, 30 * 1440, 9000))
        return pd.DataFrame({"time": DAYS[0] + pd.to_timedelta(minutes, unit="min")})

    assert measure(validate(runs_of(stamps), stamps(1)), "count")["real_mean"] == pytest.approx(300)
