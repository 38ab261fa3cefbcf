import numpy as np
import pytest
from scipy import stats

from analysis.errors import InputError
from analysis.stats.tolerance import Tolerance
from analysis.stats.verification.known_values import (
    check_analytic_values,
    check_inputs_echoed,
    check_littles_law,
)
from analysis.stats.verification.queueing import queue_values

TENTH = Tolerance.within(10, percent=True)


def single_server(mean_service, runs=20, customers=5000):
    """Arrivals at rate 0.5, by Lindley's recursion."""
    rng = np.random.default_rng(4)
    gaps, services = rng.exponential(2, (runs, customers)), rng.exponential(mean_service, (runs, customers))
    walk = np.cumsum(np.roll(services, 1, axis=1) - gaps, axis=1)
    waits = walk - np.minimum.accumulate(walk, axis=1)
    arrivals = gaps.cumsum(axis=1)
    end = arrivals[:, -1:]
    return {
        "arrival_rate": customers / end[:, 0],
        "mean_service": services.mean(axis=1),
        "utilisation": services.sum(axis=1) / end[:, 0],
        "mean_wait": waits.mean(axis=1),
        "mean_time_in_system": (waits + services).mean(axis=1),
        "mean_in_system": ((np.minimum(arrivals + waits + services, end) - arrivals) / end).sum(axis=1),
    }


@pytest.mark.parametrize(("rate", "servers"), [(0.5, 1), (2.4, 3), (380, 400)])
def test_many_servers_match_the_birth_and_death_chain(rate, servers):
    states = np.arange(4000)
    chances = np.cumprod(np.append(1, rate / np.minimum(states[1:], servers)))
    chances /= chances.sum()
    theory = queue_values(rate, 1, servers)
    assert theory["mean_in_system"] == pytest.approx(chances @ states)
    assert theory["mean_wait"] == pytest.approx(chances @ np.maximum(states - servers, 0) / rate)
    assert theory["chance_of_waiting"] == pytest.approx(chances[servers:].sum())


def test_general_service_follows_pollaczek_khinchine():
    assert queue_values(0.2, 4, service_sd=3)["mean_wait"] == pytest.approx(0.2 * 25 / (2 * 0.2))


def test_only_utilisation_is_given_where_no_formula_is_exact():
    assert (
        queue_values(1, 1, 2, service_sd=0.3)
        == queue_values(1, 1, 2, poisson_arrivals=False)
        == {"utilisation": 0.5}
    )


def test_an_unstable_queue_has_no_values():
    with pytest.raises(InputError, match="grows for ever"):
        queue_values(1, 2, 2)


@pytest.mark.parametrize(
    ("mean_service", "tolerance", "verdict"),
    [(1, TENTH, "agrees"), (1.2, TENTH, "disagrees"), (1, None, "inconclusive"), (1.2, None, "disagrees")],
)
def test_a_slow_server_shows_against_theory_and_in_the_echo(mean_service, tolerance, verdict):
    runs = single_server(mean_service)
    outputs = {name: runs[name] for name in ("utilisation", "mean_wait")}
    assert check_analytic_values(outputs, queue_values(0.5, 1), tolerance).verdict == verdict
    specified = {"arrival_rate": 0.5, "mean_service": 1}
    echo = check_inputs_echoed({name: runs[name] for name in specified}, specified, tolerance)
    assert echo.verdict == verdict
    assert echo.values[0].verdict != "disagrees"
    assert echo.values[1].p_value == pytest.approx(stats.ttest_1samp(runs["mean_service"], 1).pvalue)


@pytest.mark.parametrize(("time", "verdict"), [("mean_time_in_system", "agrees"), ("mean_wait", "disagrees")])
def test_littles_law_notices_a_time_that_leaves_out_service(time, verdict):
    runs = single_server(1)
    tolerance = Tolerance.within(1, percent=True)
    assert (
        check_littles_law(runs["mean_in_system"], runs["arrival_rate"], runs[time], tolerance).verdict
        == verdict
    )


def test_several_values_share_alpha():
    runs = [1.0, 2.0, 3.0, 4.0, 5.0]  # p = 0.024 against 0.5
    assert check_inputs_echoed({"a": runs}, {"a": 0.5}).verdict == "disagrees"
    assert (
        check_inputs_echoed(dict.fromkeys("abc", runs), dict.fromkeys("abc", 0.5)).verdict == "inconclusive"
    )


def test_constant_runs():
    assert check_inputs_echoed({"service": [0.1 + 0.2] * 5}, {"service": 0.3}).verdict == "agrees"
    assert check_inputs_echoed({"service": [0.4] * 5}, {"service": 0.3}).verdict == "disagrees"
    assert check_analytic_values({"waits": [0] * 5}, {"waits": 0.001}).verdict == "inconclusive"


@pytest.mark.parametrize(
    ("outputs", "message"), [({"b": [1, 2]}, "no known value for b"), ({"a": [1]}, "too few"), ({}, "not 0")]
)
def test_bad_input_gets_a_sentence(outputs, message):
    with pytest.raises(InputError, match=message):
        check_analytic_values(outputs, {"a": 1})
