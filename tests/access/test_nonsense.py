"""Whatever is sent, the server neither fails nor stores what PostgreSQL would refuse."""

import re

import pytest

from tests.support.pages import Page
from tests.support.routes import Rule
from tests.support.walking import Person, is_page

NONSENSE = {"null": "a\0b", "huge": "9" * 5000, "digit": "²", "nan": "nan"}
IN_QUERIES = "version dataset replaces page file key kind instead finding inbox draft next"


def one_of_each(everything):
    """One address for each route, and all of those where the address picks the form."""
    picks_the_form = {"check_new", "dataset_define", "findings_act", "review_session_page", "session"}
    return {
        each.url if each.route in picks_the_form else each.route: each
        for each in reversed(everything.addresses)
    }.values()


@pytest.fixture(scope="module")
def field_names(built):
    """Of every form on every page, since a button posts to another route than its page's."""
    admin = Person(built.users["admin"])
    pages = (
        admin.get(address.url) for address in built.addresses if address.route not in ("check", "finding")
    )
    return sorted({name for page in pages if is_page(page) for name in Page(page.text).field_names()})


def test_an_empty_post_to_a_link(everything):
    links = [address for address in everything.addresses if address.rule in (Rule.EXPERT, Rule.INVITED)]
    assert [(each.url, fault) for each in links if (fault := Person().post(each.url).fault)] == []


@pytest.mark.parametrize("kind", NONSENSE)
def test_nonsense_in_every_field(everything, admin, field_names, kind):
    data, faults = dict.fromkeys(field_names, NONSENSE[kind]), []
    for address in one_of_each(everything):
        response = (admin if address.rule != Rule.INVITED else Person()).post(address.url, data)
        if response.fault or response.status_code == 413:
            faults.append((address.url, response.fault))
    assert faults == []


@pytest.mark.parametrize("kind", ["null", "huge", "digit"])
def test_nonsense_in_the_query(everything, admin, kind):
    query, faults = dict.fromkeys(IN_QUERIES.split(), NONSENSE[kind]), []
    for address in one_of_each(everything):
        if "?" in address.url or address.route in (
            "log",
            "login",
            "round_new",
            "review_new",
            "paper_answers",
        ):
            for asked in query, {**query, "kind": "real", "key": "", "dataset": everything.table.pk}:
                if fault := admin.get(address.url.partition("?")[0], query_params=asked).fault:
                    faults.append((address.url, fault))
    assert faults == []


def test_numbers_too_large_for_the_database(everything, admin):
    faults = []
    for address in one_of_each(everything):
        path = address.url.partition("?")[0]
        for number in re.finditer(r"(?<=/)\d+(?=/)", path):
            url = path[: number.start()] + "9" * 30 + path[number.end() :]
            faults += [(url, fault) for send in (admin.get, admin.post) if (fault := send(url).fault)]
    assert faults == []


def test_nonsense_beside_a_wrong_password(everything):
    """A failed attempt is stored, with what came with it."""
    data = {"username": "nobody", "password": "wrong", "next": "a\0b"}
    response = Person().post("/sign-in/?next=%00", data, headers={"User-Agent": "x" * 5000})
    assert (response.status_code, response.fault) == (200, None)
