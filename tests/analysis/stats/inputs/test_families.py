import numpy as np
import pytest
from scipy import optimize, stats

from analysis.errors import InputError
from analysis.stats.inputs.families.catalogue import FAMILIES, distribution

CASES = {
    "exponential": ({"mean": 2}, stats.expon(scale=2)),
    "normal": ({"mean": -1, "sd": 2}, stats.norm(-1, 2)),
    "lognormal": ({"meanlog": -0.5, "sdlog": 0.7}, stats.lognorm(0.7, scale=np.exp(-0.5))),
    "gamma": ({"shape": 0.6, "scale": 3}, stats.gamma(0.6, scale=3)),
    "weibull": ({"shape": 1.7, "scale": 3}, stats.weibull_min(1.7, scale=3)),
    "uniform": ({"low": -2, "high": 3}, stats.uniform(-2, 5)),
    "triangular": ({"low": 1, "mode": 2, "high": 5}, stats.triang(0.25, 1, 4)),
    "poisson": ({"mean": 3.5}, stats.poisson(3.5)),
    "shifted-exponential": ({"shift": -1, "scale": 2}, stats.expon(-1, 2)),
    "negative-binomial": ({"mean": 6, "size": 1.5}, stats.nbinom(1.5, 0.2)),
}


@pytest.mark.parametrize("name", FAMILIES)
def test_functions_match_scipy(name):
    parameters, theirs = CASES[name]
    ours, shares = distribution(name, parameters), np.array([0.001, 0.2, 0.5, 0.9, 0.999])
    x = theirs.ppf(shares)
    anywhere = np.append(x, [-9, 0, 40])
    assert ours.quantile(shares) == pytest.approx(x)
    assert ours.cdf(anywhere) == pytest.approx(theirs.cdf(anywhere))
    assert ours.sf(anywhere) == pytest.approx(theirs.sf(anywhere))
    assert ours.log_density(x) == pytest.approx(theirs.logpmf(x) if ours.discrete else theirs.logpdf(x))


@pytest.mark.parametrize("shape", [0.15, 1, 60])
@pytest.mark.parametrize(("name", "theirs"), [("gamma", stats.gamma), ("weibull", stats.weibull_min)])
def test_many_rows_are_fitted_as_scipy_fits_each(name, theirs, shape):
    samples = np.sort(theirs.rvs(shape, scale=5, size=(3, 40), random_state=1))
    expected = np.array([theirs.fit(row, floc=0)[::2] for row in samples])
    assert np.hstack(FAMILIES[name].fit(samples).parameters) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("peak", [0, 0.3, 0.9])
def test_the_triangle_is_as_likely_as_a_global_search_finds(peak):
    sample = np.sort(stats.triang.rvs(peak, 2, 5, size=60, random_state=3))
    best = stats.fit(stats.triang, sample, {"c": (0, 1), "loc": (0, 3), "scale": (3, 8)}, optimizer=_search)
    assert FAMILIES["triangular"].fit(sample).log_density(sample).sum() > -best.nllf() - 0.05


def _search(*arguments, **options):
    return optimize.differential_evolution(*arguments, **options, rng=0, tol=1e-4)


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("beta", {}, "no family called 'beta'"),
        ("normal", {"mean": 1}, "needs mean, sd; you gave mean"),
        ("normal", {"mean": 1, "sd": 0}, "sd must be above 0"),
        ("exponential", {"mean": float("nan")}, "finite"),
        ("triangular", {"low": 1, "mode": 7, "high": 5}, "low ≤ mode ≤ high"),
    ],
)
def test_impossible_parameters_are_refused(name, parameters, message):
    with pytest.raises(InputError, match=message):
        distribution(name, parameters)
