import re
from io import BytesIO

import pytest
from django.urls import reverse
from pypdf import PdfReader

from reviews.models import Seal
from reviews.panels.seats import revoke_link
from reviews.rounds.paper.deck import deck_pdf
from simval_site.database.load_study import load_study_file
from tests.support.cast import answer_rightly, opened_round
from tests.support.clinic import write_clinic


def fetch(client, seat):
    return client.get(reverse("paper_deck", args=[seat.round.study.slug, seat.round.number, seat.pk]))


def pages_of(pdf):
    return [page.extract_text() for page in PdfReader(BytesIO(pdf), strict=True).pages]


def test_the_deck_has_the_briefing_examples_reports_in_the_experts_order_and_a_sheet(study, as_modeller):
    round = opened_round(study, practice_count=1, briefing="Think of <b>winter</b>.", split_disclosed=True)
    for seat in round.seats.all():
        briefing, *pages = pages_of(fetch(as_modeller, seat).content)
        for words in f"For {seat}", "Think of <b>winter</b>.", "3 are real and 3 are simulated":
            assert words in briefing
        assert {page.splitlines()[0] for page in pages[:2]} == {"Example: real", "Example: simulated"}
        for position, page in enumerate(pages[2:8], start=1):
            online = as_modeller.get(f"/judge/{seat.token}/{position}/").content.decode()
            figures = re.findall(r'class="value">([\d.,]+)', online)
            assert page.startswith(f"Report {position} of 6")
            assert figures == re.findall(r"^([\d.,]+)", page, re.MULTILINE)[: len(figures)] != []
        sheet = "".join(pages[8:])
        assert [sheet.count(words) for words in ("Simulated", "Fairly sure", "Average wait", "Why")] == [
            6
        ] * 4
        assert seat.token not in briefing + "".join(pages)


def test_the_deck_needs_no_key_and_shows_no_answers(opened):
    seat = opened.seats.first()
    before = deck_pdf(seat)
    answer_rightly(seat, "a telling remark")
    Seal.objects.all().delete()
    assert deck_pdf(opened.seats.first()) == before
    assert PdfReader(BytesIO(before)).metadata == {"/Title": "Walk-in clinic: Round 1"}


@pytest.mark.django_db
def test_swapping_which_data_is_real_changes_not_a_byte(tmp_path):
    """Every period is in both decks, and is put at the same position, with the opposite source."""
    pdfs, keys = [], []
    for name in "plain", "swapped":
        study = load_study_file(write_clinic(tmp_path / name, days=4, swapped=name == "swapped"), by="tests")
        round = opened_round(study, each=4, accept_flags=True)
        seat = round.seats.first()
        seat.order = [copy.number for copy in sorted(round.reports.all(), key=lambda copy: str(copy.content))]
        pdfs.append(deck_pdf(seat))
        keys.append([round.seal.opened().key()[number] for number in seat.order])
    assert all(one != other for one, other in zip(*keys, strict=True))
    assert pdfs[0] == pdfs[1]


def test_only_members_print_and_only_for_a_live_seat(opened, draft, as_modeller, as_outsider):
    seat = opened.seats.first()
    assert fetch(as_outsider, seat).status_code == 404
    revoke_link(seat, by="tests")
    assert [fetch(as_modeller, each).status_code for each in (seat, draft.seats.first())] == [302, 302]
