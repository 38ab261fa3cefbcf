import pytest

from analysis.tables.reader import read_table
from analysis.tables.recipe import Recipe
from analysis.tables.shaping.periods import make_periods


@pytest.fixture(scope="session")
def table():
    """A table from CSV text in which "|" ends a line."""
    return lambda text, name="log.csv": read_table(text.replace("|", "\n").encode(), name)


@pytest.fixture(scope="session")
def shape(table):
    """The periods of one file's text, or of several given as {name: text}."""

    def shape(files, **recipe):
        files = {"log.csv": files} if isinstance(files, str) else files
        return make_periods([table(text, name) for name, text in files.items()], Recipe(**recipe))

    return shape
