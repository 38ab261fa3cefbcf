"""Plain-text email, where a mail server is configured."""

import smtplib
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.core import mail
from django.db import connection

from analysis.errors import InputError


class NotSent(InputError):
    """The mail server did not take this message. It may take the next."""


class ServerUnusable(NotSent):
    """Nor will it take any other."""


def can_send() -> bool:
    return bool(settings.EMAIL_HOST)


class Outbox:
    """Sends messages one at a time over one connection. Use it in a `with` block."""

    def __init__(self) -> None:
        self._server = mail.get_connection()

    def __enter__(self) -> "Outbox":
        return self

    def __exit__(self, *exception: object) -> None:
        with suppress(OSError):  # what the server accepted has gone, however it says goodbye
            self._server.close()

    def send(self, address: str, subject: str, body: str, *, reply_to: str = "") -> None:
        if connection.in_atomic_block:
            raise RuntimeError("Mail cannot be rolled back, and a slow server would hold up every answer.")
        if not can_send():
            raise ServerUnusable("Email is not set up on this server.")
        message = mail.EmailMessage(
            " ".join(subject.split()),
            body,
            to=[address],
            reply_to=[reply_to] if reply_to else [],
            headers={"Auto-Submitted": "auto-generated"},
        )
        with _explained():
            self._server.open()
            self._server.send_messages([message])


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except smtplib.SMTPRecipientsRefused as error:
        [(code, reply)] = error.recipients.values()
        raise NotSent(f"The mail server refused the address: {_reply(code, reply)}") from error
    except smtplib.SMTPDataError as error:
        reason = _reply(error.smtp_code, error.smtp_error)
        raise NotSent(f"The mail server refused the message: {reason}") from error
    except smtplib.SMTPResponseException as error:
        reason = _reply(error.smtp_code, error.smtp_error)
        raise ServerUnusable(f"The mail server refused simval’s sign-in or sender: {reason}") from error
    except OSError as error:
        server = f"{settings.EMAIL_HOST}, port {settings.EMAIL_PORT}"
        reason = str(error.strerror or error).rstrip(".")
        raise ServerUnusable(f"The mail server ({server}) could not be used: {reason}.") from error
    except ValueError as error:
        raise NotSent(f"An address cannot be used: {str(error).rstrip('.')}.") from error


def _reply(code: int, reply: bytes | str) -> str:
    words = reply if isinstance(reply, str) else reply.decode(errors="replace")
    return f"“{code} {' '.join(words.split())[:200]}”."
