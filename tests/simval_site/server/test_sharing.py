"""`--share`, tried on loopback addresses alone."""

import http.client
import io
import socket
from argparse import Namespace

import pytest

from analysis.errors import InputError
from simval_site import environment
from simval_site.commands import serve
from simval_site.server import sharing
from tests.support.cast import text_of
from tests.support.clinic import write_clinic


def status_under(port, host):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request("GET", "/healthz", headers={"Host": f"{host}:{port}"})
        return connection.getresponse().status
    finally:
        connection.close()


def test_a_shared_server_answers_to_its_name_and_addresses_and_commands_remember_it(installation, capfd):
    del installation.environment["SIMVAL_URL"]
    installation.start("serve", "--share", "--host", "127.0.0.1")
    said = capfd.readouterr().err
    assert "not encrypted" in said and f"firewall let in TCP port {installation.port}" in said
    assert "which only this computer can open" in said
    hosts = socket.gethostname(), "127.0.0.9", "elsewhere.example.org"
    assert [status_under(installation.port, host) for host in hosts] == [200, 200, 400]
    installation.stop()
    loaded = installation.attempt("load", write_clinic(installation.home.parent / "clinic"))
    assert f"http://127.0.0.1:{installation.port}/studies/" in loaded.stdout


@pytest.fixture
def prepared(monkeypatch, settings, tmp_path):
    """Where `serve` would listen, with no socket opened."""
    monkeypatch.setattr("socket.create_server", lambda address, family: io.BytesIO())
    monkeypatch.setattr(sharing, "network_address", lambda: "127.0.0.7")
    monkeypatch.setenv("SIMVAL_URL", "")
    settings.SIMVAL_URL, settings.SIMVAL_HOME = "", tmp_path
    usual = {"share": False, "host": None, "port": 8123, "workers": 1}
    return lambda **options: serve.prepare(Namespace(**usual | options))


@pytest.mark.parametrize(
    ("share", "listens", "links"), [(False, "127.0.0.1", "127.0.0.1"), (True, "0.0.0.0", "127.0.0.7")]
)
def test_only_the_flag_opens_the_server_and_links_follow(prepared, settings, share, listens, links):
    assert (prepared(share=share), settings.SIMVAL_URL) == (listens, f"http://{links}:8123")


def test_sharing_behind_a_proxy_is_refused(prepared, monkeypatch):
    monkeypatch.setenv("SIMVAL_URL", "https://simval.example.org")
    with pytest.raises(InputError, match="Leave out --share"):
        prepared(share=True)


def test_windows_says_that_it_has_one_worker_and_what_to_tell_its_firewall(prepared, monkeypatch, capsys):
    monkeypatch.setattr("sys.platform", "win32")
    prepared(workers=3)
    assert "--workers 3 is ignored" in capsys.readouterr().err
    assert "allow Python on private networks" in sharing.advice(["ward_pc"], 8123)


def test_on_a_network_with_no_way_out_links_use_the_computers_own_address(monkeypatch):
    def no_route(*arguments):
        raise OSError("Network is unreachable")

    monkeypatch.setattr("socket.socket", no_route)
    monkeypatch.setattr("socket.gethostbyname_ex", lambda name: (name, [], ["127.0.1.1", "192.0.2.7"]))
    assert sharing.network_address() == "192.0.2.7"


def test_a_host_name_may_hold_an_underscore(client, db, settings, monkeypatch):
    monkeypatch.setenv("SIMVAL_URL", "http://Ward_PC:8000")
    assert environment.public_url().netloc == "ward_pc:8000"
    headers = {"Host": "ward_pc:8000", "Origin": "http://ward_pc:8000"}
    assert client.get("/sign-in/", headers=headers).status_code == 400
    settings.SIMVAL_SHARED_NAMES, client.handler.enforce_csrf_checks = ["ward_pc"], True
    client.get("/sign-in/", headers=headers)
    form = {"csrfmiddlewaretoken": client.cookies["csrftoken"].value}
    assert client.post("/sign-in/", form, headers=headers).status_code == 200


def test_an_unshared_server_refuses_other_addresses(client):
    assert client.get("/healthz", headers={"Host": "127.0.0.9"}).status_code == 400


def test_a_page_of_loopback_links_says_once_that_only_this_computer_can_open_them(
    opened, as_modeller, settings
):
    assert text_of(as_modeller.get(opened.get_absolute_url())).count("Only this computer can open") == 1
    settings.SIMVAL_URL = "http://ward_pc:8000"
    assert "Only this computer" not in text_of(as_modeller.get(opened.get_absolute_url()))
