import json

import pytest

from reviews.findings.merging import merge, unmerge
from reviews.findings.replies import mark_read, reply
from reviews.models import FindingMessage, FindingSource
from reviews.panels.seats import revoke_link
from reviews.rounds.closing import close_round
from reviews.rounds.session.answering import hand_in
from tests.support.cast import answer_rightly, opened_round, text_of


@pytest.fixture
def links(closed):
    return [f"/judge/{seat.token}/" for seat in closed.seats.all()]


@pytest.fixture
def box(findings):
    """The name of Ward-1's box for answering a reply to finding 1."""
    reply(findings[:1], "Which days vary most?", by="ann")
    return f"text_answer_{findings[0].sources.get().pk}"


def test_an_expert_sees_a_reply_and_the_inbox_shows_their_answer(
    study, client, as_modeller, inbox, links, box
):
    assert "Which days vary most?" in text_of(client.get(links[0]))
    assert "New answer" not in text_of(as_modeller.get(inbox))
    for _ in range(2):
        page = client.post(links[0], {box: "<b>Mondays</b>"}, follow=True)
    assert text_of(page).count("&lt;b&gt;Mondays") == 1
    assert "1 finding with a new answer" in text_of(as_modeller.get(inbox))
    assert "&lt;b&gt;Mondays" in text_of(as_modeller.get(f"{inbox}1/"))
    logged = json.dumps(list(study.events.values_list("actor", "details")))
    assert "Mondays" not in logged and "Ward-1" not in logged
    as_modeller.post(f"{inbox}reply/?finding=1", {"to": 1, "text": "Thank you"})
    assert "New answer" not in text_of(as_modeller.get(inbox))


def test_marking_as_read_leaves_an_answer_that_came_since(client, findings, links, box):
    client.post(links[0], {box: "Mondays"})
    seen = FindingMessage.objects.last().pk
    client.post(links[0], {box: "And Fridays"})
    mark_read(findings[0], up_to=seen, by="ann")
    assert FindingMessage.objects.get(unread=True).text == "And Fridays"


def test_experts_in_a_merged_finding_see_nothing_of_each_other(client, findings, links, box):
    FindingSource.objects.filter(expert__number=1).update(text="Words of the first")
    merge(findings[0], findings[1:], by="ann", title="A title from the first")
    client.post(links[0], {box: "Answer of the first"})
    for _ in range(2):
        reply(findings[:1], "To you both", by="ann")
    client.post(links[1], {box: "Sent from the wrong link"})
    first, second = (text_of(client.get(link)) for link in links)
    assert first.count("To you both") == second.count("To you both") == 1
    assert not any(words in second for words in ("of the first", "from the first", "Ward-1", "Which days"))
    assert not FindingMessage.objects.filter(text="Sent from the wrong link").exists()


def test_a_conversation_follows_its_comment_out_of_a_merge(findings):
    merge(findings[0], findings[1:2], by="ann")
    reply(findings[:1], "To the second", by="ann", to=[2])
    unmerge(findings[1], by="ann")
    assert FindingMessage.objects.get().source.finding == findings[1]


@pytest.mark.parametrize("release", ["handing in", "closing"])
def test_replies_are_held_back_while_the_expert_is_judging(
    study, client, as_modeller, inbox, links, box, release
):
    later = opened_round(study, ["Ward-1"], accept_flags=True)
    sent = as_modeller.post(f"{inbox}reply/?finding=1", {"to": 1, "text": "Waits now vary"}, follow=True)
    assert "held back from Ward-1" in text_of(sent) and "not handed in round 2" in text_of(sent)
    too_long = client.post(links[0], {box: "x" * 10_001})
    assert "x" * 10_001 in text_of(too_long)
    for page in client.get(links[0]), too_long, client.post(links[0], {box: "From an old tab"}, follow=True):
        assert "Waits now vary" not in text_of(page) and "Which days" not in text_of(page)
    assert FindingMessage.objects.last().text == "From an old tab"
    if release == "closing":
        close_round(later, by="tests")
    else:
        answer_rightly(later.seats.get())
        hand_in(later.seats.get())
    assert "Waits now vary" in text_of(client.get(links[0]))


def test_an_error_in_one_box_keeps_the_others(client, closed, findings, links, box):
    debrief = f"text_{closed.seats.first().order.index(findings[0].sources.get().report) + 1}"
    page = text_of(client.post(links[0], {box: "Mondays", debrief: "x" * 10_001}))
    assert "Mondays" in page and "There is a problem" in page
    assert FindingMessage.objects.count() == 1


def test_a_revoked_link_keeps_what_was_typed_and_the_modeller_is_told(
    client, as_modeller, inbox, closed, links, box
):
    revoke_link(closed.seats.first(), by="ann")
    refused = client.post(links[0], {box: "Mondays"})
    assert refused.status_code == 404 and "Mondays" in text_of(refused)
    assert "Their link is revoked" in text_of(as_modeller.get(f"{inbox}1/"))
