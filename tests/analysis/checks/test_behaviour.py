"""The comparison check by the present rules: its rows, wording and charts."""

import subprocess
import sys
from datetime import date, timedelta

import numpy as np
import pytest
from scipy import stats

from analysis.charts.svg import chart_svg
from analysis.checks.compute import compute
from analysis.checks.data import CheckData
from analysis.checks.settings import (
    BreakdownSettings,
    ComparisonSettings,
    History,
    Limits,
    MeasureSettings,
    OneMeasureSettings,
)
from analysis.explain.comparison.marks import thinned_line
from analysis.jsonable import jsonable
from analysis.notes import NoteKind, of_kind
from analysis.provenance import Provenance
from analysis.tables.recipe import Grouping, PeriodData, Recipe

HOURS = ("08:00", "09:00", "10:00")


def source(kind, values, hours=None, independent=False):
    """`values` is by run and day, and `hours` by run, day and hour."""
    periods, many = [], len(values) > 1
    for run, history in enumerate(values):
        for day, value in enumerate(history):
            key = str(date(2025, 3, 3) + timedelta(day))
            series = {}
            if hours is not None:
                cells = [None if np.isnan(cell) else float(cell) for cell in hours[run][day]]
                series["by_hour"] = dict(zip(HOURS, cells, strict=True))
            whole_key = f"{run} / {key}" if many else key
            periods.append(
                PeriodData(whole_key, {"wait": float(value)}, series, run=str(run) * many, period=key)
            )
    provenance = Provenance(kind, kind, "", (), Recipe(period=Grouping("day", "date")), "", independent)
    return CheckData(provenance, list, lambda: periods, list)


def wait(error=1.0, **fields):
    return MeasureSettings(
        "wait", "Wait", "min", tolerance=Limits(-error, error), **{"scope": "behaviour", **fields}
    )


def compared(simulated, real, measure=None, kind=ComparisonSettings, brief=False, **settings):
    given = kind((measure or wait(),), **{"paired": True, "rules": "behaviour", **settings})
    return compute(given, {"simulated": simulated, "real": real}, brief=brief)


def mistimed(runs=5):
    rng, wave = np.random.default_rng(0), 20 + 10 * np.sin(np.arange(60) * np.pi / 2)
    return (
        source("simulated", np.roll(wave, 1) + rng.normal(size=(runs, 60))),
        source("real", wave + rng.normal(size=(1, 60))),
    )


def by_hour(offsets, blank=None, **breakdown):
    rng = np.random.default_rng(1)
    ours, theirs = rng.normal(10, 1, (4, 40, 3)) + offsets, rng.normal(10, 1, (1, 40, 3))
    if blank is not None:
        theirs[0, 2:, blank] = np.nan
    sides = source("simulated", ours.mean(2), ours), source("real", np.nanmean(theirs, 2), theirs)
    stated = BreakdownSettings("by_hour", "By hour", "min", **{"tolerance": Limits(-1, 1), **breakdown})
    return compared(*sides, breakdowns=(stated,))


def test_a_timing_failure_is_said_and_drawn_first():
    outcome = compared(*mistimed(), wait(4))
    (row,), explanation = outcome.result.measures, outcome.explanation
    assert (row.runs, row.periods, row.matched, row.verdict_words) == (5, 60, True, "inadequate on timing")
    assert explanation.sentence.startswith("Wait: The timing is wrong")
    chart = explanation.charts[explanation.best_charts["wait"]]
    assert chart is explanation.charts[0]
    assert [(each.kind, each.tone, len(each.x)) for each in chart.series] == [
        ("line", "real", 60),
        ("line", "simulated", 60),
        ("band", "simulated", 60),
    ]
    assert "Range of 5 runs" in chart_svg(chart)


def test_a_pass_on_the_mean_says_so_and_shows_the_objection_first():
    explanation = compared(*mistimed(), wait(4, scope="mean")).explanation
    assert (explanation.verdict, explanation.outlook) == ("Adequate on average", "good")
    assert "timing is wrong" in explanation.sentence and explanation.cautions[0].kind == NoteKind.OBJECTION


def test_a_brief_result_is_the_same_result():
    brief, whole = (compared(*mistimed(), brief=each) for each in (True, False))
    assert jsonable(brief.result) == jsonable(whole.result)
    assert brief.explanation.cautions == whole.explanation.cautions and not brief.explanation.charts


def test_the_wrong_hours_fail_a_model_with_the_right_daily_mean():
    outcome = by_hour([3, 0, -3])
    (row,), (breakdown,) = outcome.result.measures, outcome.result.breakdowns
    assert (outcome.verdict, row.verdict, breakdown.fails_overall) == ("inadequate", "adequate", True)
    assert "too high at 08:00, and too low at 10:00" in outcome.explanation.sentence
    assert outcome.explanation.charts[0].x.categories == HOURS


def test_a_breakdown_without_a_tolerance_is_only_a_lead():
    outcome = by_hour([3, 0, -3], tolerance=None)
    assert outcome.verdict == "adequate"
    assert "08:00" in of_kind(outcome.explanation.cautions, NoteKind.LEAD)[0]


def test_a_thin_slot_is_named_and_bars_a_pass_if_the_breakdown_must_pass():
    assert by_hour(0).verdict == by_hour(0, blank=1, must_pass=False).verdict == "adequate"
    outcome = by_hour(0, blank=1)
    assert outcome.verdict == "inconclusive"
    assert "Too few values to test at 09:00" in " ".join(outcome.explanation.cautions)


def test_a_lost_textbook_pass_is_explained_and_independence_restores_it():
    real = np.array([[10.1, 10.6, 10.9, 10.2, 10.4, 9.6, 9.3, 10.0, 9.4, 9.5]])
    runs = source("simulated", 10 + np.random.default_rng(2).normal(0, 0.3, (4, 10)))
    outcome = compared(runs, source("real", real), wait(0.5))
    (why,) = of_kind(outcome.explanation.cautions, NoteKind.TEXTBOOK)
    assert outcome.verdict == "inconclusive" and "carry over" in why and "independent = true" in why
    stated = compared(runs, source("real", real, independent=True), wait(0.5))
    assert (
        stated.verdict == "adequate" and "Stated by the modeller" in stated.explanation.assumptions[0].detail
    )


def test_a_method_chosen_by_hand_keeps_the_textbook_interval():
    simulated, real = mistimed()
    (row,) = compared(simulated, real, wait(4), method="paired").result.measures
    expected = stats.ttest_rel(simulated.matrix("wait").mean(0), real.matrix("wait")[0]).confidence_interval(
        0.9
    )
    assert (row.low, row.high) == pytest.approx(tuple(expected)) and row.objections == ("timing",)


def test_an_echo_passes_with_a_note():
    values = [[3.5, 8.0, 4.5, 6.0]]
    outcome = compared(source("simulated", values * 3), source("real", values))
    assert outcome.verdict == "adequate"
    assert "looks like an input" in of_kind(outcome.explanation.cautions, NoteKind.ECHO)[0]


def test_several_looks_are_counted_with_their_risk():
    outcome = compared(*mistimed(), wait(40), history=History(looks=4))
    (note,) = of_kind(outcome.explanation.cautions, NoteKind.LOOKS)
    assert outcome.result.looks == 4 and "from 5% to as much as 19%" in note


def test_one_measure_keeps_the_textbook_figures_beneath_its_verdict():
    outcome = compared(*mistimed(), wait(4), OneMeasureSettings)
    assert (outcome.explanation.verdict, outcome.result.detail.verdict) == (
        "Inadequate: the timing is wrong",
        "adequate",
    )
    assert "none of them gives the verdict" in outcome.explanation.tables[-1].note
    assert all(chart_svg(chart) for chart in outcome.explanation.charts)


def test_thinning_keeps_every_peak_of_a_quick_cycle():
    x = np.arange(4000.0)
    places, values = thinned_line(x, np.sin(x * np.pi / 5 + 0.1))
    assert len(places) <= 402
    assert all(np.ptp(stretch) > 1.9 for stretch in np.array_split(values, 50))


def test_a_comparison_and_its_charts_do_without_scipy_stats():
    code = (
        "import sys, numpy as np, pandas as pd, simval;"
        "frame = lambda n: pd.DataFrame({'day': range(30), 'wait': np.random.default_rng(n).random(30)});"
        "assert simval.validate(frame(1), frame(2), tolerance={'wait': 0.1}).explanation.charts;"
        "assert 'scipy.stats' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def wave(peak, runs=1, times=1):
    rng = np.random.default_rng(peak + runs)
    return rng.poisson(1 + 300 * times * np.exp(-((np.arange(40) - peak) ** 2) / 30), (runs, 40))


def against_a_wave(values, measure):
    return compared(source("simulated", values), source("real", wave(15)), measure, OneMeasureSettings)


def test_where_peaks_recur_the_models_nearest_is_named_and_not_its_highest():
    days = np.arange(80)

    def seasons(first, heights):
        early, late = (np.exp(-((days - first - gap) ** 2) / 8) for gap in (0, 40))
        return heights[0] * early + heights[1] * late

    runs = seasons(20, (300, 310)) + np.random.default_rng(1).normal(size=(8, 80))
    measure = MeasureSettings("wait", "Wait", "min", scope="behaviour")
    real = source("real", [seasons(10, (310, 300))])
    sentence = compared(source("simulated", runs), real, measure, OneMeasureSettings).explanation.sentence
    assert "the model peaks on 2025-03-23 but reality on 2025-03-13" in sentence


def test_without_a_tolerance_a_late_peak_is_told_first_and_no_vast_interval_is_quoted():
    measure = MeasureSettings("wait", "Wait", "min", scope="behaviour")
    sentence = against_a_wave(wave(25, runs=8), measure).explanation.sentence
    assert sentence.startswith("The timing differs by more than chance")
    assert "the model peaks" in sentence
    assert "could be" not in sentence


def test_one_late_run_is_not_called_no_evidence_and_is_asked_for_runs():
    explanation = against_a_wave(wave(25), wait(15)).explanation
    assert explanation.verdict == "Inconclusive: too few runs to judge the timing"
    assert explanation.sentence.startswith("The timing may be wrong")
    (step,) = of_kind(explanation.cautions, NoteKind.NEXT_STEP)
    assert "Three or more different runs" in step


def test_a_peak_of_the_wrong_size_is_not_called_mistimed():
    sentence = against_a_wave(wave(15, runs=8, times=3), wait(15)).explanation.sentence
    assert "at the right times, but too far" in sentence
    assert "peaks" not in sentence


def test_an_open_verdict_on_a_clear_difference_beyond_the_tolerance_shows_its_signs():
    errors = np.random.default_rng(0).normal(0, 2, (1, 60))
    real = source("real", np.full((1, 60), 20.5))
    explanation = compared(source("simulated", 21.6 + errors - errors.mean()), real).explanation
    assert explanation.verdict == "Inconclusive: some sign of inadequacy"


@pytest.mark.parametrize(("runs", "error", "cautioned"), [(1, 0.6, True), (1, 9, False), (8, 0.6, False)])
def test_the_risks_are_not_promised_of_one_history(runs, error, cautioned):
    values = np.random.default_rng(2).normal(20, 1, (runs + 1, 40))
    values -= values.mean(axis=1, keepdims=True) - 20.0
    explanation = compared(
        source("simulated", values[1:]), source("real", values[:1]), wait(error)
    ).explanation
    assert explanation.outlook == "good"
    assert any("slow drift" in note for note in explanation.cautions) == cautioned
    (risks,) = (table for table in explanation.tables if table.title == "Power and risks")
    assert ("slow drift" in risks.note) == (runs == 1)


def test_rounding_noise_is_not_quoted_as_a_figure():
    real = np.random.default_rng(3).normal(20, 5, (1, 200))
    for simulated in (real + 1.1, np.full((1, 200), real.mean())):
        explanation = compared(source("simulated", simulated), source("real", real)).explanation
        assert "e-1" not in " ".join([explanation.sentence, *explanation.cautions])
