"""What a closed round says at a glance, on its own page and wherever else its verdict shows."""

import pytest

from reviews.models import Judgment
from reviews.rounds.closing import close_round
from reviews.rounds.session.answering import save_judgment
from simval_site.database.load_study import load_study_file
from simval_site.evidence.dossier.render import render_dossier
from tests.support.bundles import pdf_text
from tests.support.cast import opened_round, signed_in, text_of
from tests.support.clinic import write_clinic
from tests.support.pages import unfolded


@pytest.fixture
def flawed_pass(db, tmp_path):
    """Waits are too long. Six scripted experts get half right, but all catch two reports."""
    study = load_study_file(write_clinic(tmp_path, simulated_wait=18.0), by="tests")
    round = opened_round(study, [f"Ward-{n}" for n in range(6)], each=20, accept_flags=True)
    cards = sorted(round.seal.opened().deck, key=lambda card: card.source)
    for turn, seat in enumerate(round.seats.all()):
        for place, card in enumerate(cards):
            call = "simulated" if place >= 38 or (place + turn) % 2 else "real"
            comment = "Far too long a wait. " * 40 if place >= 38 else ""
            save_judgment(Judgment(seat=seat, report=card.number, call=call, comment=comment))
    close_round(round, by="tests")
    return round


def test_a_pass_is_nowhere_cleaner_than_it_is_and_its_page_is_short(flawed_pass):
    client, study = signed_in("admin", flawed_pass.study, "admin"), flawed_pass.study
    assert flawed_pass.verdict == "indistinguishable"
    page = text_of(client.get(flawed_pass.get_absolute_url()))
    page_one = pdf_text(render_dossier(flawed_pass.version).content).partition("Page 1 of")[0]
    others = [text_of(client.get(study.get_absolute_url() + each)) for each in ("", "rounds/")]
    for text in page, *others, " ".join(page_one.split()):
        assert "2 simulated reports stood out" in text
        assert "the numbers differ" in text
        assert 'good">Indistinguishable' not in text
    assert "verdict good" not in page

    at_first = unfolded(page)
    assert 150 < len(at_first.split()) < 600
    assert at_first.index("give the model away") < at_first.index("What to do next")
    for term in "d′", "AUC", "Holm", "kappa":
        assert term in page
        assert term not in at_first
