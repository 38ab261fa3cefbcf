"""Decks of a model that was run several times over the same days."""

from collections import Counter

import pytest

from analysis.errors import InputError
from analysis.features.studies.saving import set_role
from analysis.stats.turing.decks import Deck
from analysis.tables.recipe import PeriodData
from reviews.panels.experts import expert_named
from reviews.panels.seats import NeedsReason
from reviews.panels.seen_periods import SeenPeriods, outside_decks
from reviews.records.layout import Layout
from reviews.records.style import Style
from reviews.rounds.closing import close_round
from reviews.rounds.controls import Alterer
from reviews.rounds.dealing import Stock, deal
from reviews.rounds.overlap import shares_periods
from reviews.rounds.readiness import readiness
from reviews.rounds.seating import seat_expert
from simval_site.database.load_study import load_study_file
from tests.support.bundles import exported, verified
from tests.support.cast import answer_rightly, draft_round, opened_round, text_of
from tests.support.clinic import days_csv, write_clinic

NO_CONTROLS = Alterer(Style(Layout("", ()), {}, {}, {}), (), ())
UNWORN = {"real": {}, "simulated": {}}


def study_with_runs(folder, *, days=12, seeds=(2, 3, 4), paired=True):
    path = write_clinic(folder, days=days, paired=paired)
    lines = ["rep,day,mean_wait,patients,morning,afternoon"]
    for number, seed in enumerate(seeds):
        lines += [f"trial-{number},{line}" for line in days_csv(seed, 12.0, days).splitlines()[1:]]
    (folder / "runs.csv").write_text("\n".join(lines))
    path.write_text(path.read_text() + 'run = "rep"\n')
    return load_study_file(path, by="tests")


def days_of(cards):
    return [card.period.period for card in cards]


def dealt(seed, *, paired, deck):
    real = [PeriodData(f"d{day}", {}) for day in range(6)]
    runs = [PeriodData(f"{run} / {day.key}", {}, run=run, period=day.key) for run in "abc" for day in real]
    stock = Stock(real, runs, paired=paired)
    return deal(stock, deck, practice=0, wear=UNWORN, seed=str(seed), alterer=NO_CONTROLS)


def test_a_matched_day_is_dealt_once_and_each_run_is_as_likely():
    decks = [dealt(seed, paired=True, deck=Deck(3, 3)) for seed in range(300)]
    assert all(len(set(days_of(deck))) == 6 for deck in decks)
    runs = Counter(card.period.run for deck in decks for card in deck if card.source == "simulated")
    # Each count is binomial(900, 1/3), with a standard deviation of 14.
    assert set(runs) == set("abc")
    assert all(abs(times - 300) < 56 for times in runs.values())


def test_unmatched_runs_repeat_a_day_only_once_every_day_has_had_a_turn():
    for seed in range(20):
        cards = [card for card in dealt(seed, paired=False, deck=Deck(2, 8)) if card.source == "simulated"]
        assert sorted(Counter(days_of(cards)).values()) == [1, 1, 1, 1, 2, 2]


def test_the_supply_is_of_days_and_not_of_runs(db, tmp_path):
    with pytest.raises(InputError, match="need 14 paired periods, and the data hold 12"):
        opened_round(study_with_runs(tmp_path), each=7)


def test_no_other_run_of_a_dealt_day_is_shown_with_a_label(db, tmp_path):
    study = study_with_runs(tmp_path)
    first = opened_round(study, each=2, control_count=1).seal.opened()
    free = outside_decks([first], study.versions.get().output().periods(), matched=True)
    assert len(free) == 3 * (12 - 5)
    assert not {period.period for period in free} & set(days_of(first.deck))
    second = opened_round(study, ["Other"], each=2, practice_count=1).seal.opened()
    assert not set(days_of(second.practice)) & set(days_of(first.deck))


def test_having_met_one_run_of_a_day_is_having_met_them_all(db, tmp_path):
    study = study_with_runs(tmp_path, days=6)
    first = opened_round(study, ["Ward-1"], accept_flags=True)
    periods = study.versions.get().output().periods()
    assert len(SeenPeriods(list(study.experts.all())).among("simulated", periods)) >= 3 * 3
    close_round(first, by="tests")
    assert any(flag.code.startswith("seen") for flag in readiness(draft_round(study, ["Ward-1"])).flags)
    second = opened_round(study, ["Other"], accept_flags=True)
    assert shares_periods(first.seal.opened(), [second.seal.opened()])
    with pytest.raises(NeedsReason):
        seat_expert(second, expert_named(study, "Ward-1"), by="tests")


@pytest.mark.parametrize("paired", [True, False])
def test_the_run_never_shows_and_the_deck_verifies(db, tmp_path, client, paired):
    study = study_with_runs(tmp_path, paired=paired)
    round = opened_round(study, control_count=2, practice_count=1)
    link = f"/judge/{round.seats.first().token}/"
    pages = [client.get(link), *(client.get(f"{link}{n}/") for n in range(1, 9))]
    assert not any("trial-" in text_of(page) for page in pages)
    answer_rightly(round.seats.first())
    close_round(round, by="tests")
    outcome = verified(exported(study))
    assert not outcome.differences
    assert not [text for text in outcome.not_checked if text.startswith("Round")]


def flags_of(study):
    return [flag.code.partition(":")[0] for flag in readiness(draft_round(study)).flags]


def test_equal_runs_matter_only_where_a_deck_could_draw_both(db, tmp_path):
    assert flags_of(study_with_runs(tmp_path / "matched", days=30, seeds=(2, 2, 3))) == []
    unmatched = study_with_runs(tmp_path / "unmatched", days=30, seeds=(2, 2, 3), paired=False)
    assert flags_of(unmatched) == ["duplicates-runs"]


def test_the_audit_gives_no_all_clear_with_nothing_to_look_at(db, tmp_path, admin_client, admin_user):
    path = write_clinic(tmp_path, paired=True)
    (tmp_path / "runs.csv").write_text((tmp_path / "runs.csv").read_text().replace("2025-", "2024-"))
    study = load_study_file(path, by="tests")
    set_role(study, admin_user, "admin", by="tests")
    page = text_of(admin_client.get(draft_round(study).get_absolute_url()))
    assert "had nothing to look at" in page
    assert "No difference of form" not in page
