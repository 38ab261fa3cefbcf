"""Reading an entity log and making its periods, against a bare pandas.read_csv of the same file.

    python benchmarks/reading.py [--repeats N]

Each measurement runs in a fresh process, after its imports. Memory is the rise in peak resident size
(Linux and macOS), so it includes the file's bytes, which simval holds and pandas does not.
"""

import argparse
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas as pd

from analysis.tables.reader import read_table
from analysis.tables.recipe import Breakdown, Context, Definition, Filter, Grouping, Recipe
from analysis.tables.shaping.periods import make_periods

SIZES = (100_000, 300_000, 1_000_000)
TARGET = 3
DAYS = 365
WAIT = {"column": "seen", "since": "arrived", "to_unit": "min"}
RECIPE = Recipe(
    filters=(Filter("kind", "!=", "test"),),
    period=Grouping("day", "arrived"),
    measures={
        "patients": Definition(statistic="count"),
        "wait": Definition(statistic="mean", **WAIT),
        "wait_90": Definition(statistic="percentile", percentile=90, **WAIT),
        "long_waits": Definition(statistic="share_over", threshold=15, **WAIT),
        "service": Definition("service", "mean", from_unit="s", to_unit="min"),
    },
    breakdowns={"hourly": Breakdown("hour", column="arrived"), "kinds": Breakdown("category", column="kind")},
    context={"weekday": Context("arrived", "weekday")},
)


def write_log(path: Path, rows: int) -> None:
    rng = np.random.default_rng(1)
    arrived = np.datetime64("2025-01-01T00:00:00") + np.sort(rng.integers(0, DAYS * 86_400, rows))
    columns = {
        "patient": np.arange(rows),
        "arrived": arrived,
        "seen": arrived + rng.exponential(600, rows).astype(int),
        "service": rng.gamma(4, 180, rows).round(1),
        "kind": rng.choice(["illness", "injury", "vaccination", "test"], rows, p=[0.5, 0.3, 0.19, 0.01]),
    }
    pd.DataFrame(columns).to_csv(path, index=False)


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 2**20 if sys.platform == "darwin" else peak / 2**10


def measure(path: Path, bare: bool) -> tuple[float, float, float]:
    """Seconds to read, seconds in all, and megabytes."""
    before, start = peak_megabytes(), time.perf_counter()
    if bare:
        pd.read_csv(path)
        read = time.perf_counter()
    else:
        content = path.read_bytes()
        table = read_table(content, path.name)
        read = time.perf_counter()
        assert len(make_periods([table], RECIPE).periods) == DAYS
    return read - start, time.perf_counter() - start, peak_megabytes() - before


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--repeats", type=int, default=3, help="the quickest counts")
    repeats = parser.parse_args().repeats
    print("| rows | pandas | simval (of which shaping) | time ratio | memory ratio | µs per row |")
    print("| --- | --- | --- | --- | --- | --- |")
    fresh = ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1)
    with fresh, tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "log.csv")
        for rows in SIZES:
            # Written in a child too: a process inherits its parent's peak size.
            fresh.submit(write_log, path, rows).result()
            runs = [fresh.submit(measure, path, bare).result() for bare in (True, False) * repeats]
            _, bare, bare_memory = min(runs[::2], key=lambda run: run[1])
            read, ours, memory = min(runs[1::2], key=lambda run: run[1])
            print(
                f"| {rows:,} | {bare:.2f} s, {bare_memory:.0f} MB "
                f"| {ours:.2f} s ({ours - read:.2f} s), {memory:.0f} MB "
                f"| {ours / bare:.2f} | {memory / bare_memory:.2f} | {ours / rows * 1e6:.2f} |"
            )
    met = max(ours / bare, memory / bare_memory) <= TARGET
    print(f"\nTarget, at most {TARGET} times at {SIZES[-1]:,} rows: {'met' if met else 'MISSED'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
