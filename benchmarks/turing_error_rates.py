"""How often a Turing test's verdict is wrong, with scripted panels. Each rate should be at most 5%.

python benchmarks/turing_error_rates.py [--rounds 2000]
"""

import argparse
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from analysis.stats.turing.judgments import SOURCES, Judgment
from analysis.stats.turing.score import RoundScore, score_round

ALPHA, MARGIN = 0.05, 0.15


class Panel(NamedTuple):
    """Variances are shares of an impression's whole variance, which is 1."""

    label: str
    real: int
    simulated: int
    experts: int
    hunch: float = 0.3  # belongs to the report
    habit: float = 0.0  # an expert's leaning to one call
    skill: float = 0.0  # differences between experts, where there is something to see
    quitting: float = 0.0  # the chance that an expert stops part-way


PANELS = (
    Panel("independent", 20, 20, 5, hunch=0),
    Panel("shared hunches", 5, 5, 20),
    Panel("shared hunches", 10, 10, 5),
    Panel("shared hunches", 20, 20, 5),
    Panel("shared hunches", 20, 20, 20),
    Panel("strong hunches", 20, 20, 10, hunch=0.7),
    Panel("hunches, habits, a third stop early", 12, 28, 10, habit=0.2, quitting=1 / 3),
    Panel("hunches, unequal skill", 20, 20, 5, skill=0.15),
    Panel("hunches, unequal skill", 20, 20, 2, skill=0.15),
)


def play(panel: Panel, accuracy: float, rng: np.random.Generator) -> RoundScore:
    sources = [SOURCES[0]] * panel.real + [SOURCES[1]] * panel.simulated
    skill = panel.skill if accuracy > 0.5 else 0
    sharpness = ndtri(accuracy) + rng.normal(0, skill**0.5, (panel.experts, 1))
    impressions = (
        sharpness * np.repeat([-1, 1], [panel.real, panel.simulated])
        + rng.normal(0, panel.hunch**0.5, len(sources))
        + rng.normal(0, panel.habit**0.5, (panel.experts, 1))
        + rng.normal(0, (1 - panel.hunch - panel.habit - skill) ** 0.5, (panel.experts, len(sources)))
    )
    judgments = []
    for expert, votes in enumerate((impressions > 0).tolist()):
        answered = rng.integers(len(sources)) if rng.random() < panel.quitting else len(sources)
        for report in rng.permutation(len(sources))[:answered].tolist():
            judgments.append(Judgment(f"E{expert}", f"R{report}", sources[report], SOURCES[votes[report]]))
    deck = {f"R{report}": source for report, source in enumerate(sources)}
    return score_round(judgments, deck=deck, alpha=ALPHA, margin=MARGIN)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=2000)
    rounds = range(parser.parse_args().rounds)
    print("| panel | deck | experts | valid model condemned | edge model passed | pooled binomial condemns |")
    print("| --- | --- | --- | --- | --- | --- |\n| *promised* | | | *5%* | *5%* | *not used* |")
    for seed, panel in enumerate(PANELS):
        rng = np.random.default_rng(seed)
        valid = [(s.verdict, s.panel.binomial_p) for s in (play(panel, 0.5, rng) for _ in rounds)]
        rates = (
            np.mean([verdict == "distinguishable" for verdict, _ in valid]),
            np.mean([play(panel, 0.5 + MARGIN, rng).verdict == "indistinguishable" for _ in rounds]),
            np.mean([pooled is not None and pooled <= ALPHA for _, pooled in valid]),
        )
        cells = " | ".join(f"{rate:.1%}" for rate in rates)
        print(f"| {panel.label} | {panel.real} + {panel.simulated} | {panel.experts} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
