"""How often the giveaway audit flags two honest samples of one process, and how its time grows."""

import time

import msgspec
import numpy as np

from analysis.tables.recipe import PeriodData
from reviews.records.layout import Layout
from reviews.records.style import Format, Style
from reviews.reports.audit import audit

SIZES = [(3, 3), (5, 5), (8, 8), (20, 20), (10, 100), (100, 100)]


def clinic(rng: np.random.Generator, n: int) -> PeriodData:
    """A busy day, with a total of its parts, an hour that is often empty and a rare category."""
    hours = rng.poisson([0.7, 6, 12, 9, 7, 2])
    waits = rng.gamma(4, 3, 6)
    wards = {"A": rng.poisson(20), "B": rng.poisson(3)} | ({"C": 1} if rng.random() < 0.05 else {})
    return PeriodData(
        str(n),
        {"seen": float(hours.sum()), "wait": float(waits.mean()), "longest": round(3 * waits.max())},
        {
            "arrivals": dict(zip("abcdef", hours.tolist(), strict=True)),
            "waits": {
                hour: w if k else None for hour, w, k in zip("abcdef", waits.tolist(), hours, strict=True)
            },
            "wards": wards,
        },
        {"day": str(rng.choice(["Mon", "Tue", "Wed", "Thu", "Fri"])), "staff": str(rng.integers(3, 7))},
    )


def small_counts(rng: np.random.Generator, n: int) -> PeriodData:
    values = {"falls": rng.poisson(0.3), "late": rng.poisson(2), "beds": 8 + rng.binomial(3, 0.9)}
    return PeriodData(str(n), values)


def quiet_days(rng: np.random.Generator, n: int) -> PeriodData:
    """Half the days have no delay at all, and every figure follows from a few whole minutes."""
    delays = rng.integers(1, 30, rng.poisson(4) + 1) * (rng.random() < 0.5)
    values = {"median": np.median(delays), "mean": delays.mean(), "on_time": 100 * (delays < 15).mean()}
    return PeriodData(str(n), {key: float(value) for key, value in values.items()})


def one_count(rng: np.random.Generator, n: int) -> PeriodData:
    """Three figures that all restate one count."""
    jobs = rng.poisson(40)
    return PeriodData(str(n), {"jobs": jobs, "busy": jobs / 0.61, "cost": 17.37 * jobs**1.5})


def one_skewed_figure(rng: np.random.Generator, n: int) -> PeriodData:
    return PeriodData(str(n), {"wait": rng.lognormal(1, 1)})


PROCESSES = [clinic, small_counts, quiet_days, one_count, one_skewed_figure]


def style_for(period: PeriodData) -> Style:
    return Style(
        Layout("Report", ()),
        {key: Format(key) for key in period.values},
        {key: Format(key, absent_is_zero=key != "waits") for key in period.series},
        {key: key for key in period.context},
    )


def false_flags(process, sizes: tuple[int, int], trials: int) -> int:
    """The number of trials in which anything at all was flagged."""
    rng = np.random.default_rng(sizes)
    samples = ([[process(rng, n) for n in range(size)] for size in sizes] for _ in range(trials))
    return sum(bool(audit(style_for(real[0]), real, simulated)) for real, simulated in samples)


def audit_time(periods: int) -> tuple[float, float]:
    """Seconds to audit that many periods, and to load them as they are stored."""
    rng = np.random.default_rng(0)
    stored = msgspec.json.encode([clinic(rng, n) for n in range(periods)])
    start = time.process_time()
    pool = msgspec.json.decode(stored, type=list[PeriodData])
    loaded = time.process_time()
    audit(style_for(pool[0]), pool[::2], pool[1::2])
    return time.process_time() - loaded, loaded - start


if __name__ == "__main__":
    trials = 500
    print(f"Share of {trials} honest pairs with any flag, by periods in each source: {SIZES}")
    for process in PROCESSES:
        rates = (f"{false_flags(process, sizes, trials) / trials:6.1%}" for sizes in SIZES)
        print(f"{process.__name__:18}", *rates)
    (tenth, _), (whole, loading) = audit_time(10_000), audit_time(100_000)
    print(
        f"100,000 periods: {whole:.1f} s, {whole / loading:.1f} × loading them, {whole / tenth:.1f} × 10,000"
    )
