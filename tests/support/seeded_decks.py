"""In a test, decks and line-ups are drawn from the test's name, and not from the operating system.

A valid model's deck looks odd one time in twenty, which would otherwise fail a test now and then.
Servers that the tests start are not affected.
"""

import random

import pytest

_draws = random.Random()


def _token():
    return f"{_draws.getrandbits(128):032x}"


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    _draws.seed(item.nodeid)


@pytest.fixture(autouse=True, scope="session")
def seeded_decks():
    with pytest.MonkeyPatch.context() as patch:
        for module in "reviews.rounds.opening", "reviews.lineups.opening":
            patch.setattr(f"{module}.new_token", _token)
        yield
