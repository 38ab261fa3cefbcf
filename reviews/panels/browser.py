"""Modellers handle the links, so until closing an answer belongs to the browser that gave it."""

import hashlib
import re
from collections.abc import Mapping

from django.conf import settings
from django.http.response import HttpResponseBase

from analysis.models.fields import new_token

COOKIE = "simval_browser"
YEAR = 365 * 24 * 3600


class Browser:
    def __init__(self, cookies: Mapping[str, str]) -> None:
        given = cookies.get(COOKIE, "")
        self.known = re.fullmatch("[0-9a-f]{32}", given) is not None
        self._secret = given if self.known else new_token()
        # The database holds only a hash, so a copy of it opens nobody's answers in a browser.
        self.mark = hashlib.sha256(self._secret.encode()).hexdigest()

    def remember(self, response: HttpResponseBase) -> None:
        if not self.known:
            secure = settings.SESSION_COOKIE_SECURE
            response.set_cookie(COOKIE, self._secret, YEAR, secure=secure, httponly=True, samesite="Lax")
