"""What the settings take from the environment."""

import os
import secrets
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit

import dj_database_url
import platformdirs

from analysis.errors import InputError

DEFAULT_URL = "http://127.0.0.1:8000"


def home_folder() -> Path:
    home = Path(os.environ.get("SIMVAL_HOME") or platformdirs.user_data_path("simval", appauthor=False))
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"SIMVAL_HOME: cannot use the folder {home}: {error.strerror}.") from error
    return home.resolve()


def secret_key(home: Path) -> str:
    if given := os.environ.get("SIMVAL_SECRET_KEY"):
        return given
    path = home / "secret-key"
    if not path.exists():
        # Written aside and moved, so that no process reads half a key.
        with tempfile.NamedTemporaryFile("w", dir=home, delete=False) as draft:
            draft.write(secrets.token_urlsafe(50))
        Path(draft.name).replace(path)
    return path.read_text().strip()


def public_url() -> SplitResult:
    given = os.environ.get("SIMVAL_URL") or DEFAULT_URL
    url = urlsplit(given.rstrip("/"))
    if url.scheme not in ("http", "https") or not url.hostname or url.path:
        raise InputError(f"SIMVAL_URL must be like https://simval.example.org, with no path, not {given!r}.")
    return url


def database(home: Path) -> dict[str, Any]:
    if url := os.environ.get("DATABASE_URL"):
        if not url.startswith(("postgres://", "postgresql://")):
            raise InputError("DATABASE_URL must start with postgres://. Leave it unset for SQLite.")
        return dict(dj_database_url.parse(url, conn_max_age=600))
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": home / "simval.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # An acknowledged answer must survive a power cut, and writers queue instead of failing midway.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            "transaction_mode": "IMMEDIATE",
            "timeout": 15,
        },
    }


def smtp_connection() -> tuple[int, bool, bool]:
    """The port, whether to use STARTTLS, and whether to use TLS from the start."""
    security = os.environ.get("SIMVAL_SMTP_SECURITY") or "starttls"
    usual_ports = {"starttls": "587", "tls": "465", "none": "25"}
    if security not in usual_ports:
        raise InputError(f"SIMVAL_SMTP_SECURITY must be starttls, tls or none, not {security!r}.")
    port = os.environ.get("SIMVAL_SMTP_PORT") or usual_ports[security]
    if not port.isdecimal():
        raise InputError(f"SIMVAL_SMTP_PORT must be a number, not {port!r}.")
    return int(port), security == "starttls", security == "tls"
