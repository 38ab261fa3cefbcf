"""Reports with the same figures, where the figures are too varied for that to be coincidence."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from analysis.explain.wording import count
from reviews.reports.audit.chance import too_many
from reviews.reports.audit.flags import SIDES, Fault
from reviews.reports.audit.shown import Floats, Shown, comparable

Places = NDArray[np.intp]

SAMPLE = 1000  # of distinct reports, to judge how varied they are
MOST_COLUMNS = 60
CAUTION = 4  # coincidences are taken to be this much commoner than estimated
FEWEST_FOR_A_COPY = 8
FEW_ROWS = 100  # behind a mean


def duplicated_reports(parts: Sequence[Shown], *, paired: bool) -> Iterator[Fault]:
    """Unrounded values are the better witness; rounded ones catch a copy that was saved with fewer digits."""
    real_count = len(parts[0].exact["real"])
    faults: dict[str, Fault] = {}
    for arrays in [part.ticks for part in parts], [part.exact for part in parts]:
        reports = np.vstack([np.hstack([each[side] for each in arrays]) for side in SIDES])
        faults |= {fault.name: fault for fault in _faults(comparable(reports), real_count, paired)}
    yield from faults.values()


def _faults(reports: Floats, real_count: int, paired: bool) -> Iterator[Fault]:
    firsts: dict[bytes, int] = {}
    first_like = np.array([firsts.setdefault(row.tobytes(), n) for n, row in enumerate(reports)])
    if len(firsts) == len(reports):
        return
    distinct = np.array(list(firsts.values()))
    real, simulated = first_like[:real_count], first_like[real_count:]
    for side, own in zip(SIDES, (real, simulated), strict=True):
        places, copies = np.unique(own, return_counts=True)
        if _no_coincidence(_chances(reports, distinct, places)[places[copies > 1]], math.comb(len(own), 2)):
            text = (
                f"{len(own) - len(places):,} of {count(len(own), f'{side} report')} would repeat the figures "
                "of another. Look for rows loaded twice, or runs that share a seed."
            )
            yield Fault(f"duplicates-{side}", text)
    copied = int(np.isin(simulated, real).sum())
    # A model driven by a day's own inputs may fairly match that day, but hardly most days.
    if paired and copied < len(simulated) / 2:
        return
    is_copy = len(real) >= FEWEST_FOR_A_COPY and len(firsts) > 2 and np.array_equal(real, simulated)
    chances = _chances(reports, distinct, distinct)
    if is_copy or _no_coincidence(chances[np.intersect1d(real, simulated)], len(real) * len(simulated)):
        text = (
            f"{copied:,} of {count(len(simulated), 'simulated report')} would have exactly the figures of a "
            "real one. The same data may have been loaded as both."
        )
        yield Fault("duplicates-across", text)


def _no_coincidence(chances: Floats, pairs: int) -> bool:
    """Whether, for some n, the n least likely of the repeated reports are too many."""
    ranked = enumerate(np.sort(chances).tolist(), start=1)
    return any(too_many(seen, CAUTION * pairs * chance) for seen, chance in ranked)


def _chances(reports: Floats, distinct: Places, among: Places) -> Floats:
    """For each report, roughly the chance that two unrelated ones agree in the figures that mark it out.

    Zeros, blanks and extremes mark nothing out: every day on which nothing happened looks the same.
    How coarse the figures are is judged `among` those compared, since one side may be coarser.
    """
    values = np.where(np.abs(reports) < 1e100, reports, 0)
    sample = values[distinct[:: math.ceil(len(distinct) / SAMPLE)]]
    varied = np.flatnonzero(np.ptp(sample, axis=0))[: min(MOST_COLUMNS, len(sample) - 1)]
    if not len(varied):
        return np.ones(len(reports))
    values, sample = values[:, varied], sample[:, varied]
    marks = (values != 0) & (values > values.min(axis=0)) & (values < values.max(axis=0))
    steps = [_fraction_step(column) for column in values[among[:SAMPLE]].T]
    return np.exp(marks @ np.log(_agreement(sample, steps)))


def _agreement(sample: Floats, least_steps: Sequence[float]) -> Floats:
    """For each column, the chance that two reports agree in it, given that they agree in those before.

    Two normal values fall on one step of size h with chance h / (2σ√π). Here σ is what the earlier columns
    leave unexplained, so that a total adds nothing to its parts. Ties that the sample shows set a floor.
    """
    size = len(sample)
    spreads = np.abs(np.linalg.qr(sample - sample.mean(axis=0)).R.diagonal()) / math.sqrt(size)
    chances = []
    for column, spread, least_step in zip(sample.T, spreads, least_steps, strict=True):
        values, counts = np.unique(column, return_counts=True)
        step = max(np.diff(values).min(), least_step)
        ties = (counts * (counts - 1)).sum() / (size * (size - 1))
        chances.append(max(step / max(step, 2 * spread * math.sqrt(math.pi)), ties, 1 / size**2))
    return np.array(chances)


def _fraction_step(values: Floats) -> float:
    """Means of a few whole numbers look finely varied, but are simple fractions, and so often coincide."""
    largest = 1
    for value in set(values.tolist()):
        fraction = Fraction(value).limit_denominator(FEW_ROWS)
        if not math.isclose(fraction, value, rel_tol=1e-12):
            return 0.0
        largest = max(largest, fraction.denominator)
    return 1 / largest
