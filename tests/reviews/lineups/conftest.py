import pytest

from tests.support.epidemic import closed_lineup, opened_lineup


@pytest.fixture
def study(epidemic):
    return epidemic


@pytest.fixture
def lineup(study):
    return opened_lineup(study)


@pytest.fixture
def scored(study):
    return closed_lineup(study)
