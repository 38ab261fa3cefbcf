"""With a catalogue that turns Latin letters into Greek ones, no Latin letter is left for an expert to see."""

import io
import re
import subprocess

import pytest
from django.core.management import call_command
from django.test import override_settings
from django.urls import reverse
from pypdf import PdfReader

from reviews.mail.recipients import Letter
from reviews.mail.sending import send_links
from reviews.panels.seats import progress as review_progress
from reviews.panels.seats import progress as round_progress
from tests.support.everything import BY
from tests.support.pages import Page
from tests.support.routes import Rule
from tests.support.walking import Person, everything_for_a_module

GREEK = str.maketrans("abcdefghijklmnopqrstuvwxyz", "αβψδεφγηιξκλμνοπϊρστθωςχυζ")
NOT_WORDS = r"(%\(\w+\)[sd]|\{\w*\}|<[^>]+>|&\w+;|\\.)"
UNTRANSLATABLE = re.compile(rf"simval|UTC|http\S+|{re.escape(BY)}|^[RS1-3]$")  # the last are keys to press


def in_greek(text):
    parts = re.split(NOT_WORDS, text)
    return "".join(part if index % 2 else part.lower().translate(GREEK) for index, part in enumerate(parts))


def english_in(texts):
    return [text for text in texts if re.search("[A-Za-z]", UNTRANSLATABLE.sub("", text))]


@pytest.fixture(scope="module")
def built(django_db_setup, django_db_blocker, tmp_path_factory):
    folder = tmp_path_factory.mktemp("translated")
    with override_settings(LOCALE_PATHS=[folder / "locale"]):
        call_command("makemessages", locale=["el"], verbosity=0)
    catalogue = folder / "locale/el/LC_MESSAGES/django.po"
    header, *entries = subprocess.check_output(["msgen", "--no-wrap", catalogue], text=True).split("\n\n")
    for index, entry in enumerate(entries):
        source, keyword, translation = entry.partition("\nmsgstr")
        entries[index] = source + keyword + re.sub('".*"', lambda quoted: in_greek(quoted[0]), translation)
    catalogue.write_text("\n\n".join([header, *entries]))
    subprocess.run(["msgfmt", "-o", catalogue.with_suffix(".mo"), catalogue], check=True)
    with (
        everything_for_a_module(django_db_blocker, folder, in_greek) as everything,
        override_settings(LOCALE_PATHS=[folder / "locale"], SIMVAL_LANGUAGE="el"),
    ):
        yield everything


def test_experts_pages_with_their_errors_and_refusals(everything):
    expert, left = Person(), set()
    urls = [address.url for address in everything.addresses if address.rule == Rule.EXPERT]
    for url in [*urls, "/judge/unknown/", "/review/unknown/"]:
        page = expert.get(url)
        assert '<html lang="el">' in page.text
        too_long = dict.fromkeys(Page(page.text).field_names(), "ω" * 10_001)
        for response in page, expert.post(url), expert.post(url, too_long):
            left.update(english_in(Page(response.text).texts))
    assert sorted(left) == []


def test_a_range_comes_back_as_the_browser_can_read_it(everything):
    page = Person().get(reverse("review_session_page", args=[everything.reviews.midway.token, "ranges"]))
    assert "8.5" in Page(page.text).values("value", "input")


def test_members_pages_stay_in_english(everything, admin):
    page = admin.get(everything.rounds.closed.get_absolute_url())
    assert '<html lang="en-gb">' in page.text
    assert "Simulated" in admin.get(reverse("round_deck", args=["everything", 1])).text


def test_the_printed_deck(everything, admin):
    seat = everything.rounds.fresh
    deck = admin.get(reverse("paper_deck", args=["everything", seat.round.number, seat.pk]))
    lines = [
        line for page in PdfReader(io.BytesIO(deck.content)).pages for line in page.extract_text().split("\n")
    ]
    assert sorted(set(english_in(lines))) == []


def test_emails(everything, monkeypatch):
    sent = []
    monkeypatch.setattr(
        "analysis.web.mail.Outbox.send", lambda self, address, *texts, reply_to: sent.extend(texts)
    )
    for occasion, progress in (
        (everything.rounds.open, round_progress),
        (everything.lineups.open, round_progress),
        (everything.reviews.open, review_progress),
    ):
        for letter in Letter:
            send_links(occasion, list(progress(occasion))[:1], letter, by=BY)
    assert len(sent) == 12
    assert english_in(sent) == []
