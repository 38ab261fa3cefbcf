import csv
import runpy
from collections import Counter
from datetime import datetime
from pathlib import Path
from statistics import mean

import pytest

from analysis.study_file.reader import read_study_file
from analysis.study_file.shape import shape_dataset

ROOT = Path(__file__).parents[3]
CLINIC = ROOT / "examples/clinic-log"


def periods(source):
    return {period.key: period for period in shape_dataset(source.dataset).periods}


def form(period):
    return list(period.values), {key: list(row) for key, row in period.series.items()}, list(period.context)


def test_the_bank_has_the_books_means():
    plan = read_study_file(ROOT / "examples/bank/study.toml")
    means = [mean(p.values["delay"] for p in periods(version).values()) for version in plan.versions]
    assert means == pytest.approx([2.51, 4.78], abs=0.01)
    assert (plan.real, plan.measures[0].target) == ((), 4.3)


def test_the_candy_factory_has_the_books_mean_difference():
    plan = read_study_file(ROOT / "examples/candy-factory/study.toml")
    real, model = periods(plan.real[0]), periods(plan.versions[0])
    assert mean(real[k].values["production"] - model[k].values["production"] for k in real) == 5343.2


def test_the_clinics_two_logs_give_reports_of_one_form():
    plan = read_study_file(CLINIC / "study.toml")
    real, model = periods(plan.real[0]), periods(plan.versions[0])
    assert (len(real), len(model)) == (12, 3 * 4)
    assert all(form(period) == form(real["2026-03-02"]) for period in model.values())

    desk = [row for row in csv.reader((CLINIC / "desk.csv").read_text().splitlines()) if "03-02" in row[0]]
    run = list(csv.reader((CLINIC / "runs/run1.csv").read_text().splitlines()))[1:]
    real_waits = [(datetime.fromisoformat(b) - datetime.fromisoformat(a)).seconds for a, b, _ in desk]
    model_waits = [float(wait) for t, wait, _ in run if float(t) // 86_400 == 1]
    for period, waits in ((real["2026-03-02"], real_waits), (model["run1 / 2"], model_waits)):
        long_waits = 100 * mean(wait > 900 for wait in waits)
        expected = {"patients": len(waits), "wait": mean(waits) / 60, "long_waits": long_waits}
        assert period.values == pytest.approx(expected)


def test_the_influenza_runs_are_their_generators_and_cover_the_real_days():
    folder = ROOT / "examples/influenza"
    assert runpy.run_path(str(folder / "make_runs.py"))["runs_csv"]() == (folder / "runs.csv").read_text()
    plan = read_study_file(folder / "study.toml")
    real, model = periods(plan.real[0]), periods(plan.versions[0])
    in_bed = [day.values["in_bed"] for day in real.values()]
    assert in_bed == [3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4]
    assert Counter(day.period for day in model.values()) == dict.fromkeys(real, 99)


def test_the_demo_pairs_every_day_and_holds_some_back():
    plan = read_study_file(ROOT / "simval_site/demo/data/study.toml")
    calibration, held_back = map(periods, plan.real)
    real = calibration | held_back
    assert (len(calibration), len(held_back), len(real)) == (244, 121, 365)
    for version in map(periods, plan.versions):
        assert Counter(day.period for day in version.values()) == dict.fromkeys(real, 5)
        for day in version.values():
            assert (form(day), day.context) == (form(real[day.period]), real[day.period].context)
        for day in [*version.values(), *real.values()]:
            assert sum(day.series["hourly"].values()) + day.values["cancelled"] == int(
                day.context["scheduled"]
            )
