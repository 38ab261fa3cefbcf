"""What the settings take from the environment."""

import os
import re
import secrets
import sqlite3
import tempfile
import zoneinfo
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult

import dj_database_url
import platformdirs

from analysis.errors import InputError
from simval_site.database.file_lock import file_lock

DEFAULT_URL = "http://127.0.0.1:8000"
URL = r"(https?)://([a-z0-9._-]+|\[[0-9a-f:]+\])(?::([0-9]{1,5}))?/*"
LAST_URL = "last-url"
LOCK_WAIT_SECONDS = 15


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
    try:
        if not path.exists():
            _make_key(path)
        return path.read_text().strip()
    except (OSError, sqlite3.OperationalError) as error:
        raise InputError(f"SIMVAL_HOME: cannot keep the secret key at {path}: {error}.") from error


def _make_key(path: Path) -> None:
    """Servers that start together must agree on one key, and none may read half of it."""
    with file_lock(path.with_suffix(".lock")):
        if path.exists():
            return
        with tempfile.NamedTemporaryFile("w", dir=path.parent, delete=False) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
        Path(draft.name).replace(path)


def public_url() -> SplitResult:
    given = os.environ.get("SIMVAL_URL") or DEFAULT_URL
    parts = re.fullmatch(URL, given.lower())
    if not parts or int(parts[3] or 0) > 65535:
        raise InputError(f"SIMVAL_URL must be like https://simval.example.org, with no path, not {given!r}.")
    scheme, host, port = parts.groups()
    # As a browser writes it, since a form's origin is compared with it letter for letter.
    is_usual = port in (None, "443" if scheme == "https" else "80")
    return SplitResult(scheme, host if is_usual else f"{host}:{port}", "", "", "")


def remember_url(home: Path, url: str) -> None:
    """So that commands print links to where the server last ran."""
    with suppress(OSError):  # a full disk is no reason not to serve
        (home / LAST_URL).write_text(url, encoding="utf-8")


def url_for_links(home: Path) -> str:
    if not os.environ.get("SIMVAL_URL"):
        with suppress(OSError, UnicodeError):
            if re.fullmatch(URL, (last := (home / LAST_URL).read_text(encoding="utf-8")).lower()):
                return last
    return public_url().geturl()


def time_zone() -> str:
    given = os.environ.get("SIMVAL_TIME_ZONE") or "UTC"
    try:
        zoneinfo.ZoneInfo(given)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError) as error:
        raise InputError(f"SIMVAL_TIME_ZONE must be a name like Europe/London, not {given!r}.") from error
    return given


def language() -> str:
    given = os.environ.get("SIMVAL_LANGUAGE", "")
    code = given.lower().replace("_", "-")
    if code and not re.fullmatch("[a-z]{2,3}(-[a-z0-9]{2,8})*", code):
        raise InputError(f"SIMVAL_LANGUAGE must be a code like cy or pt-br, not {given!r}.")
    return code


def database(home: Path) -> dict[str, Any]:
    url = os.environ.get("DATABASE_URL")
    return _postgresql(url) if url else _sqlite(home / "simval.sqlite3")


def _postgresql(url: str) -> dict[str, Any]:
    if not url.startswith(("postgres://", "postgresql://")):
        raise InputError("DATABASE_URL must start with postgres://. Leave it unset for SQLite.")
    try:
        # The health check replaces a connection that a restart of the database has broken.
        given = dj_database_url.parse(url, conn_max_age=600, conn_health_checks=True)
    except ValueError:
        given = {}
    if not given.get("NAME"):
        raise InputError(
            "DATABASE_URL must be like postgres://USER:PASSWORD@HOST:PORT/DATABASE, "
            "with any punctuation in the password percent-encoded."
        )
    # Without limits, an expert would wait for ever instead of being told that the answer was not saved.
    limits = {
        "connect_timeout": 5,
        "tcp_user_timeout": 2000 * LOCK_WAIT_SECONDS,
        "options": f"-c lock_timeout={LOCK_WAIT_SECONDS}s",
    }
    return {**given, "OPTIONS": {**limits, **given.get("OPTIONS", {})}}


def _sqlite(path: Path) -> dict[str, Any]:
    try:
        # It holds links and answer keys. SQLite gives the files beside it the same mode.
        if not path.exists():
            path.touch(mode=0o600)
        elif path.stat().st_mode & 0o077:
            path.chmod(0o600)
    except OSError as error:
        raise InputError(
            f"SIMVAL_HOME: cannot keep a private database at {path}: {error.strerror}."
        ) from error
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": path,
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # An acknowledged answer must survive a power cut, and writers queue instead of failing midway.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;"
            "PRAGMA fullfsync=ON;"  # on macOS a plain sync stops at the drive's cache. Others ignore this
            "PRAGMA secure_delete=ON;"  # or an erased name would linger in the file
            f"PRAGMA journal_size_limit={64 * 2**20}",  # or a restore would leave a log of its own size
            "transaction_mode": "IMMEDIATE",
            "timeout": LOCK_WAIT_SECONDS,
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
