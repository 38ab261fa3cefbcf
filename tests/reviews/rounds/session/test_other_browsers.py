"""A modeller holds every link, and must learn nothing by opening one."""

from django.test import Client

from tests.support.cast import text_of


def test_another_browser_sees_only_that_a_report_was_answered(client, link):
    client.post(f"{link}1/", {"call": "simulated", "comment": "a private remark"})
    before = [text_of(Client().get(link + page)) for page in ("1/", "overview/")]
    client.post(f"{link}1/", {"call": "real", "confidence": 3})
    assert [text_of(Client().get(link + page)) for page in ("1/", "overview/")] == before
    assert "a private remark" not in "".join(before)
    assert "Report 1 has been answered" in before[0]


def test_another_browser_cannot_change_an_answer_or_probe_for_it(client, seat, link):
    client.post(f"{link}1/", {"call": "simulated"})
    same, other = (Client().post(f"{link}1/", {"call": call}) for call in ("simulated", "real"))
    assert same.status_code == other.status_code == 409
    assert text_of(same).replace("simulated", "real").replace("Simulated", "Real") == text_of(other)
    assert seat.judgments.get().call == "simulated"


def test_another_device_carries_on_and_hands_in(client, seat, link):
    phone = Client()
    for position in range(1, 7):
        (client if position < 4 else phone).post(f"{link}{position}/", {"call": "real"})
    assert text_of(phone.get(f"{link}overview/")).count("Answered in another browser") == 3
    phone.post(f"{link}overview/")
    seat.refresh_from_db()
    assert seat.handed_in_at is not None


def test_no_cache_keeps_a_page(client, link):
    assert client.get(f"{link}1/")["Cache-Control"] == "no-store"
