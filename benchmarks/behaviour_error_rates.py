"""How often a comparison is wrong on data with runs, time and skew, beside the textbook t interval.

python benchmarks/behaviour_error_rates.py [--trials 1000] [WORD ...]

The model is the system itself. Shifting a model only shifts its interval, so the share of intervals that miss
the truth on their worse side is the chance of a false pass, or a false failure, at the edge of a tolerance.
"""

import argparse
import zlib
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.random import Generator
from scipy import signal

from analysis.stats.behaviour.assessment import textbook_ruling
from analysis.stats.behaviour.level import judge_level
from analysis.stats.behaviour.objections import distances_of
from analysis.stats.behaviour.sides import Sides, without_blanks
from analysis.stats.comparison.criteria import Criteria
from analysis.stats.samples import Floats
from analysis.stats.tolerance import Tolerance

# The tolerance, in true standard errors. Someone who knew the standard error would pass 94% of the time.
ROOM = 3.5
DECIDED = ("adequate", "inadequate")
RUN_IN = 200
# Of a D/M/1 queue's wait: 4 s / (1 − s), where s = exp(−1.5 (1 − s)).
BACKLOG_MEAN = 2.8633

System = Callable[[Generator, int, int], Floats]  # that many histories, of that many days
Design = Callable[[Generator], Sides]


def steady(rng: Generator, histories: int, days: int) -> Floats:
    return rng.normal(20, 2, (histories, days))


def skewed(rng: Generator, histories: int, days: int) -> Floats:
    return rng.gamma(0.7, 10, (histories, days))


def rare(rng: Generator, histories: int, days: int) -> Floats:
    return rng.binomial(3, 0.05, (histories, days)).astype(np.float64)


def carrying(coefficient: float) -> System:
    def draw(rng: Generator, histories: int, days: int) -> Floats:
        shocks = rng.normal(0, np.sqrt(1 - coefficient**2), (histories, RUN_IN + days))
        return np.asarray(20 + 2 * signal.lfilter([1], [1, -coefficient], shocks)[:, RUN_IN:])

    return draw


def drifting(rng: Generator, histories: int, days: int) -> Floats:
    """A slow drift, hidden under as much daily noise."""
    return carrying(0.9)(rng, histories, days) + rng.normal(0, 2, (histories, days))


def backlog(rng: Generator, histories: int, days: int) -> Floats:
    """Work that is left over waits for the next day, at 80% load: skewed and persistent."""
    surplus = np.cumsum(4 + rng.exponential(4, (histories, RUN_IN + days)) - 10, axis=1)
    return np.asarray((surplus - np.minimum(np.minimum.accumulate(surplus, axis=1), 0))[:, RUN_IN:])


def long_tailed(rng: Generator, histories: int, days: int) -> Floats:
    return rng.lognormal(0, 1, (histories, days))


def epidemic(rng: Generator, histories: int, days: int) -> Floats:
    """One wave, whose size and time differ from history to history."""
    size, peak = rng.lognormal(5.7, 0.15, (histories, 1)), rng.normal(0.4 * days, 2, (histories, 1))
    return rng.poisson(1 + size * np.exp(-((np.arange(days) - peak) ** 2) / 30)).astype(np.float64)


def seasonal(rng: Generator, histories: int, days: int) -> Floats:
    season = 50 + 30 * np.sin(2 * np.pi * np.arange(days) / days)
    return np.asarray(season * carrying(0.5)(rng, histories, days) / 20)


def own_levels(rng: Generator, histories: int, days: int) -> Floats:
    return steady(rng, histories, days) + rng.normal(0, 1.5, (histories, 1))


def unmatched(system: System, days: int, runs: int = 60, length: int = 1) -> Design:
    def draw(rng: Generator) -> Sides:
        simulated, (real,) = system(rng, runs, length), system(rng, 1, days)
        return Sides(simulated, real, consecutive=True, runs_consecutive=True, weekdays=np.arange(days) % 7)

    return draw


def matched(system: System, days: int, runs: int, *, ragged: bool = False) -> Design:
    """Every history shares the days' demand. Ragged: a fifth of the days are missing, and runs stop early."""

    def draw(rng: Generator) -> Sides:
        values = system(rng, runs + 1, days) + rng.normal(0, 3, days) + 4 * (np.arange(days) % 7 < 5)
        if ragged:
            values[0, rng.random(days) < 0.2] = np.nan
            values[1:][np.arange(days) >= rng.integers(days // 2, days + 1, (runs, 1))] = np.nan
        sides = Sides(values[1:], values[0], matched=True, consecutive=True, weekdays=np.arange(days) % 7)
        return without_blanks(sides)[0]

    return draw


def expected_value(system: System, mean: float, days: int) -> Design:
    """A deterministic model, which gives the system's true mean every day."""

    def draw(rng: Generator) -> Sides:
        return Sides(np.full((1, days), mean), system(rng, 1, days)[0], matched=True, consecutive=True)

    return draw


def constant(system: System, mean: float, runs: int) -> Design:
    """One figure from each run, against the true mean as a stated constant."""
    return lambda rng: Sides(system(rng, runs, 1), np.array([mean]), real_is_constant=True)


def unshared(system: System, days: int, runs: int) -> Design:
    """Matched histories with nothing added, so that their values stay positive."""

    def draw(rng: Generator) -> Sides:
        values = system(rng, runs + 1, days)
        return Sides(values[1:], values[0], matched=True, consecutive=True)

    return draw


DESIGNS: dict[str, Design] = {
    "30 steady days, 60 one-day runs": unmatched(steady, 30),
    "12 skewed days": unmatched(skewed, 12),
    "14 days of rare events": unmatched(rare, 14),
    "30 days, persistence 0.7": unmatched(carrying(0.7), 30),
    "45 days of a backlog": unmatched(backlog, 45),
    "45 days of a backlog, 8 other runs of 60 days": unmatched(backlog, 45, 8, 60),
    "30 days, persistence 0.7, one other run of 90 days": unmatched(carrying(0.7), 30, 1, 90),
    "30 steady days, 8 matched runs": matched(steady, 30, 8),
    "60 days of a backlog, 8 matched runs": matched(backlog, 60, 8),
    "60 days, persistence 0.7, gaps and unequal matched runs": matched(carrying(0.7), 60, 6, ragged=True),
    "30 days, persistence 0.7, 1 matched run": matched(carrying(0.7), 30, 1),
    "30 days, 12 matched runs with their own levels": matched(own_levels, 30, 12),
    "120 days of hidden drift, 1 matched run": matched(drifting, 120, 1),
    "30 days of hidden drift, 1 matched run": matched(drifting, 30, 1),
    "30 days, 1 matched run with its own level": matched(own_levels, 30, 1),
    "20 skewed days, deterministic model": expected_value(skewed, 7.0, 20),
    "60 days of a backlog, deterministic model": expected_value(backlog, BACKLOG_MEAN, 60),
    "10 skewed runs, a stated constant": constant(skewed, 7.0, 10),
    "10 long-tailed runs, a stated constant": constant(long_tailed, np.exp(0.5), 10),
    "100 skewed days, 8 one-day runs": unmatched(skewed, 100, 8),
    "40 weeks of an epidemic, 30 matched runs": unshared(epidemic, 40, 30),
}
IN_PER_CENT: dict[str, Design] = {
    "Percentage: 30 days, persistence 0.7": unmatched(carrying(0.7), 30),
    "Percentage: 28 skewed days": unmatched(skewed, 28),
    "Percentage: 60 seasonal days, 1 matched run": unshared(seasonal, 60, 1),
    "Percentage: 60 seasonal days, 8 matched runs": unshared(seasonal, 60, 8),
    "Percentage: 40 weeks of an epidemic, 30 matched runs": unshared(epidemic, 40, 30),
}


def rates(name: str, trials: int) -> list[float]:
    """The textbook's risk at the edge; ours; and for a perfect model, the shares passed and objected to."""
    draw, rng = DESIGNS[name], np.random.default_rng(zlib.crc32(name.encode()))
    drawn = [draw(rng) for _ in range(trials)]
    criteria = Criteria(Tolerance.within(ROOM * float(np.std([sides.difference for sides in drawn]))))
    found = []
    for sides in drawn:
        level, textbook = judge_level(sides, criteria), textbook_ruling(sides, criteria)
        plain = textbook.range_test.pass_interval if textbook and textbook.range_test else level.interval
        objected = any(each.stands for each in distances_of(sides, level.tolerance, criteria.alpha, 0))
        misses = [plain.low > 0, plain.high < 0, level.interval.low > 0, level.interval.high < 0]
        found.append([*misses, level.verdict == "adequate", objected])
    shares = np.mean(found, axis=0).tolist()
    return [max(shares[:2]), max(shares[2:4]), *shares[4:]]


def rates_in_per_cent(name: str, trials: int) -> list[float]:
    """As `rates`. The interval depends on the edge here, so the model is scaled to each edge in turn."""
    draw, rng = IN_PER_CENT[name], np.random.default_rng(zlib.crc32(name.encode()))
    drawn = [draw(rng) for _ in range(trials)]
    mean = np.mean([sides.real_mean for sides in drawn])
    share = ROOM * float(np.std([sides.difference for sides in drawn]) / mean)
    criteria = Criteria(Tolerance.within(100 * share, percent=True))
    found = []
    for sides in drawn:
        plain, in_use = [], []
        for factor in (1 - share, 1 + share):
            at_edge = replace(sides, simulated=factor * sides.simulated)
            textbook, verdict = textbook_ruling(at_edge, criteria), judge_level(at_edge, criteria).verdict
            plain += [bool(textbook and textbook.verdict == wrong) for wrong in DECIDED]
            in_use += [verdict == wrong for wrong in DECIDED]
        level = judge_level(sides, criteria)
        objected = any(each.stands for each in distances_of(sides, level.tolerance, criteria.alpha, 0))
        found.append([*plain, *in_use, level.verdict == "adequate", objected])
    shares = np.mean(found, axis=0).tolist()
    return [max(shares[:4]), max(shares[4:8]), *shares[8:]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=1000)
    parser.add_argument("words", nargs="*", help="only the rows that hold these words")
    options = parser.parse_args()
    print(
        "| Data | Textbook, on the edge | In use, on the edge | Perfect: mean passes | Perfect: objection |"
    )
    print("| --- | --- | --- | --- | --- |")
    for name in DESIGNS | IN_PER_CENT:
        if all(word in name for word in options.words):
            measure = rates if name in DESIGNS else rates_in_per_cent
            textbook, in_use, passed, objected = measure(name, options.trials)
            print(f"| {name} | {textbook:.1%} | {in_use:.1%} | {passed:.0%} | {objected:.1%} |", flush=True)


if __name__ == "__main__":
    main()
