"""How often a line-up exposes a model, with scripted experts: python -m benchmarks.lineup_error_rates

Each trial makes a fresh real epidemic and 19 runs, draws and scores the line-up as simval does, and lets a
panel pick. Every expert judges how odd each chart is, by its distance from the median chart; to that they add
a hunch that the whole panel shares, and a whim of their own. It exits with 1 if a valid model is exposed
clearly more often than alpha.
"""

import sys

import numpy as np
from numpy.typing import NDArray
from scipy.stats import binomtest

from analysis.stats.lineup import score_lineup
from reviews.lineups.draw import MOST_RUNS, draw_lineup

SEED, TRIALS, ALPHA = 14, 20_000, 0.05
PEOPLE, DAYS, CONTACTS, RECOVERY = 763, 14, 1.9, 0.4
RUNS = [str(run) for run in range(MOST_RUNS)]
# Experts, and the weights of oddness, of the shared hunch and of each one's own whim.
PANELS = {
    "one guesser": (1, 0, 0, 1),
    "five guessers": (5, 0, 0, 1),
    "five who share hunches": (5, 0, 1, 0.5),
    "five who look for the odd one": (5, 1, 0, 0.5),
    "fifteen who look, and share hunches": (15, 1, 0.7, 0.5),
    "fifteen of one mind": (15, 1, 0.7, 0),
}
MODELS = {"valid": CONTACTS, "30% too few contacts": 0.7 * CONTACTS}


def epidemics(rng: np.random.Generator, shape: tuple[int, ...], contacts: float) -> NDArray[np.int64]:
    """The number ill on each day, along the last axis."""
    well, ill, days = np.full(shape, PEOPLE - 3), np.full(shape, 3), []
    for _ in range(DAYS):
        caught = rng.binomial(well, 1 - np.exp(-contacts * ill / PEOPLE))
        well, ill = well - caught, ill + caught - rng.binomial(ill, RECOVERY)
        days.append(ill)
    return np.stack(days, axis=-1)


def lineups(rng: np.random.Generator, contacts: float) -> tuple[NDArray[np.float64], list[int]]:
    """Each chart's oddness in each trial, and the number of each trial's real chart."""
    runs, real = epidemics(rng, (TRIALS, MOST_RUNS), contacts), epidemics(rng, (TRIALS, 1), CONTACTS)
    histories = np.concatenate([runs, real], axis=1)
    real_numbers = []
    for trial in range(TRIALS):
        drawn = draw_lineup(RUNS, f"{SEED} {trial}")
        histories[trial] = histories[trial, [MOST_RUNS if run is None else int(run) for run in drawn]]
        real_numbers.append(drawn.index(None) + 1)
    distance = np.abs(histories - np.median(histories, axis=1, keepdims=True)).mean(axis=2)
    return distance / distance.std(axis=1, keepdims=True), real_numbers


def main() -> int:
    rng, too_often = np.random.default_rng(SEED), False
    print(f"{TRIALS:,} line-ups for each line, at alpha {ALPHA}. The share exposed, with its 95% interval.")
    for model, contacts in MODELS.items():
        oddness, real_numbers = lineups(rng, contacts)
        for panel, (experts, looking, sharing, whim) in PANELS.items():
            common = looking * oddness + sharing * rng.standard_normal(oddness.shape)
            leanings = common[:, None, :] + whim * rng.standard_normal((TRIALS, experts, MOST_RUNS + 1))
            exposed = 0
            for picks, real in zip((leanings.argmax(axis=2) + 1).tolist(), real_numbers, strict=True):
                exposed += (
                    score_lineup(picks, charts=MOST_RUNS + 1, real=real, alpha=ALPHA).verdict == "exposed"
                )
            low, high = binomtest(exposed, TRIALS).proportion_ci()
            print(f"{model:22} {panel:37} {exposed / TRIALS:6.1%}  ({low:.1%} to {high:.1%})")
            if model == "valid" and binomtest(exposed, TRIALS, ALPHA, alternative="greater").pvalue < 0.001:
                too_often = True
    return int(too_often)


if __name__ == "__main__":
    sys.exit(main())
