import threading

import pytest

from reviews.findings.replies import reply
from reviews.models import FindingMessage
from reviews.panels.experts import edit_expert
from reviews.panels.seats import replace_link, revoke_link
from reviews.rounds.closing import close_round
from reviews.rounds.session.answering import hand_in
from tests.support.cast import answer_rightly, opened_round


def delivered(smtp):
    for thread in threading.enumerate():
        if thread.name == "reply notices":
            thread.join()
    return smtp.messages


@pytest.fixture
def seat(smtp, closed):
    """Ward-1's, who has an address. Ward-2 has none."""
    closed.study.experts.filter(name="Ward-1").update(email="one@example.org")
    return closed.seats.first()


def test_an_expert_is_told_once_and_the_email_holds_none_of_the_reply(smtp, study, seat):
    for _ in range(2):
        reply(study.findings.all(), "Waits now vary", by="ann")
        [message] = delivered(smtp)
    assert smtp.recipients == [["one@example.org"]]
    assert seat.link in message.get_content() and "Waits now vary" not in message.get_content()


@pytest.mark.parametrize("release", ["handing in", "closing"])
def test_the_email_waits_as_long_as_the_reply_is_held_back(smtp, study, seat, release):
    later = opened_round(study, ["Ward-1"], accept_flags=True)
    reply(study.findings.all(), "Waits now vary", by="ann")
    assert delivered(smtp) == []
    if release == "closing":
        close_round(later, by="tests")
    else:
        answer_rightly(later.seats.get())
        hand_in(later.seats.get())
    assert len(delivered(smtp)) == 1


def test_an_email_that_could_not_go_is_sent_once_it_can(smtp, study, seat):
    revoke_link(seat, by="ann")
    reply(study.findings.all(), "Waits now vary", by="ann", to=[seat.expert.number])
    assert delivered(smtp) == []
    study.experts.filter(name="Ward-1").update(email="unknown@example.org")
    replace_link(seat, by="ann")
    assert delivered(smtp) == [] and FindingMessage.objects.get().notice == "due"
    edit_expert(seat.expert, name="Ward-1", role="", email="one@example.org", by="ann")
    [message] = delivered(smtp)
    assert seat.link in message.get_content() and FindingMessage.objects.get().notice == "sent"
