"""What controls catch and what they cost, with scripted panels of five on 20 + 20 reports of a perfect model.

python benchmarks/turing_controls.py [--rounds 1000]

A guessing panel should pass at most 5% of the time. An attentive one, which catches 85% of the controls,
should lose under 10 points of its chance to pass with the number of controls that the planner proposes.
"""

import argparse
from typing import NamedTuple

import numpy as np

from analysis.stats.turing.decks import Supply
from analysis.stats.turing.judgments import SOURCES, Judgment, Origin
from analysis.stats.turing.panels import simulate_votes
from analysis.stats.turing.proposal import propose_deck
from analysis.stats.turing.score import score_round

EXPERTS, EACH = 5, 20


class Panel(NamedTuple):
    label: str
    hunch: float  # the share of an impression that every expert has of a report
    caught: float  # the chance of calling a control simulated


PANELS = (
    Panel("guesses", 0, 0.5),
    Panel("guesses, with shared hunches", 0.3, 0.5),
    Panel("attentive", 0, 0.85),
    Panel("attentive, with shared hunches", 0.3, 0.85),
)


def pass_rate(panel: Panel, controls: int, rounds: int) -> float:
    """Every number of controls meets the same calls on the other reports."""
    rng = np.random.default_rng(PANELS.index(panel))
    votes = [
        simulate_votes(
            rng,
            rounds=rounds,
            experts=EXPERTS,
            real=real,
            simulated=others,
            accuracy=right,
            shared_hunch=panel.hunch,
        )
        for real, others, right in ((EACH, EACH, 0.5), (0, controls, panel.caught))
    ]
    origins: list[Origin] = ["real"] * EACH
    origins += ["simulated"] * EACH
    origins += ["control"] * controls
    passes = 0
    for round_votes in np.concatenate(votes, axis=2).tolist():
        judgments = [
            Judgment(f"E{expert}", f"R{report}", origins[report], SOURCES[vote])
            for expert, calls in enumerate(round_votes)
            for report, vote in enumerate(calls)
        ]
        passes += score_round(judgments).verdict == "indistinguishable"
    return passes / rounds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=1000)
    rounds = parser.parse_args().rounds
    proposed = propose_deck(Supply(100, 100)).chosen.deck.controls
    print(f"| panel | passes with no controls | with 4 | with {proposed}, as proposed |")
    print("| --- | --- | --- | --- |")
    for panel in PANELS:
        cells = " | ".join(f"{pass_rate(panel, controls, rounds):.1%}" for controls in (0, 4, proposed))
        print(f"| {panel.label} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
