"""Every route, by GET and POST, as everyone, against the rules in tests/support/routes.py."""

import re

import pytest
from django.contrib.auth.models import User
from django.urls import URLResolver, get_resolver, reverse

from reviews.models import ReviewSeat, Seat
from tests.support.everything import MARK
from tests.support.routes import Rule
from tests.support.walking import Person

IN, SIGN_IN, FORBIDDEN, NOT_FOUND = "let in", "asked to sign in", "forbidden", "not found"
PEOPLE = ("anonymous", "expert", "another round's expert", "outsider", "modeller", "admin")
EXPECTED = {
    Rule.ANYONE: (IN, IN, IN, IN, IN, IN),
    Rule.SIGNED_IN: (SIGN_IN, SIGN_IN, SIGN_IN, IN, IN, IN),
    Rule.MEMBERS: (SIGN_IN, SIGN_IN, SIGN_IN, NOT_FOUND, IN, IN),
    Rule.ADMINS: (SIGN_IN, SIGN_IN, SIGN_IN, NOT_FOUND, FORBIDDEN, IN),
}
NEEDED = {"check_closer": {"measure": "wait"}}  # without which a member is told that there is no such thing


def route_names(patterns):
    for each in patterns:
        yield from (
            route_names(each.url_patterns) if isinstance(each, URLResolver) else [each.name or str(each)]
        )


def person(everything, who):
    if "expert" not in who:
        return Person(everything.users.get(who))
    seat = everything.rounds.fresh if who == "expert" else everything.rounds.scored
    expert = Person(browser="")
    assert expert.client.get(reverse("session", args=[seat.token])).status_code == 200
    return expert


def outcome(response):
    if response.get("Location", "").startswith(reverse("login") + "?next="):
        return SIGN_IN
    return {403: FORBIDDEN, 404: NOT_FOUND, 500: response.fault}.get(response.status_code, IN)


def shows_the_study(response):
    return response.has_header("Content-Disposition") or MARK.encode() in response.content


def by_both_methods(visitor, address, url=None):
    url = url or address.url
    return {"GET": visitor.get(url), "POST": visitor.post(url, NEEDED.get(address.route))}.items()


def under(everything, *rules):
    return [address for address in everything.addresses if address.rule in rules]


def test_every_route_has_one_stated_rule(everything):
    stated = {(address.route, address.rule) for address in everything.addresses}
    assert sorted(route for route, _ in stated) == sorted(route_names(get_resolver().url_patterns))


@pytest.mark.parametrize("who", PEOPLE)
def test_each_person_gets_what_the_rule_says(everything, who):
    visitor, faults = person(everything, who), []
    for address in under(everything, *EXPECTED):
        expected = EXPECTED[address.rule][PEOPLE.index(who)]
        for method, response in by_both_methods(visitor, address):
            if outcome(response) != expected:
                faults.append((method, address.url, outcome(response)))
            if response.writes and (method == "GET" or expected != IN):
                faults.append((method, address.url, response.writes))
            if who not in ("modeller", "admin") and shows_the_study(response):
                faults.append((method, address.url, "shows the study"))
    assert faults == []


def test_this_studys_ids_are_no_use_under_the_outsiders_own_slug(everything):
    outsider, faults = person(everything, "outsider"), []
    own_dataset = everything.other.datasets.first().pk
    for address in under(everything, Rule.MEMBERS, Rule.ADMINS):
        urls = [address.url.replace(everything.study.slug, everything.other.slug)]
        if "file_id" in address.arguments:
            urls.append(urls[0].replace(f"/data/{everything.table.pk}/", f"/data/{own_dataset}/"))
        by_id = any(name.endswith("_id") or name == "ticket" for name in address.arguments)
        for url in urls:
            for method, response in by_both_methods(outsider, address, url):
                leaked = MARK.encode() in response.getvalue() and address.route != "check_plan"  # it echoes
                if response.fault or leaked or (by_id and (response.status_code == 200 or response.writes)):
                    faults.append((method, url, response.status_code, response.fault))
    assert faults == []


@pytest.mark.parametrize("who", ["anonymous", "admin"])
def test_nothing_stands_in_for_a_link(everything, who):
    """Not an account, nor a link that was revoked, is not open yet, or is of another kind."""
    visitor, faults = person(everything, who), []
    rounds, reviews = everything.rounds, everything.reviews
    for address in under(everything, Rule.EXPERT, Rule.INVITED):
        own, other = (reviews, rounds) if address.route.startswith("review") else (rounds, reviews)
        for token in "0" * 32, own.revoked.token, own.excluded.token, own.drafted.token, other.fresh.token:
            url = address.url.replace(address.arguments["token"], token)
            for method, response in by_both_methods(visitor, address, url):
                refused = response.status_code == 404 or re.search(
                    "no longer works|does not work|not open", response.text
                )
                if not refused or response.writes or shows_the_study(response):
                    faults.append((method, url, response.status_code))
    assert faults == []


def test_a_link_shows_no_other_expert_and_opening_it_writes_nothing(everything):
    expert = Person()
    seats = [*Seat.objects.all(), *ReviewSeat.objects.all()]
    for address in under(everything, Rule.EXPERT):
        response, token = expert.get(address.url), address.arguments["token"]
        assert (response.status_code, response.writes) == (200, []), address
        assert "no-store" in response["Cache-Control"]
        assert [seat for seat in seats if seat.token != token and seat.token in response.text] == []
        assert response.text.count("reviewer Bcc") <= 1  # the expert's own name


@pytest.mark.parametrize("who", ["another round's expert", "modeller", "admin"])
def test_a_borrowed_link_shows_no_answer_before_closing(everything, who):
    borrower = Person(everything.users.get(who), browser="c" * 32)
    for url, said in (
        (reverse("session_report", args=[everything.rounds.midway.token, 1]), " comment\r\n"),
        (reverse("review_session_page", args=[everything.reviews.complete.token, "report-1"]), " remark\r\n"),
    ):
        assert said in Person().get(url).text
        assert said not in borrower.get(url).text


def test_opening_an_invitation_or_a_reset_link_does_not_use_it_up(everything):
    for address in under(everything, Rule.INVITED):
        if address.route == "setup":
            assert Person().get(address.url).status_code == 404
            User.objects.all().delete()
        response = Person().get(address.url, follow=True)
        assert 'type="password"' in response.text
        assert [sql for sql in response.writes if "django_session" not in sql] == []


def test_a_post_needs_a_csrf_token_unless_an_experts_link_does_that_job(everything):
    admin = Person(everything.users["admin"], enforce_csrf_checks=True)
    for address in everything.addresses:
        if address.rule != Rule.EXPERT:
            response = admin.post(address.url)
            assert (response.status_code, response.writes) == (403, []), address
            assert "That form has expired" in response.text
