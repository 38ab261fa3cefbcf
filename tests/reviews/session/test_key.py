from reviews.rounds.closing import close_round
from tests.support.cast import text_of


def positions_of(seat, source):
    key = seat.round.seal.opened().key()
    return [position for position, number in enumerate(seat.order, start=1) if key[number] == source]


def test_after_closing_the_link_shows_the_score_and_asks_about_those_caught(client, opened, seat, link):
    caught, missed, _ = positions_of(seat, "simulated")
    right, wrong, _ = positions_of(seat, "real")
    for position, call in (caught, "simulated"), (missed, "real"), (right, "real"), (wrong, "simulated"):
        client.post(f"{link}{position}/", {"call": call})
    close_round(opened, by="tests")
    page = text_of(client.get(link))
    assert "You called 2 of 4 correctly" in page
    assert page.count("<textarea") == 1
    assert f'name="text_{caught}"' in page


def test_a_debrief_is_stored_once_and_reaches_the_modeller(client, closed, as_modeller):
    seat = closed.seats.first()
    link, position = f"/judge/{seat.token}/", positions_of(seat, "simulated")[0]
    for _ in range(2):
        page = client.post(link, {f"text_{position}": "Mondays are busier"}, follow=True)
    assert "Mondays are busier" in text_of(page)
    assert list(seat.debriefs.values_list("report", "text")) == [
        (seat.order[position - 1], "Mondays are busier")
    ]
    assert "Mondays are busier" in text_of(as_modeller.get(f"{closed.get_absolute_url()}deck/"))


def test_the_key_page_shows_nothing_of_other_experts(client, closed):
    mine, other = closed.seats.all()
    other.judgments.update(comment="said by the other")
    page = text_of(client.get(f"/judge/{mine.token}/"))
    assert "said by the other" not in page
    assert other.expert.name not in page
