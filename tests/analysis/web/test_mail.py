import socket

import pytest
from django.db import transaction

from analysis.web.mail import NotSent, Outbox, ServerUnusable


def send(address="ward@example.org", subject="Subject", body="Body"):
    with Outbox() as outbox:
        outbox.send(address, subject, body)


def test_line_breaks_in_a_subject_start_no_header(smtp):
    send(subject="Clinic\r\nBcc: other@example.org\u2028Ü", body="Grüße\n.\nend")
    [message] = smtp.messages
    assert smtp.recipients == [["ward@example.org"]]
    assert (message["Subject"], message["Bcc"]) == ("Clinic Bcc: other@example.org Ü", None)
    assert message.get_content_type() == "text/plain"
    assert message.get_content().splitlines() == ["Grüße", ".", "end"]


def test_an_address_with_a_line_break_is_refused(smtp):
    with pytest.raises(NotSent, match="address cannot be used"):
        send("ward@example.org\nBcc: other@example.org")
    assert not smtp.messages


def test_nothing_is_sent_inside_a_transaction(smtp):
    with transaction.atomic(), pytest.raises(RuntimeError, match="rolled back"):
        send()
    assert not smtp.messages


def test_a_server_without_the_encryption_asked_for_gets_nothing(smtp, settings):
    settings.EMAIL_USE_TLS = True
    with pytest.raises(ServerUnusable, match="STARTTLS"):
        send()
    assert not smtp.messages


def test_a_silent_server_is_given_up_on(smtp, settings):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        settings.EMAIL_PORT, settings.EMAIL_TIMEOUT = silent.getsockname()[1], 0.1
        with pytest.raises(ServerUnusable, match=f"port {settings.EMAIL_PORT}.*timed out"):
            send()
