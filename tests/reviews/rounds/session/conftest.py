import pytest


@pytest.fixture
def seat(opened):
    return opened.seats.first()


@pytest.fixture
def link(seat):
    return f"/judge/{seat.token}/"
