"""How long scoring, planning and the numerical twin take. Times are CPU seconds on one core.

OPENBLAS_NUM_THREADS=1 python benchmarks/scoring.py
"""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import stats

from analysis.stats.turing.judgments import SOURCES, Judgment
from analysis.stats.turing.planning import plan_round
from analysis.stats.turing.score import score_round
from analysis.stats.turing.twin import numerical_twin


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def guesses(reports: int, experts: int, answered: float, rng: np.random.Generator) -> list[Judgment]:
    """Reports differ widely in how suspect they look, which makes the exact count as slow as it gets."""
    suspicion = rng.random(reports)
    return [
        Judgment(
            f"E{expert}",
            f"R{report}",
            SOURCES[report % 2],
            SOURCES[int(rng.random() < suspicion[report])],
            2,
            report,
        )
        for expert in range(experts)
        for report in range(reports)
        if rng.random() < answered
    ]


def main() -> None:
    rng = np.random.default_rng(0)
    print("| work | p-value | seconds |\n| --- | --- | --- |")
    for reports, experts, answered in ((40, 10, 1), (200, 50, 1), (200, 50, 0.9), (200, 200, 0.9)):
        work = partial(score_round, guesses(reports, experts, answered, rng))
        how = "exact" if work().panel.exact else "sampled"
        print(
            f"| score {reports} reports by {experts} experts, {answered:.0%} answered | {how} | "
            f"{seconds(work):.2f} |"
        )
    for each, experts in ((20, 5), (100, 200)):
        taken = seconds(partial(plan_round, real=each, simulated=each, experts=experts))
        print(f"| plan {2 * each} reports by {experts} experts | | {taken:.2f} |")
    real, simulated = (
        {f"M{measure}": rng.normal(size=100).tolist() for measure in range(10)} for _ in SOURCES
    )
    print(
        "| twin of 200 reports with 10 measures | sampled | "
        f"{seconds(lambda: numerical_twin(real, simulated)):.2f} |"
    )

    judgments = guesses(20, 10, 1, rng)
    votes = np.array([report.called_simulated for report in score_round(judgments).reports])
    ours = seconds(lambda: score_round(judgments))
    theirs = seconds(
        lambda: stats.permutation_test(
            (votes[1::2], votes[::2]),
            lambda x, _, axis: x.sum(axis),
            n_resamples=np.inf,
            alternative="greater",
        )
    )
    print(
        f"\nScoring 10 + 10 reports is {theirs / ours:.0f} times as fast as scipy's enumeration of the "
        "p-value."
    )


if __name__ == "__main__":
    main()
