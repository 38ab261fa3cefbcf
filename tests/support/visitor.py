"""A browser without scripts, for tests that need many requests or exact statuses."""

import http.client
from collections import namedtuple
from html.parser import HTMLParser
from http.cookies import SimpleCookie
from urllib.parse import urlencode, urlsplit

from tests.support.clinic import write_clinic

Reply = namedtuple("Reply", "status text location")


class Visitor:
    def __init__(self):
        self.cookies = SimpleCookie()

    def send(self, port, path, fields=None):
        """A POST if there are fields. Redirects are not followed."""
        headers = {
            "Cookie": "; ".join(f"{name}={cookie.value}" for name, cookie in self.cookies.items()),
            "Content-Type": "application/x-www-form-urlencoded",
        }
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
        try:
            body = None if fields is None else urlencode(fields, doseq=True)
            connection.request("GET" if fields is None else "POST", path, body, headers)
            response = connection.getresponse()
            for cookie in response.headers.get_all("Set-Cookie", []):
                self.cookies.load(cookie)
            return Reply(response.status, response.read().decode(), response.getheader("Location"))
        finally:
            connection.close()


def hidden_fields(page):
    """What a browser would send for a form that has only hidden inputs."""
    fields = {}

    class Parser(HTMLParser):
        def handle_starttag(self, tag, attributes):
            given = dict(attributes)
            if tag == "input" and given.get("type") == "hidden":
                fields.setdefault(given["name"], []).append(given["value"])

    Parser().feed(page)
    return fields


def open_clinic_round(installation, experts=1, reports=6):
    """Each expert's path."""
    study = installation.run("load", write_clinic(installation.home.parent / "clinic"))["study"]
    names = [f"--expert=Ward-{number + 1}" for number in range(experts)]
    opened = installation.run(
        "round", "open", study, "--reports", reports, "--accept-flags", "A test", *names
    )
    return [urlsplit(link["url"]).path for link in opened["links"]]
