"""The figures and choices in a review's page that could not be saved, in words, without the database."""

from django.http import QueryDict
from django.utils.translation import gettext as _

from reviews.records.review_answers import Direction, Plausibility, Position, Severity

CHOICES = {"direction": Direction, "plausibility": Plausibility, "position": Position, "severity": Severity}


def figures_and_choices(posted: QueryDict) -> dict[str, list[str]]:
    """By the number of the question on its page."""
    said: dict[str, list[str]] = {}
    for name, value in posted.items():
        part, _separator, number = name.rpartition("_")
        if value and (words := _in_words(part, str(value))):
            said.setdefault(number, []).append(words)
    return said


def _in_words(part: str, value: str) -> str:
    if part == "low":
        return _("%(low)s or more") % {"low": value}
    if part == "high":
        return _("up to %(high)s") % {"high": value}
    return str(dict(CHOICES[part].choices).get(value, "")) if part in CHOICES else ""
