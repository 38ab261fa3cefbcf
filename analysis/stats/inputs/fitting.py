"""Fit, rank and test distributions for a column of input data."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from analysis.editions import EDITION, FIRST_EDITION
from analysis.errors import InputError
from analysis.stats.independence import Independence, check_independence
from analysis.stats.inputs.ends import find_cap, starts_above_zero
from analysis.stats.inputs.families.base import Distribution
from analysis.stats.inputs.families.catalogue import (
    FAMILIES,
    FIRST_EDITION_FAMILIES,
    distribution,
    family_named,
)
from analysis.stats.inputs.goodness import Progress
from analysis.stats.inputs.homogeneity import Homogeneity, check_homogeneity
from analysis.stats.inputs.likelihood import fit_sample
from analysis.stats.inputs.one_distribution import Fit, assess, obstacle
from analysis.stats.inputs.outliers import Outliers, find_outliers
from analysis.stats.inputs.requirements import require_resampling, settled_step, usable_sample
from analysis.stats.inputs.rounding import is_heaped
from analysis.stats.samples import Floats, as_floats, require_risk

CLEAR_LEAD = 4  # in AIC


@dataclass(frozen=True)
class Skipped:
    name: str
    reason: str


@dataclass(frozen=True)
class InputFit:
    """`verdict` is that of `best`: the first of `fits` not rejected, or the first if all are rejected.

    Whole numbers that pass for Poisson counts have a family for counts as `best`.
    """

    verdict: Literal["rejected", "not-rejected"]
    best: str
    n: int
    dropped: int
    mean: float
    sd: float
    minimum: float
    maximum: float
    step: float  # 0 when the values are treated as exact
    step_detected: bool
    heaped: bool  # on some values more than one step explains
    in_sorted_order: bool  # if so, the order says nothing of independence
    alpha: float
    resamples: int
    seed: int
    fits: tuple[Fit, ...]  # continuous by rank, then discrete
    skipped: tuple[Skipped, ...]
    outliers: Outliers | None  # None when every fit was stretched to hold the extremes
    independence: Independence
    homogeneity: Homogeneity | None
    cap: float | None = None  # values pile up here, and were fitted as "this or more"
    capped: int = 0  # how many

    def fit(self, name: str) -> Fit:
        return {fit.name: fit for fit in self.fits}[name]


def fit_distributions(
    values: ArrayLike,
    families: Sequence[str] | None = None,
    *,
    parameters: Mapping[str, float] | None = None,
    groups: Sequence[object] | None = None,
    rows: Sequence[int] | None = None,
    step: float | None = None,
    alpha: float = 0.05,
    resamples: int = 999,
    seed: int = 0,
    progress: Progress | None = None,
    find_caps: bool = True,
    edition: int = EDITION,
) -> InputFit:
    """Fits distributions to input data, and tests each fit.

    Args:
        values: In the order in which they were recorded.
        families: Those to try. The default is all.
        parameters: Test this member of the one family named, and estimate nothing.
        groups: The group of each value, to check that the groups may be pooled.
        rows: The number by which to name each row. The default is 1, 2, 3...
        step: What the values were rounded to. None detects it, and 0 treats them as exact.
        alpha: The risk of rejecting the true family.
        resamples: How many resamples each p-value rests on.
        seed: Makes the random draws repeatable.
        progress: Is called with the share of the work done, up to 1.
        find_caps: Where values pile up on the greatest, take them to mean "this or more".
        edition: Leave this out. It lets a stored result be repeated by the method that made it.

    Returns:
        An `InputFit`: its `verdict`, the `best` family's name, and all the `fits`.

    Example:
        >>> minutes = [0.3, 4.1, 1.2, 0.7, 2.6, 0.1, 1.9, 5.8, 0.9, 1.4, 3.2, 0.5]
        >>> result = simval.fit_distributions(minutes, ["exponential"], resamples=99)
        >>> result.best
        'exponential'
    """
    require_risk(alpha, "alpha")
    require_resampling(resamples, seed, alpha)
    recorded = as_floats(values, "values")
    if rows is not None and len(rows) != recorded.size:
        raise InputError(f"There are {recorded.size:,} values but {len(rows):,} row numbers.")
    in_order = usable_sample(recorded)
    sample = np.sort(in_order)
    homogeneity = None if groups is None else check_homogeneity(recorded, groups, alpha=alpha)
    report = progress or (lambda share: None)

    # Far tails overflow and underflow as a matter of course. A fit that this spoils is set aside.
    with np.errstate(all="ignore"):
        grid = settled_step(sample, step)
        cap = find_cap(sample, grid) if find_caps and edition > FIRST_EDITION else None
        candidates, skipped = _candidates(
            sample, families or _usual_families(sample, grid, edition), parameters, grid, cap
        )
        fits: list[Fit] = []
        for done, fitted in enumerate(candidates):

            def advance(share: float, done: int = done) -> None:
                report((done + share) / len(candidates))

            fit = assess(
                sample,
                fitted,
                stated=parameters is not None,
                step=grid,
                alpha=alpha,
                resamples=resamples,
                seed=seed,
                progress=advance,
                cap=cap,
            )
            if _is_sound(fit):
                fits.append(fit)
            else:
                skipped.append(Skipped(fit.family, "its figures overflow on these values"))
        if not fits:
            raise InputError(" ".join(f"The {s.name} family cannot be used: {s.reason}." for s in skipped))
        fits = _ranked(fits)
        preferred = sorted(fits, key=_preference)
        if edition > FIRST_EDITION and (counted := _best_as_counts(preferred)):
            preferred.insert(0, counted)
        judge = next((fit for fit in preferred if fit.stated or not fit.distribution().bounded), None)
        named = range(1, recorded.size + 1) if rows is None else rows
        outliers = find_outliers(recorded, named, judge, step=grid, alpha=alpha) if judge else None

    return InputFit(
        verdict=preferred[0].verdict,
        best=preferred[0].name,
        n=sample.size,
        dropped=recorded.size - sample.size,
        mean=float(sample.mean()),
        sd=float(sample.std(ddof=1)),
        minimum=float(sample[0]),
        maximum=float(sample[-1]),
        step=grid,
        step_detected=step is None and grid > 0,
        heaped=is_heaped(sample, grid),
        in_sorted_order=np.array_equal(in_order, sample) or np.array_equal(in_order[::-1], sample),
        alpha=alpha,
        resamples=resamples,
        seed=seed,
        fits=tuple(fits),
        skipped=tuple(skipped),
        outliers=outliers,
        independence=check_independence(recorded, alpha=alpha),
        homogeneity=homogeneity,
        cap=cap,
        capped=0 if cap is None else int(np.count_nonzero(sample == cap)),
    )


def _usual_families(sample: Floats, step: float, edition: int) -> list[str]:
    """A free shift always fits a little better, so it is tried only where the data call for one."""
    if edition == FIRST_EDITION:
        return list(FIRST_EDITION_FAMILIES)
    shifted = starts_above_zero(sample, step)
    return [name for name, family in FAMILIES.items() if shifted or not family.shifted]


def _preference(fit: Fit) -> tuple[bool, bool, float]:
    """A shift that sits on the least value flatters its AIC, so that family has to win clearly."""
    handicap = CLEAR_LEAD if fit.distribution().shifted else 0
    return fit.verdict == "rejected", fit.discrete, (fit.aic or 0.0) + handicap


def _best_as_counts(fits: list[Fit]) -> Fit | None:
    """The family for counts to prefer over any continuous one, if there is one.

    Times rounded to whole minutes seldom pass for Poisson. They often pass for negative binomial, which
    therefore has to win clearly.
    """
    standing = [fit for fit in fits if fit.verdict == "not-rejected"]
    counted = [fit for fit in standing if fit.discrete]
    if not counted:
        return None
    rival = min((fit.aic or 0.0 for fit in standing if not fit.discrete), default=math.inf)
    if (counted[0].aic or 0.0) + CLEAR_LEAD < rival or any(fit.family == "poisson" for fit in counted):
        return counted[0]
    return None


def _candidates(
    sample: Floats,
    names: Sequence[str],
    parameters: Mapping[str, float] | None,
    step: float,
    cap: float | None,
) -> tuple[list[Distribution], list[Skipped]]:
    asked = [names] if isinstance(names, str) else names
    families = list(dict.fromkeys(map(family_named, asked)))
    if parameters is not None and len(families) != 1:
        raise InputError("Stated parameters belong to one family. Name exactly one.")
    candidates, skipped = [], []
    for family in families:
        if reason := obstacle(family, sample, step, stated=parameters is not None):
            skipped.append(Skipped(family.name, reason))
        elif parameters is None:
            candidates.append(fit_sample(family, sample, step, cap))
        else:
            candidates.append(distribution(family.name, parameters))
    return candidates, skipped


def _is_sound(fit: Fit) -> bool:
    figures = [*fit.parameters.values(), fit.ks.statistic, fit.anderson_darling.statistic, fit.aic or 0.0]
    return all(map(math.isfinite, figures)) and (fit.stated or not fit.impossible)


def _ranked(fits: list[Fit]) -> list[Fit]:
    by_aic = sorted(fits, key=lambda fit: fit.aic or 0.0)
    return [
        replace(fit, rank=rank)
        for discrete in (False, True)
        for rank, fit in enumerate((fit for fit in by_aic if fit.discrete == discrete), start=1)
    ]
