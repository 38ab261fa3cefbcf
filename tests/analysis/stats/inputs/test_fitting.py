import json
from pathlib import Path

import msgspec
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from analysis.errors import InputError
from analysis.jsonable import jsonable
from analysis.stats.inputs.fitting import InputFit, fit_distributions


def times(family):
    return np.loadtxt(Path(__file__).parent / "data" / f"times_{family}.csv", skiprows=1)


# From R 4.2: parameters, Kolmogorov-Smirnov, Anderson-Darling (goftest) and acf.
@pytest.mark.parametrize(
    ("family", "figures"),
    [
        ("exponential", [1.2458192, 0.0915441073, 0.6336637704, -0.1090283134]),
        ("normal", [1.1175620222, 0.1818659369, 0.0401681110, 0.2326582159, -0.0582189285]),
        ("lognormal", [0.9381070917, 0.6186355923, 0.0409606044, 0.1699561832, 0.0554815073]),
        ("gamma", [2.2284856884, 3.415012538, 0.0550650387, 0.3430532570, -0.0170949211]),
        ("weibull", [1.5989210783, 38.2206578533, 0.0720220005, 0.2846491715, 0.1734538050]),
    ],
)
def test_figures_match_r(family, figures):
    result = fit_distributions(times(family), [family])
    (fit,) = result.fits
    found = [*fit.parameters.values(), fit.ks.statistic, fit.anderson_darling.statistic]
    assert [*found, result.independence.lag1] == pytest.approx(figures, rel=1e-4)


def test_bootstrap_p_value_matches_scipys():
    values = times("exponential")
    theirs = stats.goodness_of_fit(stats.expon, values, known_params={"loc": 0}, statistic="ks", rng=0)
    (fit,) = fit_distributions(values, ["exponential"], resamples=9999).fits
    assert fit.ks.p_value == pytest.approx(theirs.pvalue, abs=0.02)


@pytest.mark.parametrize("n", [90, 20_000])
def test_stated_parameters_give_the_classical_p_value_at_any_size(n):
    values = np.random.default_rng(5).exponential(2, n)
    theirs = stats.kstest(values, stats.expon(scale=2).cdf)
    (fit,) = fit_distributions(values, ["exponential"], parameters={"mean": 2}, resamples=3999).fits
    assert (fit.name, fit.resample_size, fit.chi_square.df) == (
        "stated",
        min(n, 1000),
        fit.chi_square.cells - 1,
    )
    assert fit.ks.statistic == pytest.approx(theirs.statistic)
    assert fit.ks.p_value == pytest.approx(theirs.pvalue, abs=0.03)


def test_chi_square_and_aic_match_scipy():
    values = times("normal")
    (fit,) = fit_distributions(values, ["normal"]).fits
    normal, cells = stats.norm(*stats.norm.fit(values)), fit.chi_square.cells
    theirs = stats.chisquare(np.histogram(normal.cdf(values), np.linspace(0, 1, cells + 1))[0], ddof=2)
    assert values.size / cells >= 5
    assert (fit.chi_square.statistic, fit.chi_square.table_p_value) == pytest.approx(tuple(theirs))
    assert fit.aic == pytest.approx(4 - 2 * normal.logpdf(values).sum())


def test_the_true_family_wins_and_wrong_ones_are_rejected():
    result = fit_distributions(np.random.default_rng(0).lognormal(1, 0.8, 600), resamples=99)
    assert (result.best, result.verdict) == ("lognormal", "not-rejected")
    assert [fit.verdict for fit in result.fits[1:]] == ["rejected"] * 7


def test_two_humps_reject_every_family():
    values = np.random.default_rng(0).normal(np.tile([5, 15], 100))
    assert fit_distributions(values, resamples=99).verdict == "rejected"


def test_counts_are_ranked_apart():
    counts = np.random.default_rng(0).poisson(3, 200)
    poisson = fit_distributions(counts, resamples=99).fits[-1]
    assert (poisson.name, poisson.rank, poisson.verdict) == ("poisson", 1, "not-rejected")
    assert poisson.log_likelihood == pytest.approx(stats.poisson.logpmf(counts, counts.mean()).sum())
    overdispersed = np.random.default_rng(0).negative_binomial(2, 0.4, 200)
    assert fit_distributions(overdispersed, ["poisson"]).verdict == "rejected"


def test_one_impossible_value_rejects_a_stated_distribution():
    values = [*np.linspace(0.01, 0.99, 99) ** 1.01, 1.001]
    result = fit_distributions(values, ["uniform"], parameters={"low": 0, "high": 1})
    assert (result.verdict, result.fits[0].impossible, result.fits[0].aic) == ("rejected", 1, None)
    assert result.outliers.listed[0].row == 100


def test_outliers_are_named_by_row_and_kept():
    values = [None, *times("exponential"), 40.0]
    result = fit_distributions(values, ["exponential"], rows=range(2, 94))
    assert [(outlier.row, outlier.value) for outlier in result.outliers.listed] == [(93, 40)]
    assert (result.n, result.dropped, result.maximum) == (91, 1, 40)
    assert fit_distributions(times("exponential"), ["exponential"]).outliers.count == 0


def test_negative_values_set_the_positive_families_aside():
    result = fit_distributions(times("normal") - 1, resamples=99)
    assert {fit.name for fit in result.fits} == {"normal", "uniform", "triangular"}
    assert "negative" in result.skipped[0].reason


def test_progress_rises_to_one_and_the_seed_fixes_the_result():
    shares = []
    result = fit_distributions(times("gamma"), seed=7, progress=shares.append)
    assert shares == sorted(shares) and shares[0] < 0.2 and shares[-1] == 1
    assert fit_distributions(times("gamma"), ["gamma"], seed=7).fits[0].ks == result.fit("gamma").ks
    assert fit_distributions(times("gamma"), ["gamma"], seed=8).fits[0].ks != result.fit("gamma").ks


def test_the_result_can_be_stored_and_holds_no_sample():
    result = fit_distributions(np.random.default_rng(0).gamma(2, size=5000), ["gamma"], resamples=99)
    stored = json.dumps(jsonable(result))
    assert len(stored) < 3000
    assert msgspec.json.decode(stored, type=InputFit) == result


@settings(max_examples=12)
@given(st.integers(0, 999), st.sampled_from([1 / 60, 2.54, 3600]), st.sampled_from([1, 12]))
def test_units_and_row_order_change_no_verdict(seed, factor, decimals):
    rng = np.random.default_rng(seed)
    values = rng.gamma(2, size=50).round(decimals)
    first, second = (
        {fit.name: fit.verdict for fit in fit_distributions(v, resamples=99).fits if not fit.discrete}
        for v in (values, rng.permutation(values) * factor)
    )
    assert first == second


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        ([1], {}, "at least 5 values, not 1"),
        ([None] * 9, {}, "not 0"),
        ([0.1 + 0.2, 0.3] * 5, {}, "Every value is 0.3"),
        ([1, 2, 3, 4, np.inf], {}, "Value 5 .* is infinite"),
        ([1e200, 2, 3, 4, 5], {}, "Change their unit"),
        ([0.5, 1.5] * 5, {}, "only two values"),
        ([-1, 2, 3, 4, 5], {"families": ["lognormal"]}, "no negative values"),
        ([0, 2, 3, 4, 5], {"families": ["gamma"], "step": 0}, "never gives exactly zero"),
        ([1, 2, 3, 4, 5.5], {"step": 1}, "not whole steps of 1"),
        ([1, 2, 3, 4, 5], {"resamples": 19}, "at least 59"),
        ([1, 2, 3, 4, 5], {"seed": -1}, "seed"),
        ([1, 2, 3, 4, 5], {"parameters": {"mean": 1}}, "exactly one"),
    ],
)
def test_bad_input_gets_a_sentence(values, options, message):
    with pytest.raises(InputError, match=message):
        fit_distributions(values, **options)
