import re
from datetime import datetime, timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.core.cache import cache
from django.test import Client
from django.utils import timezone

from simval_site.accounts.resetting import reset_link
from tests.support.cast import text_of

OLD, NEW = "the old long password", "the new long password"
NEW_TWICE = {"new_password1": NEW, "new_password2": NEW}


@pytest.fixture
def member(db):
    cache.clear()
    return User.objects.create_user("member", "member@example.org", OLD)


def sign_in(password, username="member", **headers):
    return Client().post("/sign-in/", {"username": username, "password": password}, headers=headers)


def lock_out():
    return [sign_in("wrong", x_forwarded_for=f"192.0.2.{attempt}").status_code for attempt in range(10)]


def use(link):
    client = Client()
    return text_of(client.post(client.get(link).get("Location", link), NEW_TWICE, follow=True))


def ask(address, **headers):
    return text_of(Client().post("/password/forgotten/", {"email": address}, follow=True, headers=headers))


def test_changing_the_password_is_confirmed_and_signs_other_browsers_out(member, client):
    other = Client()
    for each in client, other:
        each.force_login(member)
    assert "has been changed" in text_of(
        client.post("/password/", {"old_password": OLD, **NEW_TWICE}, follow=True)
    )
    assert [each.get("/").status_code for each in (client, other)] == [200, 302]
    assert [sign_in(password).status_code for password in (OLD, NEW)] == [200, 302]


def test_setting_the_address_takes_the_password(member, client):
    client.force_login(member)
    for password, stored in ("wrong", "member@example.org"), (OLD, "new@example.org"):
        client.post("/email-address/", {"email": "new@example.org", "password": password})
        assert stored in text_of(client.get("/password/"))


def test_an_emailed_link_is_on_the_public_address_and_works_once(smtp, member, settings):
    settings.SIMVAL_URL = "https://simval.example.org"
    ask("Member@example.org", host="localhost:9")
    assert smtp.recipients == [["member@example.org"]]
    [path] = re.findall(r"https://simval\.example\.org(\S+)", smtp.messages[0].get_content())
    assert Client().get(path, follow=True).status_code == 200  # as a mail scanner would
    assert "has been changed" in use(path)
    assert "no longer works" in use(path)
    assert sign_in(NEW).status_code == 302


def test_asking_tells_nobody_who_has_an_account_and_fills_no_inbox(smtp, member, caplog):
    User.objects.create_user("lost", "unknown@example.org")
    for name in "member", "member", "stranger", "unknown":
        assert "If an account has that address" in ask(f"{name}@example.org")
    assert len(smtp.messages) == 1
    assert "reset for lost was not sent. The mail server refused the address" in caplog.text


def test_without_a_mail_server_the_page_names_the_command(member):
    page = ask("member@example.org")
    assert "simval reset-link" in page and "on its way" not in page


def test_a_link_expires_after_a_day(member, monkeypatch):
    link = reset_link(member)
    monkeypatch.setattr(default_token_generator, "_now", lambda: datetime.now() + timedelta(hours=25))
    assert "no longer works" in use(link)


def test_behind_a_proxy_failures_lock_out_one_username_only(member):
    """Every request here comes from 127.0.0.1, and no header changes that."""
    User.objects.create_user("colleague", password=OLD)
    assert lock_out() == [200] * 9 + [429]
    locked = sign_in(OLD)
    assert locked.status_code == 429
    assert "signing in as member is paused for 15 minutes" in text_of(locked)
    assert sign_in(OLD, "colleague").status_code == 302
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert sign_in(OLD).status_code == 302


def test_a_new_password_ends_a_lockout(member):
    lock_out()
    use(reset_link(member))
    assert sign_in(NEW).status_code == 302


def test_the_command_lifts_a_lockout_and_prints_a_link(member, simval):
    lock_out()
    link = simval.json("reset-link", "member")["url"]
    assert sign_in("wrong").status_code == 200
    assert "has been changed" in use(link)
    assert "Accounts: member." in simval.refusal("reset-link", "nobody")
