import pytest

from analysis.errors import InputError
from analysis.stats.verification.trace import check_trace

CLOCK, IN_SYSTEM = [0, 3, 5, 11, 12, 16], [0, 1, 0, 1, 2, 1]


def test_a_plausible_mean_hides_an_idle_teller():
    result = check_trace(CLOCK, IN_SYSTEM, [0, 0, 0, 0, 1, 1], 1)
    assert (result.verdict, result.faulty_clocks, result.mean_queue) == ("faulty", (3, 11), 7 / 16)
    assert [(fault.row, fault.kinds) for fault in result.faults] == [
        (2, ("idle-server",)),
        (4, ("idle-server",)),
    ]


def test_the_mended_trace_has_no_fault():
    result = check_trace(CLOCK, IN_SYSTEM, [0, 1, 0, 1, 1, 1], 1)
    assert (result.verdict, result.faults) == ("no-fault-found", ())
    assert (result.mean_queue, result.mean_in_system, result.utilisation) == (4 / 16, 11 / 16, 7 / 16)


@pytest.mark.parametrize(
    ("state", "kind"),
    [
        ((0.5, 1, 1), "time-backward"),
        ((2, -1, 0), "negative-count"),
        ((2, 2.5, 2), "fractional-count"),
        ((2, 3, 3), "too-many-busy"),
        ((2, 1, 2), "too-many-busy"),
        ((2, 2, 1), "idle-server"),
    ],
)
def test_each_planted_fault_is_named(state, kind):
    result = check_trace(*zip((0, 0, 0), (1, 3, 2), state, (9, 0, 0), strict=True), 2, rows=[5, 6, 7, 8])
    assert [(fault.row, fault.kinds) for fault in result.faults] == [(7, (kind,))]
    assert (result.mean_queue is None) == (kind == "time-backward")


@pytest.mark.parametrize(
    "states",
    [
        [(0, 0, 0), (1, 1, 0), (1, 1, 1), (2, 0, 0)],  # written in the middle of an arrival
        [(0, 0, 0), (1, None, 0), (2, 1, 1)],
        [(0, 0, 0), (9, 0, 0)],
    ],
)
def test_a_trace_that_shows_too_little_is_inconclusive(states):
    assert check_trace(*zip(*states, strict=True), 1).verdict == "inconclusive"


def test_the_list_of_faults_is_bounded_but_the_count_is_not():
    result = check_trace(range(5000), [1] * 5000, [0] * 5000, 1)
    assert (result.fault_count, len(result.faults), len(result.excerpt)) == (5000, 1000, 100)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([0], [0], [0], 1), "at least 2"),
        (([], [], [], 1), "no row"),
        (([0, 1], [0], [0, 1], 1), "equally long"),
        (([0, 1], [0, 1], [0, 1], 0), "number of servers"),
    ],
)
def test_bad_input_gets_a_sentence(arguments, message):
    with pytest.raises(InputError, match=message):
        check_trace(*arguments)
