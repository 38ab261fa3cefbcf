import pytest

from reviews.lineups.steps import uneven_steps
from reviews.records.histories import Histories
from reviews.records.style import Format

FINE = (3.1, 8.4, 26.0, 76.7, 225.2, 298.9, 258.3, 233.5, 189.6)
TENS = (10.0, 20.0, 30.0, 80.0, 230.0, 300.0, 260.0, 240.0, 190.0)
HALVES = (3.0, 8.5, 26.0, 76.5, 225.0, 299.0, 258.5, 233.5, 189.5)


@pytest.mark.parametrize(
    ("real", "run", "words"),
    [
        (TENS, FINE, "a multiple of 10 in the real history alone"),
        (FINE, HALVES, "a multiple of 0.5 in the runs alone"),
        (TENS, TENS[::-1], None),
        (TENS[:3], FINE[:3], None),  # that could be luck
        ((0.0,) * 9, FINE, None),
    ],
)
def test_a_step_on_one_side_alone_is_named(real, run, words):
    histories = Histories(tuple(map(str, range(len(real)))), real, {"1": run}, len(real))
    cautions = uneven_steps(histories, Format("In bed", decimals=1))
    assert [words in caution for caution in cautions] == ([True] if words else [])
