import json

import pytest
from hypothesis import settings

from simval_site.cli import main

pytest_plugins = [
    "tests.support.cast",
    "tests.support.epidemic",
    "tests.support.live",
    "tests.support.seeded_decks",
    "tests.support.smtp",
]

settings.register_profile("simval", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("simval")


class Simval:
    """Runs the command in this process."""

    def __init__(self, capsys):
        self.capsys = capsys

    def __call__(self, *arguments):
        """Exit status, standard output and standard error."""
        self.capsys.readouterr()
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return status, *self.capsys.readouterr()

    def json(self, *arguments):
        status, out, err = self(*arguments, "--json")
        assert status == 0, err
        return json.loads(out)

    def refusal(self, *arguments):
        status, out, err = self(*arguments)
        assert (status, out) == (2, "")
        return err


@pytest.fixture
def simval(capsys):
    return Simval(capsys)
