import numpy as np
import pandas as pd
import pytest

from simval import InputError, validate

DAYS, RUNS, ROWS_A_DAY = 8, 3, 30


def visits(seed, days=DAYS):
    """Minutes from the first midnight, between 08:00 and 16:00."""
    rng = np.random.default_rng(seed)
    minutes = np.repeat(np.arange(days), ROWS_A_DAY) * 1440 + rng.uniform(480, 960, days * ROWS_A_DAY)
    return pd.DataFrame({"minutes": np.sort(minutes), "wait": rng.exponential(5, len(minutes))})


def real_log():
    log = visits(0)
    return log.assign(arrived=pd.Timestamp("2026-03-02") + pd.to_timedelta(log.pop("minutes"), unit="min"))


def model_log(clock="t_arrive", in_a_minute=1.0, zero=0, days=DAYS, runs=RUNS):
    log = pd.concat([visits(run, days).assign(rep=run) for run in range(1, runs + 1)], ignore_index=True)
    log[clock] = (log.pop("minutes") - zero) * in_a_minute
    return log


@pytest.mark.parametrize("clock", ["t_arrive", "uhrzeit"])
@pytest.mark.parametrize(
    ("in_a_minute", "unit"), [(60, "seconds"), (1, "minutes"), (1 / 60, "hours"), (1 / 1440, "days")]
)
def test_a_clock_takes_the_unit_that_gives_the_real_rows_a_day(clock, in_a_minute, unit):
    result = validate(model_log(clock, in_a_minute), real_log())
    assert f'3 runs ("rep") of 8 days ("{clock}")' in result.taken[0]
    assert f'"{clock}" is taken to count {unit}, since' in result.taken[2]
    assert result.taken[2].endswith("Its zero is midnight.")
    assert list(result.to_frame().index)[:2] == ["wait", "count"]


@pytest.mark.parametrize("options", [{}, {"period": "t_arrive"}])
def test_a_single_run_is_spread_over_days_too(options):
    result = validate(model_log(runs=1).drop(columns="rep"), real_log(), **options)
    assert 'one run of 8 days ("t_arrive")' in result.taken[0]


def test_a_clock_that_starts_at_opening_time_is_set_by_the_real_opening():
    assert validate(model_log(zero=480), real_log()).taken[2].endswith("Its zero is 08:00.")


def test_runs_with_the_rows_of_one_day_stay_days():
    assert "each taken as one day" in validate(model_log(days=1), real_log()).taken[0]


def test_long_runs_with_no_clock_are_refused_with_what_to_give():
    with pytest.raises(InputError, match=r"about 240 rows.*real day has about 30.*time_min.*--period day"):
        validate(model_log().drop(columns="t_arrive"), real_log())


def test_a_clock_that_no_unit_fits_is_refused_and_either_remedy_works():
    model = model_log(in_a_minute=8)
    with pytest.raises(InputError, match="hardly one day"):
        validate(model, real_log())
    with_days = model.assign(day=model.t_arrive // (8 * 1440))
    assert 'of 8 days ("day")' in validate(with_days, real_log(), period="day").taken[0]
    with_unit = model.assign(time_min=model.pop("t_arrive") / 8)
    assert 'of 8 days ("time_min")' in validate(with_unit, real_log()).taken[0]


def test_matching_is_advised_only_for_a_model_driven_by_the_real_days():
    assert "unless the model was driven by" in " ".join(validate(model_log(), real_log()).taken)


def test_columns_with_other_names_get_the_words_to_paste():
    with pytest.raises(InputError) as refusal:
        validate({"wait": [1.5, 2.5, 2.0]}, {"Avg Waiting": [2.5, 1.5, 3.5]})
    assert 'columns={"wait": "Avg Waiting"}' in str(refusal.value)
    assert str(refusal.value).endswith("--columns 'wait=Avg Waiting'")


def test_logs_that_share_only_their_count_get_the_words_too():
    result = validate(model_log(), real_log().rename(columns={"wait": "Avg Waiting"}))
    assert 'columns={"wait": "Avg Waiting"}' in " ".join(result.taken)
