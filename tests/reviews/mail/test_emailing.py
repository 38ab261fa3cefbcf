import socket

import pytest
from django.contrib.auth.models import User
from django.urls import reverse
from django.utils import timezone

from reviews.mail import sending
from reviews.panels.experts import edit_expert, expert_named
from reviews.panels.seats import replace_link, revoke_link
from reviews.rounds.closing import close_round
from tests.support.cast import answer_rightly, opened_round, text_of
from tests.support.reviewing import opened_review


def panel(study, *mailboxes):
    names = [f"Ward-{number}" for number in range(1, len(mailboxes) + 1)]
    for name, mailbox in zip(names, mailboxes, strict=True):
        expert_named(study, name, email=mailbox and f"{mailbox}@example.org")
    return opened_round(study, names)


def email(client, round, letter, **seat):
    address = reverse("round_email", args=[round.study.slug, round.number])
    return text_of(client.post(address, {"letter": letter, **seat}, follow=True))


def test_each_expert_gets_their_own_link_and_nobody_elses(smtp, study, as_modeller):
    User.objects.filter(username="modeller").update(email="modeller@example.org")
    round = panel(study, "one", "two", "")
    assert "Email 2 invitations" in text_of(as_modeller.get(round.get_absolute_url()))
    page = email(as_modeller, round, "invitation")
    assert smtp.recipients == [["one@example.org"], ["two@example.org"]]
    for seat, message in zip(round.seats.all(), smtp.messages, strict=False):
        assert [each for each in round.seats.all() if each.token in message.get_content()] == [seat]
        assert seat.link in message.get_content().splitlines()
        assert message["Reply-To"] == "modeller@example.org"
    assert "Emailed the invitation to Ward-1 and Ward-2." in page
    assert (page.count("Invited on"), page.count("Add an email address")) == (2, 1)
    assert study.events.last().details == {"round": 1, "experts": [1, 2]}


@pytest.mark.parametrize("letter", ["invitation", "reminder"])
def test_a_second_click_sends_nothing_more(smtp, study, as_modeller, letter):
    round = panel(study, "one")
    email(as_modeller, round, letter)
    assert "Nobody is due" in email(as_modeller, round, letter)
    assert len(smtp.messages) == 1


def test_reminders_go_only_to_those_unfinished(smtp, study, as_modeller):
    round = panel(study, "finished", "revoked", "late")
    finished, revoked, _ = round.seats.all()
    answer_rightly(finished)
    revoke_link(revoked, by="tests")
    assert "Last reminded on" in email(as_modeller, round, "reminder")
    assert "already finished" in email(as_modeller, round, "reminder", seat=finished.pk)
    assert "has been revoked" in email(as_modeller, round, "invitation", seat=revoked.pk)
    assert smtp.recipients == [["late@example.org"]]
    assert smtp.messages[0]["Subject"].startswith("Reminder: Walk-in clinic")
    assert "0 of 6 reports" in smtp.messages[0].get_content()


def test_a_new_link_or_address_is_due_a_new_invitation(smtp, study, as_modeller):
    round = panel(study, "one", "two", "three")
    email(as_modeller, round, "invitation")
    first, second, _ = round.seats.all()
    replace_link(first, by="tests")
    edit_expert(second.expert, name="Ward-2", role="", email="new@example.org", by="tests")
    email(as_modeller, round, "invitation")
    assert smtp.recipients[3:] == [["one@example.org"], ["new@example.org"]]
    assert first.link in smtp.messages[3].get_content()


def test_a_refusal_names_the_expert_and_the_cause_and_stops_nobody_else(smtp, study, as_modeller):
    round = panel(study, "unknown", "spam", "three")
    page = email(as_modeller, round, "invitation")
    assert "Not sent to Ward-1. The mail server refused the address: “550 No such mailbox”." in page
    assert "Not sent to Ward-2. The mail server refused the message: “554 Looks like spam”." in page
    assert smtp.recipients == [["three@example.org"]]
    assert [bool(seat.invited_at) for seat in round.seats.all()] == [False, False, True]


def test_when_the_server_is_down_the_same_button_works_later(smtp, study, as_modeller, settings):
    round, port = panel(study, "one", "two"), settings.EMAIL_PORT
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        settings.EMAIL_PORT = not_listening.getsockname()[1]
        page = email(as_modeller, round, "invitation")
    assert "Not sent to Ward-1 and Ward-2." in page and "refused" in page
    settings.EMAIL_PORT = port
    email(as_modeller, round, "invitation")
    assert len(smtp.messages) == 2


def test_a_mailing_that_runs_out_of_time_says_who_is_left(smtp, study, as_modeller, monkeypatch):
    monkeypatch.setattr(sending, "MOST_SECONDS", -1)
    assert "Not sent to Ward-1. The mail server is slow" in email(
        as_modeller, panel(study, "one"), "reminder"
    )


def test_names_stay_text(smtp, study, as_modeller):
    study.name = "A & E <b>\nBcc: other@example.org"
    study.save()
    expert_named(study, "O'Ward <1>", email="one@example.org")
    email(as_modeller, opened_round(study, ["O'Ward <1>"]), "invitation")
    [message] = smtp.messages
    assert smtp.recipients == [["one@example.org"]]
    assert message["Subject"].startswith("A & E <b> Bcc: other@example.org: can you tell")
    assert message.get_content().startswith("Dear O'Ward <1>,")
    assert "“A & E <b> Bcc: other@example.org”" in message.get_content()


def test_only_an_open_rounds_own_seats_can_be_emailed(smtp, study, as_modeller, as_outsider):
    round, other = panel(study, "one"), opened_round(study, ["Ward-9"])
    address = reverse("round_email", args=[study.slug, round.number])
    assert as_modeller.post(address, {"letter": "reminder", "seat": other.seats.get().pk}).status_code == 404
    assert as_modeller.post(address, {"letter": "other"}).status_code == 400
    assert as_outsider.post(address, {"letter": "reminder"}).status_code == 404
    assert as_modeller.get(address).status_code == 405
    close_round(round, by="tests")
    assert "is not open" in email(as_modeller, round, "invitation")
    assert not smtp.messages


def test_a_review_invites_and_reminds_alike(smtp, study, as_modeller):
    review = opened_review(study, ["Ward-1", "Ward-2"])
    for number in 1, 2:
        expert_named(study, f"Ward-{number}", email=f"ward{number}@example.org")
    first, second = review.seats.all()
    address = reverse("review_email", args=[study.slug, review.number])
    assert "Email 2 invitations" in text_of(as_modeller.get(review.get_absolute_url()))
    as_modeller.post(address, {"letter": "invitation", "seat": first.pk})
    review.seats.filter(pk=first.pk).update(handed_in_at=timezone.now())
    as_modeller.post(address, {"letter": "reminder"})
    assert smtp.recipients == [["ward1@example.org"], ["ward2@example.org"]]
    assert first.link in smtp.messages[0].get_content()
    assert second.link in smtp.messages[1].get_content()


def test_without_a_mail_server_links_are_copied(opened, as_modeller):
    page = text_of(as_modeller.get(opened.get_absolute_url()))
    assert page.count("Email is not set up") == 1
    assert 'name="letter"' not in page
    assert all(seat.link in page for seat in opened.seats.all())
