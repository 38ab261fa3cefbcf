"""The figures of fit that hydrology, energy and economics expect, and the rules that clients set on them."""

import math

import numpy as np

from analysis.stats.behaviour.figures import Criterion, CriterionResult, Fit
from analysis.stats.samples import RELATIVE_NOISE, Floats, is_constant

# The most NMBE and CV(RMSE), in per cent.
ASHRAE_LIMITS = {"ashrae-14-monthly": (5, 15), "ashrae-14-hourly": (10, 30)}


def fit_of(simulated: Floats, real: Floats) -> Fit:
    """For two or more matched periods. `simulated` is the mean run."""
    errors, size = simulated - real, real.size
    scale = float(max(np.abs(simulated).max(), np.abs(real).max()))
    bias = float(errors.mean())
    square = float(errors @ errors) / size
    if square <= (RELATIVE_NOISE * scale) ** 2:
        bias = square = 0.0
    simulated_sd, real_sd = (0.0 if is_constant(side) else float(side.std()) for side in (simulated, real))
    real_mean = float(real.mean()) if abs(real.mean()) > RELATIVE_NOISE * scale else 0.0
    covariance = float((simulated - simulated.mean()) @ (real - real.mean())) / size
    correlation = _ratio(covariance, simulated_sd * real_sd)
    kge = None
    if correlation is not None and real_mean:
        kge = 1 - math.hypot(correlation - 1, simulated_sd / real_sd - 1, bias / real_mean)
    return Fit(
        rmse=math.sqrt(square),
        mae=float(np.abs(errors).mean()),
        r_squared=None if correlation is None else correlation**2,
        nse=_ratio(real_sd**2 - square, real_sd**2),
        kge=kge,
        pbias=_ratio(100 * bias, real_mean),
        nmbe=_ratio(-100 * bias * size / (size - 1), real_mean),
        cv_rmse=_ratio(100 * math.sqrt(square * size / (size - 1)), real_mean),
        theil_bias=_ratio(bias**2, square),
        theil_variance=_ratio((simulated_sd - real_sd) ** 2, square),
        theil_covariance=_ratio(max(0.0, 2 * (simulated_sd * real_sd - covariance)), square),
    )


def judge_criterion(name: Criterion, simulated: Floats, real: Floats) -> CriterionResult:
    """For two or more matched periods."""
    if name == "tag-flows":
        return _link_flows(simulated, real)
    fit = fit_of(simulated, real)
    if name == "moriasi-2015":
        figures = {"nse": fit.nse, "r_squared": fit.r_squared, "pbias": fit.pbias}
        if fit.nse is None or fit.pbias is None:
            return CriterionResult(name, None, figures)
        met = fit.nse > 0.5 and (fit.r_squared or 0) > 0.6 and abs(fit.pbias) <= 15
        return CriterionResult(name, met, figures)
    figures = {"nmbe": fit.nmbe, "cv_rmse": fit.cv_rmse}
    if fit.nmbe is None or fit.cv_rmse is None:
        return CriterionResult(name, None, figures)
    most_bias, most_scatter = ASHRAE_LIMITS[name]
    return CriterionResult(name, abs(fit.nmbe) <= most_bias and abs(fit.cv_rmse) <= most_scatter, figures)


def _link_flows(modelled: Floats, counted: Floats) -> CriterionResult:
    if min(modelled.min(), counted.min()) < 0:
        return CriterionResult("tag-flows", None)
    gaps = np.abs(modelled - counted)
    # GEH is √(2 gap² / (modelled + counted)). Squared, it needs no division on an empty link.
    geh_under_5 = 2 * gaps**2 < 25 * (modelled + counted)
    allowed = np.select([counted < 700, counted <= 2700], [100, 0.15 * counted], 400)
    passing = int(np.count_nonzero(geh_under_5 | (gaps <= allowed)))
    return CriterionResult("tag-flows", 100 * passing > 85 * gaps.size, {"links": 100 * passing / gaps.size})


def _ratio(top: float, bottom: float) -> float | None:
    return top / bottom + 0.0 if bottom else None
