"""The core, with no database."""

import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

from analysis.checks.compute import compute, recompute
from analysis.checks.data import CheckData
from analysis.checks.settings import ComparisonSettings, Limits, MeasureSettings
from analysis.errors import InputError
from analysis.provenance import Provenance
from analysis.tables.recipe import PeriodData, Recipe

SIMULATED, REAL = [10.2, 11.9, 9.4, 12.8, 10.7, 11.1], [10.0, 11.5, 9.5, 12.2, 10.6, 11.2]
WAIT = MeasureSettings("wait", "Wait", "min", tolerance=Limits(-1, 1))


def source(kind, **columns):
    rows = zip(*columns.values(), strict=True)
    periods = [PeriodData(str(i), dict(zip(columns, row, strict=True))) for i, row in enumerate(rows)]
    return CheckData(Provenance(kind, kind, "", (), Recipe(), ""), list, lambda: periods)


def compared(measures, simulated, real=None, **settings):
    data_by_role = {"simulated": source("simulated", **simulated)}
    if real:
        data_by_role["real"] = source("real", **real)
    return compute(ComparisonSettings(tuple(measures), **settings), data_by_role)


@pytest.mark.parametrize(
    ("paired", "method", "expected", "verdict"),
    [
        (True, None, stats.ttest_rel(SIMULATED, REAL), "adequate"),
        (False, None, stats.ttest_ind(SIMULATED, REAL, equal_var=False), "inconclusive"),
        (True, "welch", stats.ttest_ind(SIMULATED, REAL, equal_var=False), "inconclusive"),
    ],
)
def test_the_method_follows_the_data_unless_overridden(paired, method, expected, verdict):
    outcome = compared([WAIT], {"wait": SIMULATED}, {"wait": REAL}, paired=paired, method=method)
    (row,) = outcome.result.measures
    assert (row.low, row.high) == pytest.approx(tuple(expected.confidence_interval(0.9)))
    assert outcome.verdict == verdict
    assert ("Chosen by the modeller" in " ".join(outcome.explanation.cautions)) == bool(method)


@pytest.mark.parametrize(("one_period", "spread"), [(False, 1 / 6), (True, 1 + 1 / 6)])
def test_a_target_is_a_constant_or_one_period(one_period, spread):
    measure = MeasureSettings("wait", "Wait", target=10.0, target_is_one_period=one_period)
    (row,) = compared([measure], {"wait": SIMULATED}).result.measures
    assert row.high - row.difference == pytest.approx(2.570582 * np.std(SIMULATED, ddof=1) * spread**0.5)


def test_only_primary_measures_decide():
    far = [value + 50 for value in SIMULATED]
    for primary, verdict in (False, "adequate"), (True, "inadequate"):
        queue = MeasureSettings("queue", "Wait", primary=primary, tolerance=Limits(-1, 1))  # the same label
        outcome = compared(
            [WAIT, queue], {"wait": SIMULATED, "queue": far}, {"wait": REAL, "queue": REAL}, paired=True
        )
        assert outcome.verdict == verdict
        assert [row.fails_overall for row in outcome.result.measures] == [False, primary]


def test_a_primary_measure_that_cannot_be_tested_bars_a_pass_and_says_why():
    outcome = compared(
        [WAIT, MeasureSettings("queue", "Queue")], {"wait": SIMULATED}, {"wait": REAL}, paired=True
    )
    assert outcome.verdict == "inconclusive"
    assert "Not tested: Queue. The version's output has no values" in " ".join(outcome.explanation.cautions)


def test_a_single_historical_run_gets_a_table_and_no_verdict():
    outcome = compared([WAIT], {"wait": [11.0]}, {"wait": [10.0, 30.0]}, paired=True)
    assert (outcome.verdict, outcome.explanation.outlook) == ("untested", "plain")
    assert outcome.explanation.tables[0].rows == (("Wait (min)", "11", "10", "1", "10.0%"),)


def test_nothing_to_test_is_a_sentence():
    with pytest.raises(InputError, match=r"Wait: .* no variation"):
        compared([WAIT], {"wait": [4.0] * 5}, {"wait": [4.0] * 5})
    with pytest.raises(InputError, match="no primary measure"):
        compared([MeasureSettings("wait", "Wait", primary=False)], {"wait": SIMULATED}, {"wait": REAL})


@pytest.mark.parametrize(
    ("kind", "said"), [("astrology", "no check of the kind"), ("trace", "cannot be read")]
)
def test_a_damaged_record_is_a_sentence(kind, said):
    with pytest.raises(InputError, match=said):
        recompute(kind, {}, 0, {}, bytes)


def test_the_core_needs_no_django():
    code = "import sys, analysis.checks.compute; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize(
    ("real", "settings", "words"),
    [
        ([11.0] * 6, {}, "One side does not vary on Wait"),
        (REAL[:2], {}, "under 5 values on Wait"),
        ([11.0, 11.1, 10.9, 11.0, 11.1, 15.0], {}, "clearly not normal on Wait"),
        ([*REAL, None], {}, "left out on Wait"),
        (REAL, {"beta": 0.4}, "a 40% risk of passing an invalid model"),
    ],
)
def test_what_weakens_a_pass_is_said_in_the_overall_result(real, settings, words):
    wide = MeasureSettings("wait", "Wait", tolerance=Limits(-9, 9))
    outcome = compared([wide], {"wait": SIMULATED}, {"wait": real}, **settings)
    assert outcome.verdict == "adequate"
    assert words in " ".join(outcome.explanation.cautions)
    assert words not in " ".join(compared([wide], {"wait": SIMULATED}, {"wait": REAL}).explanation.cautions)


def test_each_measure_has_its_power():
    measure = MeasureSettings("wait", "Wait", "min", tolerance=Limits(-1, 1), target=11.0)
    table = compared([measure], {"wait": SIMULATED}).explanation.tables[-1]
    shift, critical = 6**0.5 / np.std(SIMULATED, ddof=1), 2.570582
    power = stats.nct.sf(critical, 5, shift) + stats.nct.sf(critical, 5, -shift)
    assert dict(zip(table.columns, table.rows[0], strict=True))["Power"] == f"{power:.1%}"
