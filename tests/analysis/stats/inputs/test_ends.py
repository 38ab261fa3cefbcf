"""Capped and shifted samples, and counts."""

import numpy as np
import pytest
from scipy import stats

from analysis.stats.inputs.fitting import fit_distributions


def fitted(values, families=None, **options):
    return fit_distributions(values, families, resamples=59, **options)


@pytest.mark.parametrize("decimals", [1, 12])
def test_a_capped_gamma_is_fitted_as_scipy_fits_censored_data(decimals):
    values = np.random.default_rng(1).gamma(3, 4, 300).clip(0, 18).round(decimals)
    shape, _, scale = stats.gamma.fit(stats.CensoredData.right_censored(values, values == 18), floc=0)
    result = fitted(values, ["gamma", "exponential"])
    assert (result.cap, result.capped) == (18, np.count_nonzero(values == 18))
    assert [fit.verdict for fit in result.fits] == ["not-rejected", "rejected"]
    assert result.fit("gamma").parameters == pytest.approx({"shape": shape, "scale": scale}, rel=0.01)
    assert fitted(values, ["gamma"], find_caps=False).verdict == "rejected"


def test_capped_counts_are_fitted_too():
    result = fitted(np.random.default_rng(2).poisson(10, 400).clip(0, 10), ["poisson"])
    assert (result.cap, result.verdict) == (10, "not-rejected")
    assert result.fit("poisson").parameters["mean"] == pytest.approx(10, abs=0.4)


def test_a_shifted_exponential_is_found():
    values = 5 + np.random.default_rng(3).exponential(2, 300)
    result = fitted(values)
    assert (result.best, result.verdict, result.outliers.count) == ("shifted-exponential", "not-rejected", 0)
    assert tuple(result.fit(result.best).parameters.values()) == pytest.approx(stats.expon.fit(values))


@pytest.mark.parametrize("seed", range(3))
def test_an_honest_exponential_is_neither_capped_nor_shifted(seed):
    result = fitted(np.random.default_rng(seed).exponential(9, 100))
    assert result.cap is None
    assert "shifted-exponential" not in [fit.family for fit in result.fits]


def test_heaps_on_round_numbers_are_no_cap():
    values = np.random.default_rng(4).uniform(0, 32, 400)
    values = np.where(values > 15, (values / 5).round() * 5, values.round())
    assert fitted(values, ["uniform"]).cap is None


def test_counts_that_vary_more_than_a_poissons_are_negative_binomial():
    result = fitted(
        np.random.default_rng(5).negative_binomial(2, 0.5, 2000), ["poisson", "negative-binomial", "normal"]
    )
    assert (result.best, result.fit("poisson").verdict) == ("negative-binomial", "rejected")
    assert result.fit(result.best).parameters == pytest.approx({"mean": 2, "size": 2}, rel=0.15)
