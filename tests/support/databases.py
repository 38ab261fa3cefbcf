"""The databases of real servers, reached without Django."""

import atexit
import os
import secrets
import sqlite3
from contextlib import closing
from functools import cache
from urllib.parse import urlsplit

import psycopg
import pytest

SUITE_URL = os.environ.get("DATABASE_URL")
needs_postgresql = pytest.mark.skipif(not SUITE_URL, reason="scripts/test-postgres runs this")
needs_sqlite = pytest.mark.skipif(bool(SUITE_URL), reason="scripts/test runs this")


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


def query(installation, statement):
    url = installation.environment.get("DATABASE_URL")
    opened = psycopg.connect(url) if url else sqlite3.connect(installation.home / "simval.sqlite3")
    with closing(opened) as connection:
        return connection.execute(statement).fetchall()
