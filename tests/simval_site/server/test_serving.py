import socket
import time
from urllib.request import Request, urlopen

from tests.support.visitor import open_clinic_round


def test_a_report_has_every_header_that_other_pages_have(installation):
    (link,) = open_clinic_round(installation)
    installation.start()

    def headers(path):
        with urlopen(
            Request(installation.url + path, headers={"Cookie": f"simval_browser={'a' * 32}"})
        ) as response:
            varying = ("date", "content-length", "set-cookie")
            return {
                name.lower(): text for name, text in response.headers.items() if name.lower() not in varying
            }

    headers(f"{link}1/")  # from the second on, reports take the shortcut
    report = headers(f"{link}2/")
    assert report == headers(f"{link}briefing/")
    assert {"content-security-policy", "referrer-policy", "x-frame-options", "cache-control"} <= set(report)


def test_workers_free_the_port_when_the_main_process_is_killed(installation):
    installation.start("serve", "--workers", "2")
    installation.servers[0].kill()
    deadline = time.monotonic() + 60
    while True:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", installation.port)):
                break
        assert time.monotonic() < deadline, "a worker still holds the port"
        time.sleep(0.1)
