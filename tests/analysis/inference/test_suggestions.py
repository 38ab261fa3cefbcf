"""What a page that asks "Is this right?" is given."""

import msgspec
import pytest

from analysis.inference.infer import infer_study
from analysis.inference.pairs import guessed_pairs
from analysis.inference.preview import preview_study
from analysis.inference.study import InferredStudy
from analysis.validation.frames import table_from_frame
from tests.support.two_tables import daily, hourly, runs_of


def tables(*frames):
    return [[table_from_frame(frame, "table")] for frame in frames]


def test_columns_are_paired_by_what_they_measure():
    simulated = ["mean_wait_s", "max_wait_s", "n_served", "util", "p90_stay"]
    real = ["Longest wait", "Avg Waiting Time (min)", "Patients seen", "Utilisation %", "p50_stay"]
    assert guessed_pairs(simulated, real) == {
        "mean_wait_s": "Avg Waiting Time (min)",
        "max_wait_s": "Longest wait",
        "n_served": "Patients seen",
        "util": "Utilisation %",
    }


def test_a_tie_gets_no_suggestion():
    assert guessed_pairs(["wait"], ["wait_nurse", "wait_doctor"]) == {}


def test_hourly_runs_with_other_names_and_units_are_ready_to_confirm():
    real = hourly(1).rename(columns={"date": "Day", "avg_wait": "Average wait (min)", "passengers": "Pax"})
    real["hour"] = [f"{hour:02}00 - {hour + 1:02}00" for hour in real.hour]
    model = runs_of(hourly).rename(columns={"avg_wait": "mean_wait_s", "passengers": "n_served"})
    model["mean_wait_s"] *= 60
    sides = tables(model, real)
    study = infer_study(*sides, suggest=True)
    wait = next(each for each in study.measures if each.label == "Average wait (min)")
    assert (wait.is_guess, wait.unit, wait.simulated.from_unit) == (True, "min", "s")
    assert (wait.simulated.weight, wait.real.weight) == ("n_served", "Pax")
    assert "Average wait (min) by hour" in [chart.label for chart in study.charts]
    assert msgspec.json.decode(msgspec.json.encode(study), type=InferredStudy) == study

    preview = preview_study(study, *sides, "Passport queues")
    totals = real.groupby("Day").Pax.sum()
    figures = preview.figures["Pax"]
    assert (figures.mean, figures.sd) == pytest.approx((totals.mean(), totals.std()))
    assert (preview.study.matched, preview.figures[wait.key].mismatch) == (True, "")


def test_a_column_for_each_hour_is_suggested_as_one_chart():
    hours = {f"departures_{hour:02}": 3.0 + hour for hour in range(6, 12)}
    study = infer_study(*tables(daily(2, **hours), daily(1, **hours)), suggest=True)
    assert [measure.key for measure in study.measures] == ["wait"]
    assert list(study.charts[0].real.columns) == ["06", "07", "08", "09", "10", "11"]
