"""Right on average, but wrong in another way: the timing, or the spread of single values."""

import math

import numpy as np
from scipy import special

from analysis.stats.behaviour.area import areas
from analysis.stats.behaviour.figures import Distance, Objection
from analysis.stats.behaviour.histories import FEWEST_HISTORIES, stretches
from analysis.stats.behaviour.noise import series_of
from analysis.stats.behaviour.persistence import lag_one
from analysis.stats.behaviour.sides import Sides
from analysis.stats.power.t_test import upper_quantile
from analysis.stats.samples import Floats, is_constant
from analysis.stats.tolerance import Tolerance

FEWEST_RUNS = 3
FEWEST_VALUES = 5
# Chance is judged from at most this many histories, and fewer when they are long.
MOST_HISTORIES, FEWEST_RELABELLINGS, MOST_VALUES = 199, 39, 100_000
MOST_CORRELATION = 0.9
PLAINLY = 0.001


def distances_of(sides: Sides, tolerance: Tolerance | None, alpha: float, seed: int) -> tuple[Distance, ...]:
    """`tolerance` is in the measure's unit. Without one, no objection can stand."""
    if sides.is_echo:
        return ()
    found = []
    if can_judge_timing(sides):
        found.append(_judged("timing", *_timing(sides), tolerance, alpha))
    if min(sides.periods, sides.values.size) >= FEWEST_VALUES:
        found.append(_judged("spread", *_spread(sides, np.random.default_rng(seed)), tolerance, alpha))
    return tuple(found)


def can_judge_timing(sides: Sides) -> bool:
    """Copies of one run show no more of the noise than one run does."""
    if not (sides.matched and sides.periods > 1 and sides.runs_differ):
        return False
    return int(np.count_nonzero(_shared_periods(sides) > 1)) >= FEWEST_RUNS


def typical_error(sides: Sides) -> float:
    """Of one matched period, once the difference of means is taken out."""
    differences = series_of(sides)
    return 0.0 if is_constant(differences, sides.scale) else float(differences.std())


def opposite_correlation(sides: Sides) -> float | None:
    """The correlation of the mean run with the real history, where it is plainly negative.

    Noise lowers a right model's correlation towards 0 but not below it, so even one run can show this.
    """
    if sides.periods < FEWEST_VALUES or is_constant(sides.mean_run) or is_constant(sides.real):
        return None
    correlation = float(np.corrcoef(sides.mean_run, sides.real)[0, 1])
    by_chance = math.tanh(float(special.ndtri(PLAINLY)) / math.sqrt(sides.periods - 3))
    return correlation if correlation < min(by_chance, -0.5) else None


def allowance(tolerance: Tolerance) -> float:
    """Errors about the mean go both ways, so an uneven tolerance allows half its width."""
    return (tolerance.high - tolerance.low) / 2


def _judged(
    kind: Objection, distance: float, by_chance: Floats, tolerance: Tolerance | None, alpha: float
) -> Distance:
    """A prediction bound for one more of `by_chance`, on fourth roots, which are nearer to normal."""
    roots = np.maximum(by_chance, 0) ** 0.25
    middle, df = float(roots.mean()), roots.size - 1
    spread = float(roots.std(ddof=1)) * math.sqrt(1 + 1 / roots.size)
    if roots.size < FEWEST_HISTORIES:
        df = max(1, df - 1)  # so few runs' distances from each other are far from independent
    chance = (middle + upper_quantile(alpha, df) * spread) ** 4
    excess = distance - (allowance(tolerance) if tolerance else 0.0)
    if excess <= 0:
        p_value = 1.0
    elif spread:
        p_value = float(special.stdtr(df, (middle - excess**0.25) / spread))
    else:
        p_value = float(excess <= chance)
    return Distance(kind, distance, chance, p_value, stands=tolerance is not None and excess > chance)


def _shared_periods(sides: Sides) -> Floats:
    """For each run, how many of its periods another run also has."""
    if sides.complete:
        return np.full(sides.runs, float(sides.periods))
    return np.asarray(sides.filled[:, sides.runs_by_period > 1].sum(axis=1), dtype=np.float64)


def _timing(sides: Sides) -> tuple[float, Floats]:
    """The real history's distance from the mean run, and each run's from the mean of the others."""
    counts, lengths = sides.runs_by_period, _shared_periods(sides)
    from_others = sides.departures * (counts / np.maximum(counts - 1, 1))
    usable = lengths > 1
    means = from_others.sum(axis=1)[usable] / lengths[usable]
    squares = np.einsum("ij,ij->i", from_others, from_others)[usable] / lengths[usable]
    return typical_error(sides), np.sqrt(np.maximum(squares - means**2, 0))


def _spread(sides: Sides, rng: np.random.Generator) -> tuple[float, Floats]:
    """The area between the two centred distributions, and the same for histories that differ by chance."""
    real = sides.real - sides.real_mean
    most = int(np.clip(MOST_VALUES // real.size, FEWEST_RELABELLINGS, MOST_HISTORIES))
    histories = _histories(sides, most)
    if histories is not None:
        pool = np.sort(histories, axis=None)
        # A run's area against the others is this much more than against a pool that holds it.
        by_chance = areas(histories, pool) * len(histories) / (len(histories) - 1)
        return float(areas(real, pool)), by_chance
    relabelled = _within_each_period if sides.matched else _among_all_values
    distance, by_chance = relabelled(sides, real, most, rng)
    return distance, by_chance * _for_persistence(sides)


def _within_each_period(
    sides: Sides, real: Floats, times: int, rng: np.random.Generator
) -> tuple[float, Floats]:
    """Each period keeps its values, and gives any one of them the label "real"."""
    runs = (sides.simulated if sides.runs_differ else sides.mean_run[np.newaxis]) - sides.simulated_mean
    counts, periods = np.count_nonzero(~np.isnan(runs), axis=0), np.arange(real.size)
    stacked = np.vstack([real, np.sort(runs, axis=0)])  # blanks go last
    # Periods count alike, however many runs reach them: those with fewer values repeat them.
    shares = (np.arange(len(runs))[:, np.newaxis] + 0.5) / len(runs)
    simulated = stacked[1 + (shares * counts).astype(np.int64), periods].ravel()
    drawn = stacked[rng.integers(counts + 1, size=(times, real.size)), periods]
    by_chance = areas(_centred(drawn), np.sort(np.concatenate([simulated, real])))
    return float(areas(real, np.sort(simulated))), by_chance * float(np.mean(1 + 1 / counts))


def _among_all_values(
    sides: Sides, real: Floats, times: int, rng: np.random.Generator
) -> tuple[float, Floats]:
    simulated = (sides.values if sides.runs_differ else sides.mean_run) - sides.simulated_mean
    pool = np.sort(np.concatenate([simulated, real]))
    by_chance = areas(_centred(rng.choice(pool, size=(times, real.size))), pool)
    return float(areas(real, np.sort(simulated))), by_chance * math.sqrt(1 + real.size / simulated.size)


def _histories(sides: Sides, most: int) -> Floats | None:
    """Simulated histories like the real one, each about its own mean. None when there are too few."""
    if not sides.runs_differ:
        return None
    if sides.matched:
        whole = np.flatnonzero(sides.periods_by_run == sides.periods)[:most]
        return _centred(sides.simulated[whole]) if whole.size >= FEWEST_RUNS else None
    if not sides.consecutive or sides.simulated.shape[1] < sides.periods:
        return None
    found = stretches(sides, sides.periods, most_a_run=math.ceil(most / sides.runs))[:most]
    return _centred(found) if len(found) >= FEWEST_HISTORIES else None


def _for_persistence(sides: Sides) -> float:
    """Relabelling takes periods to be independent. Persistent ones count for fewer, so chance gives more."""
    correlation = lag_one(series_of(sides)) if sides.consecutive else 0.0
    if not sides.matched and sides.runs_consecutive:
        correlation = max(correlation, lag_one(sides.values))
    correlation = float(np.clip(correlation, 0, MOST_CORRELATION))
    return math.sqrt((1 + correlation) / (1 - correlation))


def _centred(rows: Floats) -> Floats:
    return np.asarray(rows - rows.mean(axis=1, keepdims=True))
