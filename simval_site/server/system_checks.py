"""Doubtful settings, in terms of the variables that a host sets. `simval check` and `serve` report them."""

import gettext
from typing import Any

from django.conf import settings
from django.core import checks
from django.utils.translation import to_locale

TAG = "simval"
SHORTEST_KEY = 50
NEW_KEY = 'python3 -c "import secrets; print(secrets.token_urlsafe(50))"'


def strong_key(**_: Any) -> list[checks.CheckMessage]:
    if len(settings.SECRET_KEY) >= SHORTEST_KEY:
        return []
    problem = (
        f"SIMVAL_SECRET_KEY is shorter than {SHORTEST_KEY} characters. "
        "Whoever guesses it can make the link that creates the first admin."
    )
    hint = f"Unset it, and simval makes a key of its own. Or make one with: {NEW_KEY}"
    return [checks.Warning(problem, hint, id="simval.W001")]


def catalogue_exists(**_: Any) -> list[checks.CheckMessage]:
    language, folder = settings.SIMVAL_LANGUAGE, settings.LOCALE_PATHS[0]
    locale = to_locale(language)
    if language.partition("-")[0] == "en" or gettext.find("django", folder, [locale]):
        return []
    problem = f"SIMVAL_LANGUAGE is {language}, but there is no {folder}/{locale}/LC_MESSAGES/django.mo."
    hint = f"Experts will see English. Start a catalogue with: simval makemessages --locale {locale}"
    return [checks.Warning(problem, hint, id="simval.W002")]


def served_over_https(**_: Any) -> list[checks.CheckMessage]:
    if settings.SIMVAL_URL.startswith("https://"):
        return []
    problem = f"SIMVAL_URL is {settings.SIMVAL_URL}, so passwords and experts’ links travel unencrypted."
    hint = "Put simval behind a proxy with TLS and set SIMVAL_URL to its https address. That also ends "
    return [
        checks.Warning(problem, hint + "the warnings about HSTS, redirects and cookies.", id="simval.W003")
    ]
