"""Real mail servers on loopback that want a password, fall silent or hang up."""

import asyncio

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from django.urls import reverse

from analysis.web.mail import Outbox, ServerUnusable
from reviews.panels.experts import expert_named
from tests.support.cast import opened_round, text_of
from tests.support.live import free_port
from tests.support.smtp import Mailbox


@pytest.fixture
def invite(study, as_modeller):
    names = [f"Ward-{number}" for number in (1, 2, 3)]
    for name in names:
        expert_named(study, name, email=f"{name.lower()}@example.org")
    address = reverse("round_email", args=[study.slug, opened_round(study, names).number])
    return lambda: text_of(as_modeller.post(address, {"letter": "invitation"}, follow=True))


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::UserWarning")
@pytest.mark.parametrize("not_offered", ["PLAIN", "LOGIN"])
def test_a_password_may_hold_a_pound_sign(smtp, settings, not_offered):
    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=given.password == b"\xc2\xa35 note", handled=False)

    options = {"authenticator": check, "auth_require_tls": False, "auth_exclude_mechanism": [not_offered]}
    server = Controller(smtp, hostname="127.0.0.1", port=free_port(), server_hostname="localhost", **options)
    server.start()
    settings.EMAIL_PORT, settings.EMAIL_HOST_USER = server.port, "ward"
    try:
        settings.EMAIL_HOST_PASSWORD = "£10 note"
        with pytest.raises(ServerUnusable, match="refused simval’s sign-in"), Outbox() as outbox:
            outbox.send("ward@example.org", "Subject", "Body")
        settings.EMAIL_HOST_PASSWORD = "£5 note"
        with Outbox() as outbox:
            outbox.send("ward@example.org", "Subject", "Body")
    finally:
        server.stop()
    assert smtp.recipients == [["ward@example.org"]]


def test_a_message_taken_without_a_receipt_is_not_called_unsent_nor_sent_twice(
    smtp, settings, invite, monkeypatch
):
    async def take(self, server, session, envelope):
        self.envelopes.append(envelope)
        if len(self.envelopes) == 1:
            await asyncio.sleep(30)
        return "250 OK"

    monkeypatch.setattr(Mailbox, "handle_DATA", take)
    settings.EMAIL_TIMEOUT = 2
    page = invite()
    assert "Ask Ward-1 whether the invitation came" in page and "Not sent" not in page
    assert "Emailed the invitation to Ward-2 and Ward-3" in page
    assert "Nobody is due" in invite() and len(smtp.envelopes) == 3


@pytest.mark.parametrize("limit", ["on a connection", "in all"])
def test_after_a_421_the_rest_get_a_new_connection_or_the_servers_own_words(smtp, invite, monkeypatch, limit):
    async def one_message(self, server, session, envelope, address, options):
        if hasattr(session, "has_sent") or (limit == "in all" and self.envelopes):
            return "421 Too many messages"
        session.has_sent, envelope.rcpt_tos = True, [address]
        return "250 OK"

    monkeypatch.setattr(Mailbox, "handle_RCPT", one_message)
    page = invite()
    if limit == "in all":
        assert (
            "Not sent to Ward-2 and Ward-3. The mail server is taking no more for now: “421 Too many" in page
        )
    else:
        assert "Emailed the invitation to Ward-1, Ward-2 and Ward-3" in page and len(smtp.envelopes) == 3
