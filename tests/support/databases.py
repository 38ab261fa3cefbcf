"""PostgreSQL databases for real servers, on the cluster that the suite was given."""

import atexit
import os
import secrets
from functools import cache
from urllib.parse import urlsplit

import psycopg
import pytest

SUITE_URL = os.environ.get("DATABASE_URL")
needs_postgresql = pytest.mark.skipif(not SUITE_URL, reason="scripts/test-postgres runs this")


def administer(statement, url=SUITE_URL):
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(statement)


@cache
def fresh_database(home):
    """Its address. As with SQLite, installations that share a home folder share a database."""
    name = f"simval_test_{secrets.token_hex(6)}"
    administer(f"CREATE DATABASE {name}")
    atexit.register(administer, f"DROP DATABASE {name} WITH (FORCE)")
    return urlsplit(SUITE_URL)._replace(path=f"/{name}").geturl()
