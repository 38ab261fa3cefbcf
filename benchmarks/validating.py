"""simval.validate against one textbook test, and against a bare pandas.read_csv of the same file.

    python benchmarks/validating.py [--repeats N]

Times are processor time, the least of the repeats. Each large case runs in a fresh process, after its
imports. Memory is the rise in peak resident size (Linux and macOS).
"""

import argparse
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas as pd

import simval

TOLERANCE = {"wait": 1}
SMALL_TARGET, LARGE_TARGET, GROWTH_TARGET = 4, 3, 12


def tables(runs: int, periods: pd.Index, name: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    rng, size = np.random.default_rng(1), len(periods)
    waits = (20 + 2 * rng.normal(size=size) + rng.normal(size=(runs + 1, size))).round(3)
    model = {
        "run": np.arange(1, runs + 1).repeat(size),
        name: np.tile(periods, runs),
        "wait": waits[1:].ravel(),
    }
    return pd.DataFrame(model), pd.DataFrame({name: periods, "wait": waits[0]})


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def small_case() -> None:
    model, real = tables(10, pd.date_range("2026-03-02", periods=98), "date")
    criteria = simval.Criteria(simval.Tolerance.within(1))
    ours, theirs = [], []
    for _ in range(20):
        ours.append(seconds(lambda: simval.validate(model, real, tolerance=TOLERANCE).to_dict()))
        theirs.append(seconds(lambda: simval.compare_welch(model["wait"], real["wait"], criteria)))
    print(
        f"10 runs of 98 days: validate {1000 * min(ours):.1f} ms, compare_welch {1000 * min(theirs):.1f} ms: "
        f"{min(ours) / min(theirs):.1f} times (target {SMALL_TARGET})"
    )


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 2**20 if sys.platform == "darwin" else peak / 2**10


def write_files(folder: Path, runs: int) -> None:
    model, real = tables(runs, pd.RangeIndex(1, 1001), "step")
    model.to_csv(folder / "model.csv", index=False)
    real.to_csv(folder / "real.csv", index=False)


def measure(folder: Path, bare: bool) -> tuple[float, float]:
    """Seconds and megabytes."""
    simval.validate(*tables(5, pd.RangeIndex(1, 31), "step"), tolerance=TOLERANCE)  # loads what it needs
    before = peak_megabytes()
    if bare:
        taken = seconds(lambda: pd.read_csv(folder / "model.csv"))
    else:
        taken = seconds(
            lambda: simval.validate(folder / "model.csv", folder / "real.csv", tolerance=TOLERANCE)
        )
    return taken, peak_megabytes() - before


def large_case(runs: int, repeats: int) -> float:
    """Gives the seconds that validate took."""
    # A child starts with its parent's peak memory, so even the files are written in a child.
    fresh_processes = ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1)
    with tempfile.TemporaryDirectory() as name, fresh_processes as pool:
        pool.submit(write_files, Path(name), runs).result()
        theirs, ours = (
            np.min([pool.submit(measure, Path(name), bare).result() for _ in range(repeats)], axis=0)
            for bare in (True, False)
        )
    print(
        f"{runs:,} runs of 1,000 steps: validate {ours[0]:.2f} s and {ours[1]:.0f} MB, "
        f"read_csv {theirs[0]:.2f} s and {theirs[1]:.0f} MB",
        end="",
    )
    ratios = (
        f": {ours[0] / theirs[0]:.1f} and {ours[1] / max(theirs[1], 1):.1f} times (target {LARGE_TARGET})"
    )
    print(ratios if runs == 1000 else "")
    return float(ours[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    repeats = parser.parse_args().repeats
    fewer, more = large_case(100, repeats), large_case(1000, repeats)
    print(f"Ten times the runs: {more / fewer:.1f} times the time (target {GROWTH_TARGET})")
    small_case()


if __name__ == "__main__":
    main()
