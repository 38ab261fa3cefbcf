from collections import Counter

from reviews.records.round_design import MET_BY_OTHERS, MET_BY_PANEL
from reviews.rounds.draw import draw_deck

KEYS = [f"day {n}" for n in range(12)]
UNWORN = {"real": {}, "simulated": {}}


def draw(seed, *, paired=False, practice=0, wear=UNWORN, counts=(3, 3), keys=(KEYS, KEYS)):
    sources = ("real", "simulated")
    by_source = [dict(zip(sources, each, strict=True)) for each in (keys, counts)]
    return draw_deck(*by_source, practice=practice, paired=paired, wear=wear, seed=str(seed))


def test_the_deck_has_the_planned_split_and_practice_comes_from_outside_it():
    deck, practice = draw(1, practice=2, counts=(3, 5))
    assert Counter(source for source, _ in deck) == {"real": 3, "simulated": 5}
    assert Counter(source for source, _ in practice) == {"real": 2, "simulated": 2}
    assert len({*deck, *practice}) == 12


def test_a_paired_period_enters_once_and_only_if_both_sources_have_it():
    for seed in range(50):
        deck, practice = draw(seed, paired=True, practice=1, keys=(KEYS[:10], KEYS[2:]))
        assert sorted(key for _, key in deck + practice) == sorted(KEYS[2:10])


def test_neither_a_reports_number_nor_its_period_tells_its_source():
    decks = [draw(seed, paired=True, keys=(KEYS[:6], KEYS[:6]))[0] for seed in range(2000)]
    by_number = Counter(n for deck in decks for n, (source, _) in enumerate(deck) if source == "real")
    by_period = Counter(key for deck in decks for source, key in deck if source == "real")
    # Each count is binomial(2000, 1/2), with a standard deviation of 22.
    assert len(by_number) == len(by_period) == 6
    assert all(abs(times - 1000) < 90 for times in [*by_number.values(), *by_period.values()])


def test_fresh_periods_go_first_and_those_the_panel_met_go_last():
    wear = {
        "real": dict.fromkeys(KEYS[:6], MET_BY_PANEL),
        "simulated": dict.fromkeys(KEYS[6:9], MET_BY_OTHERS),
    }
    for seed in range(20):
        assert {key for _, key in draw(seed, paired=True, wear=wear)[0]} == set(KEYS[6:])
        assert not {("simulated", key) for key in KEYS[6:9]} & set(draw(seed, wear=wear)[0])


def test_the_seed_alone_decides_the_deck():
    assert draw(7) == draw(7, keys=(KEYS[::-1], KEYS[::-1])) != draw(8)
