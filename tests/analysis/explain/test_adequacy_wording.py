import numpy as np
import pytest
from scipy import stats

from analysis.explain.adequacy.assessment import explain_adequacy
from analysis.stats.adequacy.assess import assess_adequacy
from analysis.stats.tolerance import Tolerance

EXACT = np.repeat(np.arange(1.0, 13), 5)
RUNS = EXACT + np.random.default_rng(5).normal(0, 0.2, 60)


@pytest.mark.parametrize(
    ("error", "edge", "verdict", "words"),
    [
        (0, None, "Inconclusive: no evidence of inadequacy", "state a tolerance"),
        (0.3, None, "Inadequate: a clear difference", "not the 1:1 line"),
        (
            0.05 * (EXACT - 6.5) ** 2 - 0.6,
            None,
            "Inadequate: a clear difference",
            "do not follow a straight line",
        ),
        (0.3, 1, "Adequate: within the tolerance", "too small to matter"),
        (3 * (EXACT == 7), 1, "Inadequate: outside the tolerance", "where the reference is 7."),
        (0, 0.3, "Inconclusive: no evidence of inadequacy", "more replicates at each design point"),
    ],
)
def test_verdict_and_sentence(error, edge, verdict, words):
    result = assess_adequacy(RUNS + error, EXACT, "exact", tolerance=Tolerance.within(edge) if edge else None)
    explanation = explain_adequacy(result, label="Availability")
    assert explanation.verdict == verdict
    assert words in explanation.sentence


def test_a_pass_along_a_line_says_what_it_does_not_cover():
    result = assess_adequacy(RUNS[::5], EXACT[::5], "exact", tolerance=Tolerance.within(1))
    assert "Without replicates" in explain_adequacy(result, label="Availability").cautions[-1]


def test_a_failed_first_step_shows_the_test_that_failed_it():
    noise = RUNS - np.polyval(np.polyfit(EXACT, RUNS, 1), EXACT)
    slope_se = stats.linregress(EXACT, RUNS).stderr
    runs = EXACT + noise + stats.t.isf(0.02, 58) * slope_se * (EXACT - EXACT.mean())
    tables = explain_adequacy(assess_adequacy(runs, EXACT, "exact"), label="Availability").tables
    _, outcome, evidence = tables[0].rows[0]
    assert outcome == "failed"
    assert evidence.startswith("slope, p = 0.040")
