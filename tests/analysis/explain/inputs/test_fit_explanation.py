import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.charts.svg import chart_svg
from analysis.errors import InputError
from analysis.explain.inputs.fit import explain_fit
from analysis.explain.terminal import explanation_text
from analysis.stats.inputs.fitting import fit_distributions


def draws(n):
    return np.random.default_rng(1).exponential(2, n)


def explained(values, families=None, **options):
    """Also checks what every explanation must keep to."""
    explanation = explain_fit(
        fit_distributions(values, families, resamples=59, **options), values, "wait", "min"
    )
    assert not re.search(r"\b(nan|inf|None)\b", explanation_text(explanation))
    for chart in explanation.charts:
        assert all(len(s.x) <= 400 and np.isfinite([*s.x, *s.y]).all() for s in chart.series)
        assert chart_svg(chart).startswith("<svg")
    assert all(len(table.columns) <= 8 and len(table.rows) <= 25 for table in explanation.tables)
    return explanation


def test_not_rejected_is_never_proof():
    explanation = explained(draws(20), ["exponential"])
    assert (explanation.outlook, "does not prove" in explanation.sentence) == ("open", True)
    assert "let most wrong families through" in " ".join(explanation.cautions)


@pytest.mark.parametrize("decimals", [0, 12])
def test_the_histogram_counts_every_value_and_the_line_follows_it(decimals):
    bars, line = explained(draws(20_000).round(decimals), ["exponential"]).charts[0].series
    assert sum(bars.y) == 20_000
    assert line.y[0] == pytest.approx(bars.y[0], rel=0.05)


def test_doubts_are_raised():
    values = np.append(draws(300) + np.repeat([0, 3], 150), [900, np.nan])
    explanation = explained(values, ["gamma"], groups=[row // 5 for row in range(302)])
    cautions = " ".join(explanation.cautions)
    assert explanation.outlook == "bad"
    assert all(words in cautions for words in ("their order", "groups differ", "row 301", "1 blank"))


def test_sorted_values_are_not_called_dependent():
    explanation = explained(np.sort(draws(50)), ["exponential"])
    assert explanation.assumptions[0].status == "not checked"
    assert not explanation.cautions


def test_a_fit_that_would_give_negative_times_says_so():
    assert "is negative" in " ".join(explained(draws(50), ["normal"]).cautions)


def test_a_stated_distribution_far_from_the_data():
    explanation = explained(draws(50).round(1), ["uniform"], parameters={"low": 100, "high": 200})
    assert "could never give 50 of the 50 values" in explanation.sentence


AWKWARD = st.sampled_from([0, 1, 2, 0.1, 1e-9, 1e9, 1e9 + 1, -3, np.nan]) | st.floats(-1e12, 1e12)


@settings(max_examples=30)
@given(st.lists(AWKWARD, min_size=5, max_size=25))
def test_awkward_values_get_an_explanation_or_a_sentence(values):
    try:
        assert explained(values, groups=[row % 2 for row in range(len(values))]).sentence.endswith(".")
    except InputError as error:
        assert str(error).endswith(".")


def test_mixed_rounding_is_offered_as_the_reason_for_a_rejection():
    minutes = (10 * draws(600)).round()
    mixed = np.where(np.arange(600) % 10, (minutes / 5).round() * 5, minutes)
    assert "rounded to different steps" in " ".join(explained(mixed, ["exponential"]).cautions)
    assert "rounded to different steps" not in " ".join(explained(minutes, ["normal"]).cautions)


def test_counts_are_pointed_to_the_poisson():
    explanation = explained(np.random.default_rng(0).poisson(6, 80))
    assert explanation.verdict == "Not rejected: no evidence against the Poisson distribution"
    assert "If the values are not counts but rounded measurements, use the" in explanation.sentence


def test_whole_minutes_keep_their_family_and_the_headline_names_one_for_counts_too():
    verdict = explained(np.random.default_rng(3).gamma(3, 4, 150).round()).verdict
    assert verdict.endswith("gamma distribution or, for counts, the negative binomial")


def test_a_cap_and_a_shift_are_named_in_the_headline():
    assert explained(np.minimum(draws(200), 4), ["exponential"]).verdict.endswith("capped at 4")
    assert explained(5 + draws(400)).verdict.endswith("5.01 plus an exponential")
    assert "Try the shifted exponential" in " ".join(explained(5 + draws(50), ["exponential"]).cautions)


def test_a_pile_of_zeros_is_not_blamed_on_rounding():
    rng = np.random.default_rng(1)
    waits = rng.permutation([0] * 80 + [*rng.uniform(0.5, 20, 120).round(2)])
    cautions = " ".join(explain_fit(fit_distributions(waits, ["exponential"], resamples=99), waits).cautions)
    assert "40% of the values are exactly 0" in cautions
    assert "round them" not in cautions
