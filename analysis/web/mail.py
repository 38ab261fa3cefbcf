"""Plain-text email, where a mail server is configured."""

import smtplib
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.core import mail
from django.db import connection

from analysis.errors import InputError
from analysis.web.smtp import NoReceipt

CLOSING = 421  # the server hangs up, as many do after so many messages on one connection
NO_RECEIPT = "The mail server was given the message and did not answer, so it has probably gone."


class NotSent(InputError):
    """The mail server did not take this message. It may take the next."""


class ServerUnusable(NotSent):
    """Nor will it take any other."""


class MaybeSent(NotSent):
    """The mail server may have taken it after all, so sending it again could make a duplicate."""


class _HungUp(ServerUnusable):
    """Before it took the message, so a new connection may try."""


def can_send() -> bool:
    return bool(settings.EMAIL_HOST)


class Outbox:
    """Sends messages one at a time over one connection. Use it in a `with` block."""

    def __init__(self) -> None:
        self._server = mail.get_connection()

    def __enter__(self) -> "Outbox":
        return self

    def __exit__(self, *exception: object) -> None:
        self._close()

    def _close(self) -> None:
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
        try:
            self._deliver(message)
        except _HungUp:
            self._deliver(message)

    def _deliver(self, message: mail.EmailMessage) -> None:
        try:
            with _explained():
                self._server.open()
                self._server.send_messages([message])
        except (ServerUnusable, MaybeSent):
            self._close()  # so that the next message gets a new connection
            raise


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except NoReceipt as error:
        raise MaybeSent(NO_RECEIPT) from error
    except smtplib.SMTPRecipientsRefused as error:
        [(code, reply)] = error.recipients.values()
        raise _refusal(NotSent, "the address", code, reply) from error
    except smtplib.SMTPDataError as error:
        raise _refusal(NotSent, "the message", error.smtp_code, error.smtp_error) from error
    except smtplib.SMTPResponseException as error:
        raise _refusal(
            ServerUnusable, "simval’s sign-in or sender", error.smtp_code, error.smtp_error
        ) from error
    except OSError as error:
        server = f"{settings.EMAIL_HOST}, port {settings.EMAIL_PORT}"
        reason = str(error.strerror or error).rstrip(".")
        raise ServerUnusable(f"The mail server ({server}) could not be used: {reason}.") from error
    except ValueError as error:
        raise NotSent(f"An address cannot be used: {str(error).rstrip('.')}.") from error


def _refusal(kind: type[NotSent], what: str, code: int, reply: bytes | str) -> NotSent:
    if code == CLOSING:
        return _HungUp(f"The mail server is taking no more for now: {_reply(code, reply)} Send again later.")
    return kind(f"The mail server refused {what}: {_reply(code, reply)}")


def _reply(code: int, reply: bytes | str) -> str:
    words = reply if isinstance(reply, str) else reply.decode(errors="replace")
    return f"“{code} {' '.join(words.split())[:200]}”."
