import pytest
from django.db import connection

from analysis.errors import InputError
from simval_site.environment import database


def test_the_sqlite_file_is_made_and_kept_private(tmp_path, monkeypatch):
    monkeypatch.delenv("DATABASE_URL", raising=False)
    path = database(tmp_path)["NAME"]
    assert path.stat().st_mode & 0o777 == 0o600
    path.chmod(0o644)
    database(tmp_path)
    assert path.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(
    "url", ["mysql://u:hush@db/simval", "postgres://u:hush@db", "postgres://u:hush#1@db/simval"]
)
def test_a_bad_address_is_refused_without_its_password(tmp_path, monkeypatch, url):
    monkeypatch.setenv("DATABASE_URL", url)
    with pytest.raises(InputError, match="DATABASE_URL must") as refusal:
        database(tmp_path)
    assert "hush" not in str(refusal.value)


def test_options_in_the_address_win(tmp_path, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", "postgres://db/simval?sslmode=require&connect_timeout=9")
    options = database(tmp_path)["OPTIONS"]
    assert (options["sslmode"], options["connect_timeout"]) == ("require", 9)


def test_a_connection_commits_durably_and_does_not_wait_for_ever(db):
    expected = {
        "sqlite": {"PRAGMA journal_mode": "wal", "PRAGMA synchronous": 2, "PRAGMA busy_timeout": 15000},
        "postgresql": {"SHOW synchronous_commit": "on", "SHOW lock_timeout": "15s"},
    }
    with connection.cursor() as cursor:
        for question, answer in expected[connection.vendor].items():
            cursor.execute(question)
            assert cursor.fetchone() == (answer,)
