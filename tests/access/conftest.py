import pytest

from tests.support.walking import Person, everything_for_a_module


@pytest.fixture(scope="module")
def built(django_db_setup, django_db_blocker, tmp_path_factory):
    with everything_for_a_module(django_db_blocker, tmp_path_factory.mktemp("everything")) as everything:
        yield everything


@pytest.fixture
def everything(built, db):
    return built


@pytest.fixture
def admin(everything):
    return Person(everything.users["admin"])
