import re

from django.test import Client
from django.utils import translation

from reviews.panels.browser import Browser
from reviews.rounds.session.report_page import blank_page, filled_page
from reviews.rounds.session.sitting import sitting_for
from tests.support.cast import opened_round, text_of


def without_the_time(page):
    return re.sub(r'name="shown" value="[^"]+"', "", page)


def test_a_page_from_kept_parts_is_the_page_drawn_afresh(opened):
    """Across experts, rounds, progress and languages, none of which may get another's parts."""
    later = opened_round(opened.study, ["Ward-3"], accept_flags=True)
    for seat in (*opened.seats.all(), *later.seats.all()):
        for answered in 3, 1:
            sitting = sitting_for(seat.token, Browser({}))
            for language in "en-gb", "de":
                with translation.override(language):
                    for position in 1, 2:
                        afresh = text_of(filled_page(sitting, position, {"cues": ()}))
                        kept = blank_page(sitting, position, language)
                        assert without_the_time(kept) == without_the_time(afresh)
            Client().post(f"/judge/{seat.token}/{answered}/", {"call": "real"})


def test_one_experts_answer_never_reaches_anothers_page(opened):
    first, second = opened.seats.all()
    client, page = Client(), f"/judge/{first.token}/1/"
    client.post(page, {"call": "real", "cues": ["measure:mean_wait"], "comment": "Too even"})
    assert 'value="measure:mean_wait" checked' in text_of(client.get(page))
    same_report = text_of(Client().get(f"/judge/{second.token}/{second.order.index(first.order[0]) + 1}/"))
    assert 'value="measure:mean_wait">' in same_report
    assert "Too even" not in same_report
