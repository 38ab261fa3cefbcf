"""Made-up panels, for planning and for measuring error rates."""

import math

import numpy as np
from scipy.special import ndtr, ndtri

from analysis.stats.turing.accuracy import Flags


def simulate_votes(
    rng: np.random.Generator,
    *,
    rounds: int,
    experts: int,
    real: int,
    simulated: int,
    accuracy: float,
    shared_hunch: float,
) -> Flags:
    """Calls of "simulated" by round, expert and report, the real reports first.

    An expert calls by the sign of a normal impression. A share `shared_hunch` of its variance belongs to the
    report and is the same for every expert; its mean makes a call right with chance `accuracy`.
    """
    signal = ndtri(accuracy) * np.repeat([-1, 1], [real, simulated])
    hunches = math.sqrt(shared_hunch) * rng.standard_normal((rounds, 1, real + simulated))
    chance = ndtr((signal + hunches) / math.sqrt(1 - shared_hunch)).astype(np.float32)
    return rng.random((rounds, experts, real + simulated), dtype=np.float32) < chance
