"""One distribution set against a sample."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from analysis.stats.inputs.ends import working_step
from analysis.stats.inputs.families.base import Distribution
from analysis.stats.inputs.families.catalogue import FAMILIES, LARGEST_COUNT
from analysis.stats.inputs.goodness import ChiSquare, FitTest, Progress, goodness_of_fit
from analysis.stats.inputs.likelihood import log_likelihoods
from analysis.stats.samples import Floats

# Below this ratio of spread to size the gamma's likelihood is lost in rounding error.
LEAST_GAMMA_VARIATION = 1e-4


@dataclass(frozen=True)
class Fit:
    """`p_value` covers the three tests together. `not-rejected` is no proof that the family is right."""

    name: str  # the family, or "stated"
    family: str
    parameters: dict[str, float]
    discrete: bool
    verdict: Literal["rejected", "not-rejected"]
    p_value: float
    ks: FitTest
    anderson_darling: FitTest
    chi_square: ChiSquare | None  # None when too few cells leave no degree of freedom
    log_likelihood: float | None  # None when some values are impossible
    aic: float | None
    impossible: int  # values that a stated distribution could never give
    resample_size: int
    rank: int | None = None  # by AIC, among the continuous fits or among the discrete

    @property
    def stated(self) -> bool:
        return self.name == "stated"

    def distribution(self) -> Distribution:
        return FAMILIES[self.family](*self.parameters.values())


def obstacle(family: type[Distribution], sample: Floats, step: float, *, stated: bool = False) -> str:
    """Why the family cannot be set against this sorted sample, or nothing if it can."""
    if family.discrete and (sample[0] < 0 or np.any(sample != np.round(sample))):
        return "it is for counts, and some values are negative or not whole"
    if family.name == "negative-binomial" and not stated and sample.var() <= sample.mean():
        return "it is for counts that vary more than a Poisson's do, and these do not"
    if family.discrete:
        return "the values are too large to be counts" if sample[-1] > LARGEST_COUNT else ""
    if stated:
        return ""
    if family.positive and sample[0] < 0:
        return "it has no negative values, and the data do"
    if family.positive and sample[0] == 0 and not step:
        return "it never gives exactly zero, and the data do (state the step if they were rounded)"
    if np.count_nonzero(np.diff(sample)) < 2:
        return "the data take only two values, which show no shape"
    if family.name == "gamma" and sample.std() < LEAST_GAMMA_VARIATION * sample.mean():
        return "the values vary so little beside their size that it cannot be told from the normal"
    return ""


def assess(
    sample: Floats,
    fitted: Distribution,
    *,
    stated: bool,
    step: float,
    alpha: float,
    resamples: int,
    seed: int,
    progress: Progress,
    cap: float | None = None,
) -> Fit:
    """Test the distribution against a sorted sample."""
    step = 1.0 if fitted.discrete else working_step(sample, step, cap)
    # A stream of its own gives a family the same p-values whichever others are tried.
    rng = np.random.default_rng([seed, list(FAMILIES).index(fitted.name)])
    tests = goodness_of_fit(
        sample, fitted, refit=not stated, step=step, resamples=resamples, rng=rng, progress=progress, cap=cap
    )
    values, counts = np.unique(sample, return_counts=True)
    each = log_likelihoods(fitted, values, step, cap)
    impossible = int(counts[np.isneginf(each)].sum())
    log_likelihood = None if impossible else float(counts @ each)
    estimated = 0 if stated else len(fitted.parameters)
    p_value = 0.0 if impossible else tests.p_value
    return Fit(
        name="stated" if stated else fitted.name,
        family=fitted.name,
        parameters=fitted.named_parameters(),
        discrete=fitted.discrete,
        verdict="rejected" if p_value <= alpha else "not-rejected",
        p_value=p_value,
        ks=tests.ks,
        anderson_darling=tests.anderson_darling,
        chi_square=tests.chi_square,
        log_likelihood=log_likelihood,
        aic=None if log_likelihood is None else 2 * estimated - 2 * log_likelihood,
        impossible=impossible,
        resample_size=tests.resample_size,
    )
