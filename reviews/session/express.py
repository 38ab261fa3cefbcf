"""The two requests that make up nearly all of a session, without the rest of Django around them.

Each returns None unless the case is the plainest one. The view then takes it, as it can any request.
"""

from collections.abc import Mapping, Sequence

from django.core.exceptions import ValidationError

from reviews.forms.judging import JudgmentForm
from reviews.session.browser import Browser
from reviews.session.places import Place, find_place, insert_judgment, lock_place
from reviews.session.report_page import blank_page
from reviews.session.sitting import Sitting
from reviews.session.timing import seconds_since
from reviews.session.turns import transaction_in_turn


def unanswered_report(token: str, position: int, browser: Browser, language: str) -> str | None:
    """The page."""
    sitting = _awaiting(find_place(token), position, browser)
    return blank_page(sitting, position, language) if sitting else None


def first_answer(
    token: str, position: int, browser: Browser, sent: Mapping[str, Sequence[str]]
) -> str | None:
    """The address to go on to, once the answer is committed."""
    last = {name: values[-1] for name, values in sent.items()}
    try:
        given = {name: field.clean(last.get(name)) for name, field in JudgmentForm.base_fields.items()}
    except ValidationError:
        return None
    seconds = seconds_since(last.get("shown", ""))
    with transaction_in_turn():
        if (sitting := _awaiting(lock_place(token), position, browser)) is None:
            return None
        report = sitting.report_at(position)
        cues = report.ticked(sent.get("cues", ()))
        insert_judgment(sitting.place.seat_id, report.number, browser.mark, cues, seconds, **given)
    return sitting.onward(after=position)


def _awaiting(place: Place | None, position: int, browser: Browser) -> Sitting | None:
    sitting = Sitting(place, browser) if place else None
    if (
        sitting
        and sitting.can_answer
        and 1 <= position <= sitting.size
        and not sitting.has_answered(position)
    ):
        return sitting
    return None
