"""A real mail server on loopback, which the site's settings point at."""

from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller

from tests.support.live import free_port


class Mailbox:
    """Takes everything, except for addresses that start with `unknown` or `spam`."""

    def __init__(self):
        self.envelopes = []

    @property
    def recipients(self):
        return [envelope.rcpt_tos for envelope in self.envelopes]

    @property
    def messages(self):
        return [message_from_bytes(envelope.content, policy=policy.default) for envelope in self.envelopes]

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("unknown"):
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if envelope.rcpt_tos[0].startswith("spam"):
            return "554 Looks like spam"
        self.envelopes.append(envelope)
        return "250 OK"


@pytest.fixture
def smtp(transactional_db, settings):
    """With real commits, since simval refuses to send inside a transaction."""
    server = Controller(Mailbox(), hostname="127.0.0.1", port=free_port(), server_hostname="localhost")
    server.start()
    settings.EMAIL_BACKEND = "analysis.web.smtp.Backend"
    settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", server.port, False
    yield server.handler
    server.stop()
