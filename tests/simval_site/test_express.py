"""The shortcut must be impossible to tell from Django, except by its speed."""

import re
from urllib.parse import urlencode

import pytest
from django.core.handlers.wsgi import WSGIHandler
from django.forms.models import model_to_dict
from django.utils import timezone

from reviews.panels import revoke_link
from reviews.rounds.closing import close_round
from reviews.session.timing import shown_now
from simval_site.express import PLAIN_FORM, Express

pytestmark = pytest.mark.django_db(transaction=True)

COOKIE = f"simval_browser={'a' * 32}"
FULL = {
    "call": "simulated",
    "confidence": "2",
    "cues": ["part:2", "measure:mean_wait", "no such cue"],
    "comment": " Zażółć <b>\r\n+ & ' 100% ",
}


class Site:
    def __init__(self, rf):
        self.rf, self.handler, self.reached_django = rf, WSGIHandler(), 0
        self.express = Express(self.django)

    def django(self, environ, start_response):
        self.reached_django += 1
        return self.handler(environ, start_response)

    def send(self, application, seat, position, fields=None, **headers):
        """Status, headers and body, without the link or the time."""
        path, headers = f"/judge/{seat.token}/{position}/", {"HTTP_COOKIE": COOKIE, **headers}
        if fields is None:
            request = self.rf.get(path, **headers)
        else:
            request = self.rf.post(path, urlencode(fields, doseq=True), content_type=PLAIN_FORM, **headers)
        started = []
        body = b"".join(application(request.environ, lambda *given: started.extend(given))).decode()
        reply = repr([started[0], sorted(started[1]), body]).replace(seat.token, "")
        return re.sub(r'name="shown" value="[^"]*"', "", reply)


@pytest.fixture
def seats(opened):
    """Two that meet the deck in the same order."""
    opened.seats.update(order=[3, 1, 2, 6, 5, 4])
    return list(opened.seats.all())


@pytest.fixture
def site(rf, seats):
    site = Site(rf)
    site.send(site.express, seats[0], 1)
    site.reached_django = 0
    return site


def stored(seat):
    return [
        model_to_dict(each, exclude=["id", "seat", "seconds", "created_at"]) for each in seat.judgments.all()
    ]


@pytest.mark.parametrize(
    ("requests", "left_to_django"),
    [
        ([(1, None), (1, FULL), (2, None), (2, {"call": "real"}), (6, {"call": "real"})], 0),
        ([(position, {"call": "real"}) for position in range(1, 7)], 0),
        ([(1, FULL), (1, FULL), (1, None), (1, {"call": "real"})], 3),
        ([(1, {**FULL, "call": ""}), (1, {**FULL, "confidence": "9"}), (1, {**FULL, "comment": "\0"})], 3),
        ([(1, {**FULL, "comment": "x" * 9000}), (0, None), (7, FULL)], 3),
    ],
    ids=["first answers", "a whole deck", "revisions", "refusals", "the unusual"],
)
def test_replies_and_stored_answers_are_djangos(site, seats, requests, left_to_django):
    for position, fields in requests:
        quick = site.send(site.express, seats[0], position, fields)
        assert quick == site.send(site.handler, seats[1], position, fields)
    assert stored(seats[0]) == stored(seats[1])
    assert site.reached_django == left_to_django


def test_the_times_are_recorded(site, seats):
    before = timezone.now()
    site.send(site.express, seats[0], 1, {"call": "real", "shown": shown_now()})
    judgment = seats[0].judgments.get()
    assert before <= judgment.created_at <= timezone.now()
    assert judgment.seconds is not None


@pytest.mark.parametrize("ending", [close_round, revoke_link])
def test_nothing_is_shown_or_saved_once_the_link_or_round_has_ended(site, seats, ending):
    ending(seats[0].round if ending is close_round else seats[0], by="tests")
    assert "Daily report" not in site.send(site.express, seats[0], 1)
    assert "Your answer was not saved" in site.send(site.express, seats[0], 1, FULL)
    assert not stored(seats[0])


def test_a_new_browser_and_a_strange_host_are_left_to_django(site, seats):
    assert "Set-Cookie" in site.send(site.express, seats[0], 1, HTTP_COOKIE="")
    for _ in range(2):
        assert "400 Bad Request" in site.send(site.express, seats[0], 1, FULL, HTTP_HOST="elsewhere.example")
    assert not stored(seats[0])
