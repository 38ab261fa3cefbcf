import pytest
from django.db import OperationalError
from django.test import Client

from reviews.findings.replies import reply
from reviews.lineups.closing import close_lineup
from reviews.models import FindingMessage, Pick
from reviews.panels.seats import exclude, replace_link
from tests.support.cast import text_of
from tests.support.epidemic import position_of_the_real
from tests.support.forms import FirstForm


@pytest.fixture
def seat(lineup):
    return lineup.seats.first()


@pytest.fixture
def link(seat):
    return f"/line-up/{seat.token}/"


def test_a_pick_can_be_revised_until_it_is_handed_in_and_its_history_stays(client, seat, link):
    for position, comment in (3, "First thought"), (5, "<b>Later</b>"), (5, "<b>Later</b>"):
        saved = client.post(f"{link}charts/", {"pick": position, "comment": comment}, follow=True)
    assert "Your pick: Chart 5" in text_of(saved) and "&lt;b&gt;Later" in text_of(saved)
    assert 'value="5" required checked' in text_of(client.get(f"{link}charts/"))
    assert list(seat.picks.values_list("chart", "final")) == [(seat.order[2], False), (seat.order[4], True)]
    for _ in range(2):
        assert "Thank you" in text_of(client.post(link, {"hand_in": ""}, follow=True))
    late = client.post(f"{link}charts/", {"pick": 6, "comment": "Too late"})
    assert late.status_code == 409 and "Too late" in text_of(late) and "Chart 6" in text_of(late)
    assert seat.picks.count() == 2


def test_another_browser_can_hand_in_but_neither_see_nor_change_the_pick(client, seat, link):
    client.post(f"{link}charts/", {"pick": 3, "comment": "Private"})
    other = Client()
    for page in other.get(link), other.get(f"{link}charts/", follow=True):
        assert "Private" not in text_of(page) and "<svg" not in text_of(page)
    for position in 3, 4:  # a right guess is refused like a wrong one
        assert other.post(f"{link}charts/", {"pick": position, "comment": "Private"}).status_code == 409
    assert "Thank you" in text_of(other.post(link, {"hand_in": ""}, follow=True))


@pytest.mark.parametrize("bad", ["", "0", "21", "-1", "two"])
def test_an_error_keeps_what_was_typed(client, seat, link, bad):
    page = text_of(client.post(f"{link}charts/", {"pick": bad, "comment": "A long thought"}))
    assert "Pick the chart that you think is real" in page and "A long thought" in page
    assert not seat.picks.exists()


def test_nothing_is_handed_in_without_a_pick_or_by_opening_a_link(client, seat, link):
    assert client.post(link, {"hand_in": ""}).status_code == 409
    client.post(f"{link}charts/", {"pick": 3})
    client.get(link, {"hand_in": ""})
    client.post(link)
    seat.refresh_from_db()
    assert seat.handed_in_at is None


def test_a_pick_sent_after_closing_is_refused_and_shown_back(client, lineup, seat, link):
    close_lineup(lineup, by="tests")
    late = client.post(f"{link}charts/", {"pick": 2, "comment": "Just missed"})
    assert late.status_code == 409 and "Just missed" in text_of(late)
    assert (lineup.verdict, seat.picks.count()) == ("no verdict", 0)


def test_a_new_link_keeps_the_pick_and_an_exclusion_drops_it(client, study, lineup, seat, link):
    client.post(f"{link}charts/", {"pick": position_of_the_real(seat), "comment": "I remember it"})
    replace_link(seat, by="tests")
    assert client.get(link).status_code == 404
    assert "I remember it" in text_of(client.get(f"/line-up/{seat.token}/"))
    exclude(seat, "Knew the history", by="tests")
    close_lineup(lineup, by="tests")
    assert lineup.score["experts"] == 0 and not study.findings.exists()


def test_after_closing_the_link_shows_the_key_and_replies(client, study, scored):
    finder, _, other = scored.seats.all()
    reply(study.findings.all(), "How much sooner?", by="ann", to=[finder.expert.number])
    found, missed = (text_of(client.get(f"/line-up/{seat.token}/")) for seat in (finder, other))
    assert f"Chart {position_of_the_real(finder)} was the real one" in found and "You picked it." in found
    assert "How much sooner?" in found and "smooth fall" not in found
    assert "no fault of yours" in missed and "sooner" not in missed
    client.post(f"/line-up/{finder.token}/", {f"text_answer_{finder.said.get().pk}": "Three days"})
    assert FindingMessage.objects.get(unread=True).text == "Three days"


def test_a_locked_database_keeps_the_earlier_pick_and_offers_the_new_one_again(
    client, seat, link, monkeypatch
):
    def fail(*arguments, **options):
        raise OperationalError("database is locked")

    client.post(f"{link}charts/", {"pick": 3})
    monkeypatch.setattr(Pick, "save", fail)
    response = client.post(f"{link}charts/", {"pick": 4, "comment": "Too smooth"})
    assert (response.status_code, FirstForm(response).values) == (
        503,
        {"pick": ["4"], "comment": ["Too smooth"]},
    )
    assert seat.picks.get(final=True).chart == seat.order[2]
