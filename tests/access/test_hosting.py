"""Settings, refusals and logs, as a host meets them."""

import io
import logging
import re
from pathlib import Path

import pytest

from analysis.errors import InputError
from simval_site import environment
from simval_site.server import main_process
from tests.support.live import Installation
from tests.support.nginx import MANUAL

TOKEN = "0123456789abcdef" * 2
HTTPS = {"SIMVAL_URL": "https://simval.example.org"}


def test_the_deployment_check_is_clean_with_an_https_address(tmp_path):
    done = Installation(tmp_path, **HTTPS).attempt("check", "--deploy", "--fail-level=WARNING")
    assert (done.returncode, done.stderr) == (0, "")


def test_the_deployment_check_names_the_variables_to_change(tmp_path):
    done = Installation(tmp_path, SIMVAL_SECRET_KEY="short", SIMVAL_LANGUAGE="cy").attempt(
        "check", "--deploy"
    )
    assert "SIMVAL_SECRET_KEY is shorter than 50" in done.stderr
    assert "set SIMVAL_URL to its https address" in done.stderr
    assert "simval makemessages --locale cy" in done.stderr


@pytest.mark.parametrize(
    ("variable", "value", "read"),
    [
        *(("SIMVAL_TIME_ZONE", zone, environment.time_zone) for zone in ("London", "Europe", "../x")),
        ("SIMVAL_LANGUAGE", "Welsh", environment.language),
        *(
            ("SIMVAL_URL", url, environment.public_url)
            for url in (
                "example.org",
                "https://a/b",
                "https://a:port",
                "https://a?b",
                "https://me@a",
                "http://[",
            )
        ),
    ],
)
def test_a_bad_setting_is_named(monkeypatch, variable, value, read):
    monkeypatch.setenv(variable, value)
    with pytest.raises(InputError, match=f"{variable} must be"):
        read()


def test_the_address_is_written_as_a_browser_would(monkeypatch):
    monkeypatch.setenv("SIMVAL_URL", "HTTPS://Simval.Example.org:443/")
    assert environment.public_url().geturl() == "https://simval.example.org"


def test_listening_everywhere_without_an_address_says_what_to_set(monkeypatch, settings, capsys):
    monkeypatch.setattr("socket.create_server", lambda address, family: io.BytesIO())
    monkeypatch.setenv("SIMVAL_URL", "")
    settings.SIMVAL_URL = ""
    main_process.prepare_address("0.0.0.0", 8123)
    assert "until you set SIMVAL_URL" in capsys.readouterr().err


def test_the_manual_lists_every_setting():
    sources = "".join(
        Path(environment.__file__).with_name(name).read_text() for name in ("environment.py", "settings.py")
    )
    read = set(re.findall(r'environ\.get\("(\w+)"', sources))
    section = MANUAL.read_text(encoding="utf-8").split("## Settings")[1].split("\n## ")[0]
    assert read == set(re.findall(r"`([A-Z]+_[A-Z_]+)`", section))


def test_a_wrong_host_is_told_what_to_set(client):
    response = client.get("/sign-in/", headers={"Host": "elsewhere.example.org"})
    assert response.status_code == 400
    assert "set <code>SIMVAL_URL</code>" in response.text
    assert "elsewhere" not in response.text and "Content-Security-Policy" in response


def test_a_broken_form_gets_a_page(client, db):
    response = client.post("/judge/unknown/", "x", content_type="multipart/form-data")
    assert (response.status_code, "could not be understood" in response.text) == (400, True)


@pytest.mark.parametrize(
    "path", ["judge/{}/3", "review/{}", "join/{}", "setup/{}", "reset/MQ/d1x2y3-{}", "x{}"]
)
def test_a_failure_is_logged_without_the_link(client, settings, monkeypatch, path):
    def fail(self, request):
        raise RuntimeError(f"Key (token)=({TOKEN}) at {request.path}")

    logged = []
    [handler] = [each for each in logging.getLogger().handlers if each.name == "stderr"]
    monkeypatch.setattr(handler, "emit", lambda record: logged.append(handler.format(record)))
    monkeypatch.setattr("django.middleware.common.CommonMiddleware.process_request", fail)
    client.raise_request_exception = False
    assert client.get(f"/{path.format(TOKEN)}/").status_code == 500
    [text] = logged
    assert "Traceback" in text and "RuntimeError: Key (token)=([hidden])" in text
    assert TOKEN[:16] not in text and "d1x2y3" not in text
    assert logging.getLogger("django").handlers == []
