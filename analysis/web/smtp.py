"""Django's way of reaching a mail server, with two things that smtplib lacks."""

import smtplib
from base64 import b64encode
from typing import Any

from django.core.mail.backends import smtp

SIGNED_IN, GO_ON_SIGNING_IN, SEND_THE_MESSAGE = 235, 334, 354


class NoReceipt(smtplib.SMTPException):
    """The whole message was handed over, and the server did not say whether it took it."""


class Connection(smtplib.SMTP):
    _last_code = 0

    def getreply(self) -> tuple[int, bytes]:
        is_receipt, self._last_code = self._last_code == SEND_THE_MESSAGE, 0
        try:
            self._last_code, words = super().getreply()
        except smtplib.SMTPServerDisconnected as error:
            if is_receipt:
                raise NoReceipt from error
            raise
        return self._last_code, words

    def login(self, user: str, password: str, **options: Any) -> tuple[int, bytes]:
        """smtplib signs in with ASCII only, though RFC 4616 asks for UTF-8."""
        if (user + password).isascii():
            return super().login(user, password, **options)
        self.ehlo_or_helo_if_needed()
        offered = self.esmtp_features.get("auth", "").upper().split()
        if "PLAIN" in offered:
            code, words = self.docmd("AUTH PLAIN", _encoded(f"\0{user}\0{password}"))
        elif "LOGIN" in offered:
            code, words = self.docmd("AUTH LOGIN")
            for answer in user, password:
                if code == GO_ON_SIGNING_IN:
                    code, words = self.docmd(_encoded(answer))
        else:
            raise smtplib.SMTPNotSupportedError("It offers no way to sign in with a password like this one")
        if code != SIGNED_IN:
            raise smtplib.SMTPAuthenticationError(code, words)
        return code, words


class EncryptedConnection(Connection, smtplib.SMTP_SSL):
    pass


class Backend(smtp.EmailBackend):
    @property
    def connection_class(self) -> type[Connection]:
        return EncryptedConnection if self.use_ssl else Connection


def _encoded(text: str) -> str:
    return b64encode(text.encode("utf-8", "surrogateescape")).decode("ascii")
