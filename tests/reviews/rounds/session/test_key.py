from reviews.rounds.closing import close_round
from reviews.rounds.session.answering import hand_in
from tests.support.cast import answer_rightly, opened_round, text_of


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


def test_the_key_waits_while_the_expert_is_judging_some_of_the_same_periods(client, study, closed):
    mine, other = closed.seats.all()
    link, asked = f"/judge/{mine.token}/", "How did you know?"
    fresh = opened_round(study)
    assert asked in text_of(client.get(link))
    close_round(fresh, by="tests")
    again = opened_round(study, [mine.expert.name], each=40, accept_flags=True).seats.get()
    page = text_of(client.get(link))
    assert "You called 8 of 8 correctly" in page and "once you have handed it in" in page
    assert not any(secret in page for secret in (asked, "Average wait", "tag simulated", "tag real"))
    assert asked in text_of(client.get(f"/judge/{other.token}/"))

    box = f"text_{positions_of(mine, 'simulated')[0]}"
    refused = text_of(client.post(link, {box: "Too long. " * 2000}))
    assert "Too long. Too long." in refused and "Average wait" not in refused
    client.post(link, {box: "From an older tab."})
    assert mine.debriefs.get().text == "From an older tab."

    answer_rightly(again)
    hand_in(again)
    assert "Average wait" in text_of(client.get(link))
