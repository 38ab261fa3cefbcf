import numpy as np
import pytest

from analysis.errors import InputError
from analysis.stats.turing.many_rounds import verdicts
from analysis.stats.turing.panels import simulate_votes
from analysis.stats.turing.planning import plan_round
from analysis.stats.turing.score import score_round


@pytest.mark.parametrize(
    ("each", "hunches", "guessers"), [(5, 0.03, 0.13), (10, 0.40, 0.64), (20, 0.85, 0.95)]
)
def test_pass_rates_match_a_separate_simulation(each, hunches, guessers):
    plan = plan_round(real=each, simulated=each, experts=5)
    assert plan.passes_good_model == pytest.approx(hunches, abs=0.04)
    assert plan.independent_guessers.indistinguishable == pytest.approx(guessers, abs=0.045)


@pytest.mark.parametrize(("real", "simulated", "experts"), [(3, 3, 1), (1, 25, 3), (6, 14, 4), (18, 18, 8)])
def test_planning_and_scoring_give_the_same_verdicts(judgments_of, real, simulated, experts):
    rng = np.random.default_rng(0)
    design = {"rounds": 120, "experts": experts, "real": real, "simulated": simulated}
    votes = simulate_votes(rng, **design, accuracy=0.53, shared_hunch=0.3)
    votes[::4, 0] = np.arange(real + simulated) >= real  # one expert can tell
    votes[1::4, 0] = False  # one is not trying
    scored = [score_round(judgments_of(one, real), margin=0.2).verdict for one in votes]
    assert verdicts(votes, real, alpha=0.05, margin=0.2, rng=rng) == scored


def test_simulated_experts_are_as_able_and_as_alike_as_stated():
    rng = np.random.default_rng(0)
    design = {"rounds": 4000, "experts": 2, "real": 5, "simulated": 5, "shared_hunch": 0.3}
    votes = simulate_votes(rng, **design, accuracy=0.75)
    assert (votes[:, :, :5].mean(), votes[:, :, 5:].mean()) == pytest.approx((0.25, 0.75), abs=0.01)
    votes = simulate_votes(rng, **design, accuracy=0.5)
    assert np.mean(votes[:, 0] == votes[:, 1]) == pytest.approx(0.5 + np.arcsin(0.3) / np.pi, abs=0.01)


def test_the_seed_fixes_the_plan():
    first, again, other = (plan_round(real=5, simulated=5, experts=3, seed=seed) for seed in (1, 1, 2))
    assert first == again
    assert first.subtle_flaw != other.subtle_flaw


def test_a_large_design_gets_fewer_rounds():
    plan = plan_round(real=100, simulated=100, experts=200)
    assert (plan.rounds, plan.exposes_bad_model) == (200, 1)


@pytest.mark.parametrize(
    ("real", "experts", "cause"), [(0, 5, "one real report"), (5, 0, "one expert"), (500, 500, "goes up to")]
)
def test_impossible_designs_are_refused(real, experts, cause):
    with pytest.raises(InputError, match=cause):
        plan_round(real=real, simulated=5, experts=experts)
