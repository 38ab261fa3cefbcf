import pytest

from analysis.errors import InputError
from analysis.models import Version
from reviews.rounds.closing import close_round
from tests.support.cast import opened_round


def keys(cards, paired):
    return {card.period.key if paired else (card.source, card.period.key) for card in cards}


@pytest.mark.parametrize("paired", [False, True])
def test_practice_reports_never_label_a_report_of_an_open_deck(study, paired):
    """The panel has met all 40 periods, so nothing else would keep those of the open deck out."""
    Version.objects.update(paired=paired)
    each = 10 if paired else 20
    close_round(opened_round(study, each=2 * each, accept_flags=True), by="tests")
    first = opened_round(study, each=each, accept_flags=True).seal.opened()
    second = opened_round(study, each=2, practice_count=3, accept_flags=True).seal.opened()
    assert len(second.practice) == 6
    assert not keys(second.practice, paired) & keys(first.deck, paired)


@pytest.mark.parametrize("paired", [False, True])
def test_a_round_waits_if_its_practice_reports_could_only_come_from_an_open_deck(study, paired):
    Version.objects.update(paired=paired)
    each = 10 if paired else 20
    opened_round(study, each=each, accept_flags=True)
    with pytest.raises(InputError, match="Practice reports are labelled"):
        opened_round(study, each=each, practice_count=1, accept_flags=True)
