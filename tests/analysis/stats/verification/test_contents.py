import numpy as np
import pytest

from analysis.errors import InputError
from analysis.stats.verification.contents import check_contents


def queue_length(load, seed, events=20_000):
    """An M/M/1 queue as a random walk that stops at zero, read every 50 events."""
    walk = np.cumsum(np.where(np.random.default_rng(seed).random(events) < load / (1 + load), 1, -1))
    return (walk - np.minimum(np.minimum.accumulate(walk), 0))[::50]


def status(contents, totals=None):
    return (
        check_contents(range(len(contents)), ["desk"] * len(contents), contents, totals).components[0].status
    )


def test_an_overloaded_queue_is_caught_and_a_busy_one_is_not():
    assert np.mean([status(queue_length(1.1, seed)) == "growing" for seed in range(100)]) > 0.95
    assert np.mean([status(queue_length(0.95, seed)) == "growing" for seed in range(100)]) < 0.05


@pytest.mark.parametrize(
    ("contents", "totals", "expected"),
    [
        ([0] * 20, [0] * 20, "never-reached"),
        ([0] + [1] * 19, [0] + [1] * 19, "never-freed"),
        ([0] * 19 + [1], [0] * 19 + [1], "nothing-left-yet"),
        ([1] * 20, range(1, 21), "no-fault-found"),
        ([0] * 20, range(20), "no-fault-found"),
        ([0.1] * 20, None, "no-fault-found"),
        (np.minimum(range(40), 10), None, "no-fault-found"),
        (range(20), None, "growing"),
        ([0] * 20, None, "always-empty"),
        ([1, -1, 1], None, "negative"),
        ([1, 5, 9], None, "too-few-readings"),
        ([1], [1], "nothing-left-yet"),
    ],
)
def test_each_pattern_gets_its_status(contents, totals, expected):
    assert status(contents, totals) == expected


def test_components_are_judged_apart():
    clock, names = np.repeat(range(30), 2), ["nurse", "x-ray"] * 30
    sound = check_contents(clock, names, [1, 0] * 30, clock + 1)
    faulty = check_contents(clock, names, [1, 0] * 30, (clock + 1) * np.tile([1, 0], 30))
    assert (sound.verdict, faulty.verdict) == ("no-fault-found", "faulty")
    assert [component.status for component in faulty.components] == ["no-fault-found", "never-reached"]
    assert check_contents([0, 1], ["nurse", ""], [1, 1]).dropped == 1


def test_growth_is_in_contents_for_each_unit_of_time():
    result = check_contents(np.arange(121) * 5, ["desk"] * 121, np.arange(121) * 2)
    assert result.components[0].growth == pytest.approx(0.4)


def test_two_runs_in_one_table_are_refused():
    with pytest.raises(InputError, match="Row 3: the clock of desk runs backward"):
        check_contents([0, 1, 0, 1], ["desk"] * 4, [1] * 4)
