"""An input fit in words."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from analysis.explain.explanation import AssumptionCheck, Explanation
from analysis.explain.inputs.fit_charts import fit_charts
from analysis.explain.inputs.fit_tables import family_name, fit_tables, parameters_text
from analysis.explain.inputs.homogeneity import explain_homogeneity, homogeneity_assumption
from analysis.explain.inputs.independence import explain_independence, independence_assumption
from analysis.explain.wording import count, listed, number, p_phrase, percent, quantity
from analysis.stats.inputs.ends import starts_above_zero
from analysis.stats.inputs.fitting import InputFit
from analysis.stats.inputs.one_distribution import Fit
from analysis.stats.samples import Floats, without_blanks

SMALL_SAMPLE, LARGE_SAMPLE = 30, 1000


def explain_fit(result: InputFit, values: ArrayLike, label: str = "the data", unit: str = "") -> Explanation:
    """Puts fitted distributions into words and charts.

    Args:
        result: From `fit_distributions`.
        values: Those that were fitted. The result does not hold them, and the charts need them.
        label: What to call the data.
        unit: The measure's unit.

    Returns:
        An explanation, with its `verdict`, `sentence`, `cautions`, `charts` and `tables`.

    Example:
        >>> minutes = [0.3, 4.1, 1.2, 0.7, 2.6, 0.1, 1.9, 5.8, 0.9, 1.4, 3.2, 0.5]
        >>> result = simval.fit_distributions(minutes, ["exponential"], resamples=99)
        >>> "exponential" in simval.explain_fit(result, minutes, "service time", "min").sentence.lower()
        True
    """
    best = result.fit(result.best)
    sample = np.sort(without_blanks(values, "values")[0])
    axis = f"{label} ({unit})" if unit else label
    parts = [] if result.in_sorted_order else [explain_independence(result.independence, label)]
    if result.homogeneity:
        parts.append(explain_homogeneity(result.homogeneity, label, unit))
    return Explanation(
        title=f"Distribution of {label}",
        outlook="bad" if result.verdict == "rejected" else "open",
        verdict=_verdict(result, best),
        sentence=_cap_sentence(result, unit) + _sentence(result, best),
        cautions=tuple(_cautions(result, best, sample)),
        charts=fit_charts(sample, best.distribution(), result.step, family_name(best), axis, result.cap)
        + tuple(chart for part in parts for chart in part.charts),
        tables=fit_tables(result) + tuple(table for part in parts for table in part.tables),
        assumptions=tuple(_assumptions(result, unit)),
        formulas=tuple(_formulas(result, best)),
    )


def _verdict(result: InputFit, best: Fit) -> str:
    name = f"the {'stated ' * best.stated}{family_name(best)} distribution"
    if best.family == "shifted-exponential" and not best.stated:
        name = f"{number(best.parameters['shift'])} plus an exponential"
    if result.cap is not None:
        name += f", capped at {number(result.cap, 6)}"
    if result.verdict == "not-rejected":
        if not best.discrete and (counted := _best_for_counts(result)):
            name += f" or, for counts, the {family_name(counted)}"
        return f"Not rejected: no evidence against {name}"
    return f"Rejected: the data do not follow {name if len(result.fits) == 1 else 'any family tried'}"


def _best_for_counts(result: InputFit) -> Fit | None:
    return next((fit for fit in result.fits if fit.discrete and fit.verdict == "not-rejected"), None)


def _cap_sentence(result: InputFit, unit: str) -> str:
    if result.cap is None:
        return ""
    return (
        f"The record looks capped at {quantity(result.cap, unit, 6)}: {result.capped:,} values pile up "
        "there. They were fitted as “this or more”, so the parameters are those without the cap. "
    )


def _sentence(result: InputFit, best: Fit) -> str:
    described = f"{family_name(best)} distribution ({parameters_text(best)})"
    values, p = count(result.n, "value"), p_phrase(best.p_value)
    if best.impossible:
        return f"The stated {described} could never give {best.impossible:,} of the {values}."
    if result.verdict == "rejected":
        closest = "even the closest, the" if len(result.fits) > 1 else "the"
        advice = (
            "Fit the family to see whether other parameters would do."
            if best.stated
            else "See on the Q-Q plot where they part, or have the model draw from the data themselves."
        )
        return f"The {values} stray from {closest} {described} by more than chance explains ({p}). {advice}"
    sentence = f"The {values} are consistent with the {described}: {p}. That does not prove it right."
    others = [fit for fit in result.fits if fit is not best and fit.verdict == "not-rejected"]
    if best.family == "shifted-exponential" and not best.stated:
        shift, scale = (number(value, 4) for value in best.parameters.values())
        sentence += f" To draw from it, add {shift} to an exponential with mean {scale}."
    measured = [fit for fit in others if not fit.discrete]
    if best.discrete and measured:
        return sentence + (
            f" If the values are not counts but rounded measurements, use the {family_name(measured[0])} "
            f"({parameters_text(measured[0])}), which is also not rejected."
        )
    if rivals := [family_name(fit) for fit in measured]:
        sentence += f" The {listed(rivals)} {'is' if len(rivals) == 1 else 'are'} not rejected either."
    if not best.discrete and (counted := _best_for_counts(result)):
        sentence += (
            f" If the values are counts, use the {family_name(counted)} "
            f"({parameters_text(counted)}), which is also not rejected."
        )
    return sentence


def _cautions(result: InputFit, best: Fit, sample: Floats) -> Iterator[str]:
    if result.independence.verdict == "dependent" and not result.in_sorted_order:
        yield (
            "The values depend on their order, so these p-values are unreliable, and independent draws "
            "from any distribution would miss that pattern."
        )
    if result.homogeneity and result.homogeneity.verdict == "different":
        yield "The groups differ, so one distribution misdescribes them. Fit each group by itself."
    if result.outliers and result.outliers.count:
        name = family_name(result.fit(result.outliers.against))
        yield (
            f"The {name} distribution would hardly ever give "
            f"{count(result.outliers.count, 'value')}, the most "
            f"extreme in row {result.outliers.listed[0].row}. Check the records; "
            f"every value was kept in the fit."
        )
    if result.verdict == "rejected" and _piles_up_at_zero(sample):
        yield (
            f"{percent(np.mean(sample == 0))} of the values are exactly 0, as with waits. Fit the others by "
            "themselves, and have the model draw a 0 that often."
        )
    elif result.verdict == "rejected" and result.heaped:
        yield (
            "Some values recur far more than their neighbours, as when records are rounded to different "
            "steps. That alone can reject a true family: round them all to the coarsest step and fit again."
        )
    if result.cap is not None:
        yield (
            "Nothing in the data shows the shape beyond the cap. If the system itself stops there, as with "
            "a time-out, have the model stop there too."
        )
    untried = all(fit.family != "shifted-exponential" for fit in result.fits)
    if (
        result.verdict == "rejected"
        and best.family == "exponential"
        and untried
        and starts_above_zero(sample, result.step)
    ):
        yield f"The values start at {number(result.minimum)}, not near 0. Try the shifted exponential."
    if result.verdict == "not-rejected" and result.n < SMALL_SAMPLE:
        yield f"With only {result.n} values, these tests let most wrong families through."
    if result.verdict == "rejected" and result.n > LARGE_SAMPLE and not best.impossible:
        yield (
            "So many values expose even slight departures. The largest gap between the data's cumulative "
            f"share and the distribution's is {number(100 * best.ks.statistic, 2)} percentage points."
        )
    if result.minimum >= 0 and (below := best.distribution().cdf(np.array(-1e-300)).item()) > 0.001:
        yield (
            f"This distribution is negative {number(100 * below, 2)}% of the time, which the data never are."
        )
    if result.dropped:
        yield f"Left out: {count(result.dropped, 'blank')}."


def _piles_up_at_zero(sample: Floats) -> bool:
    values, counts = np.unique(sample, return_counts=True)
    return bool(values[0] == 0 and counts[0] >= max(0.05 * sample.size, 5 * counts[1:].max()))


def _assumptions(result: InputFit, unit: str) -> Iterator[AssumptionCheck]:
    if result.in_sorted_order:
        detail = "The values are sorted, so the order in which they happened is lost."
        yield AssumptionCheck("Independent values", "not checked", detail)
    else:
        yield independence_assumption(result.independence)
    yield homogeneity_assumption(result.homogeneity)
    if result.step and not all(fit.discrete for fit in result.fits):
        source = "found in the data" if result.step_detected else "stated"
        detail = (
            f"The step is {quantity(result.step, unit, 6)} ({source}). Each value "
            f"is taken to stand for half a "
            "step either side, which is wrong if values were always rounded down or always up."
        )
        yield AssumptionCheck("Rounded to the nearest step", "not checked", detail)


def _formulas(result: InputFit, best: Fit) -> Iterator[str]:
    if not best.stated:
        yield "Parameters maximise the likelihood L. AIC = 2k − 2 ln L, for k parameters."
    yield (
        "D is the largest gap between the data's cumulative share and the "
        "distribution's. A² sums the squared "
        "gaps, weighting the tails. Chi-square = Σ (observed − expected)² / expected, over cells that are as "
        "near equally likely as the data allow, each expecting at least 5."
    )
    yield (
        f"p = (1 + resamples at least as extreme) / {result.resamples + 1:,}. Resamples are drawn from the "
        f"distribution{', rounded like the data' * bool(result.step)}"
        f"{'' if best.stated else ', then fitted afresh'}. "
        "The verdict ranks the least of the three p-values among the resamples' own, "
        f"and rejects at {result.alpha:g}."
    )
    if (size := min(fit.resample_size for fit in result.fits)) < result.n:
        yield (
            f"Parameters and statistics use all {result.n:,} values. To bound the time, each resample holds "
            f"{size:,}, and its D is rescaled to the full size."
        )
