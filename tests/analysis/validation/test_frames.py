import pandas as pd
import pytest

from simval import validate
from tests.support.two_tables import DAYS, daily, hourly, measure, runs_of, written

RUNS, REAL = runs_of(daily), daily(1)
FORMS = {
    "dates as the index": REAL.set_index("date"),
    "an index with no name": REAL.set_index("date").rename_axis(None),
    "a series": REAL.set_index("date").wait,
    "columns in a dict": REAL.to_dict("list"),
    "shuffled rows": REAL.sample(frac=1, random_state=1),
    "dates as text": REAL.assign(date=DAYS.strftime("%d/%m/%Y")),
    "Python's dates": REAL.assign(date=DAYS.date),
    "periods": REAL.assign(date=DAYS.to_period("D")),
    "midnights in a zone": REAL.assign(date=DAYS.tz_localize("Asia/Tokyo")),
    "categories": REAL.astype("category"),
    "objects": REAL.astype(object),
    "nullable numbers": REAL.astype({"wait": "Float64"}),
    "durations": REAL.assign(wait=pd.to_timedelta(REAL.wait, unit="min")),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_the_same_data_gives_the_same_figures(form):
    row = measure(validate(RUNS, FORMS[form]), "wait")
    assert (row["runs"], row["periods"], row["matched"]) == (4, 30, True)
    assert row["difference"] == pytest.approx(RUNS.wait.mean() - REAL.wait.mean())


def test_frames_and_their_files_agree_and_the_frames_are_left_alone(tmp_path):
    simulated, real = runs_of(hourly), hourly(1)
    from_frames = validate(simulated, real, tolerance="5%").to_frame()
    from_files = validate(*written(tmp_path, model=simulated, real=real), tolerance="5%").to_frame()
    pd.testing.assert_frame_equal(from_frames, from_files)
    pd.testing.assert_frame_equal(simulated, runs_of(hourly))


def test_numbers_are_never_rounded_or_taken_for_totals():
    real = {"wait": [0.1 + 0.2, 0.7, 0.1 + 0.2 + 0.7]}
    assert measure(validate({"wait": [1, 2, 4]}, real), "wait")["real_mean"] == pytest.approx(
        2 / 3, abs=1e-15
    )


def test_the_keys_of_concat_are_runs():
    simulated = pd.concat([daily(seed).set_index("date") for seed in (2, 3, 4)], keys=[2, 3, 4])
    assert measure(validate(simulated, REAL), "wait")["runs"] == 3


def test_a_model_in_utc_is_put_on_the_real_clock():
    times = pd.date_range("2026-06-01", periods=24 * 10, freq="h", tz="America/Chicago")
    real = pd.DataFrame({"calls": times.hour + times.day}, index=times)
    result = validate((real + 1).tz_convert("UTC"), real).to_dict()
    assert result["measures"][0]["periods"] == 10
    assert {slot["difference"] for slot in result["breakdowns"][0]["slots"]} == {1}


def test_true_and_false_are_a_share_and_a_blank_is_no_zero():
    real = pd.DataFrame({"late": pd.array([True, False, None, True, True], dtype="boolean")})
    assert measure(validate({"late": [True, False, False]}, real), "late")["real_mean"] == 0.75
