import pytest

from analysis.errors import InputError
from analysis.explain.turing_proposal import out_of_reach_text
from analysis.stats.turing.decks import Deck, Supply
from analysis.stats.turing.planning import plan_round
from analysis.stats.turing.proposal import assess_deck, propose_deck


@pytest.mark.parametrize("supply", [Supply(99, 99), Supply(10, 300), Supply(300, 12), Supply(30, 30, True)])
def test_the_deck_fits_the_periods_and_the_time_and_has_controls(supply):
    deck = propose_deck(supply, minutes=20).chosen.deck
    assert deck.real <= supply.real
    assert deck.simulated <= supply.simulated
    assert deck.size <= (30 if supply.matched else 20 * 60 / 25)
    assert 4 <= deck.controls <= deck.size / 6


def test_with_few_real_periods_it_deals_more_simulated_ones():
    deck = propose_deck(Supply(10, 300), controls=False, minutes=17).chosen.deck
    assert deck == Deck(10, 30, 0)


def test_a_deck_too_small_to_pass_spends_no_periods_on_controls():
    assert propose_deck(Supply(5, 5)).chosen.deck == Deck(5, 5, 0)


def test_what_is_said_to_bring_a_pass_within_reach_does():
    proposal = assess_deck(Deck(5, 5), Supply(12, 12), experts=2)
    assert not proposal.chosen.within_reach
    assert proposal.remedies
    for remedy in proposal.remedies:
        again = plan_round(
            real=remedy.deck.real, simulated=remedy.deck.simulated, experts=remedy.experts, seed=9
        )
        assert again.passes_good_model > 0.6
    assert "more simulated periods" in out_of_reach_text(proposal)


def test_nothing_is_said_of_a_deck_that_can_pass():
    assert out_of_reach_text(propose_deck(Supply(99, 99))) == ""


@pytest.mark.parametrize(
    ("supply", "given", "words"),
    [
        (Supply(1, 99), {}, "at least two real and two simulated"),
        (Supply(3, 3, True), {}, "dealt only once"),
        (Supply(9, 9), {"minutes": 1}, "at least 2 minutes"),
        (Supply(9, 9), {"experts": 0}, "at least one expert"),
    ],
)
def test_what_cannot_be_planned_says_why(supply, given, words):
    with pytest.raises(InputError, match=words):
        propose_deck(supply, **given)
