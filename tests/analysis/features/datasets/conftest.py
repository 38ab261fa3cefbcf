import pytest

from tests.support.data_pages import Modeller


@pytest.fixture
def modeller(db):
    """In a study with nothing in it yet."""
    return Modeller()
