import hashlib
import json

import pytest

from analysis.errors import InputError
from analysis.features.studies.measures import save_measure
from analysis.models import Version
from reviews.models import Seal
from reviews.panels.states import discard_draft
from reviews.rounds import drafting
from reviews.rounds.opening import open_round
from reviews.rounds.readiness import readiness
from simval_site.database.load_study import load_study_file
from tests.support.cast import draft_round, opened_round, text_of
from tests.support.clinic import write_clinic


def periods_of(round):
    design = round.seal.opened()
    return {(card.source, card.period.key) for card in design.deck + design.practice}


def test_the_todo_list_is_the_gate(study):
    round = draft_round(study, experts=(), real_count=41)
    obstacles = readiness(round).obstacles
    assert "need 41 real periods, and the data hold 40" in obstacles[0]
    assert obstacles[1] == "Add at least one expert."
    with pytest.raises(InputError) as refusal:
        open_round(round, by="tests")
    assert all(obstacle in str(refusal.value) for obstacle in obstacles)
    assert not Seal.objects.exists()


def test_a_version_needs_its_output(study):
    Version.objects.create(study=study, name="v2")
    assert readiness(draft_round(study)).obstacles == ["Upload the output of version v2."]


@pytest.mark.django_db
def test_paired_periods_are_counted_once(tmp_path):
    study = load_study_file(write_clinic(tmp_path / "clinic", paired=True), by="tests")
    assert not readiness(draft_round(study, each=20)).obstacles
    assert "need 42 paired periods" in readiness(draft_round(study, each=21)).obstacles[0]


def test_a_round_opens_once(opened):
    with pytest.raises(InputError, match="already open"):
        open_round(opened, by="tests")


def test_an_open_round_cannot_be_redesigned_or_discarded(opened):
    opened.margin = 0.3
    for change in drafting.save_draft, discard_draft:
        with pytest.raises(InputError, match="already open"):
            change(opened)


def test_each_expert_has_their_own_order(study):
    orders = [seat.order for seat in opened_round(study, ("A", "B", "C"), each=10).seats.all()]
    assert all(sorted(order) == list(range(1, 21)) for order in orders)
    assert len({tuple(order) for order in orders}) == 3


def test_the_fingerprint_is_the_salted_hash_of_the_whole_design(opened):
    seal = Seal.objects.get()
    text = json.dumps([seal.salt, seal.design], sort_keys=True, separators=(",", ":"))
    assert opened.fingerprint == hashlib.sha256(text.encode()).hexdigest()
    assert {"deck", "style", "alpha", "margin", "seed"} <= seal.design.keys()


def test_later_edits_to_the_study_leave_the_deck_alone(client, study, opened):
    measure = study.measures.first()
    measure.label = "Renamed"
    save_measure(measure, by="tests")
    page = text_of(client.get(f"/judge/{opened.seats.first().token}/1/"))
    assert ("Average wait" in page, "Renamed" in page) == (True, False)


def test_a_second_round_draws_periods_that_its_panel_has_not_met(study):
    first = opened_round(study, each=18, practice_count=2)
    assert not periods_of(first) & periods_of(opened_round(study, each=20))


def test_too_few_unmet_periods_is_a_flag_that_needs_a_reason(study):
    opened_round(study, each=30)
    assert not readiness(draft_round(study, ("Newcomer",), each=20)).flags
    round = draft_round(study, real_count=11)
    (flag,) = readiness(round).open_flags
    assert "has met all but 10" in flag.text
    with pytest.raises(InputError, match="has met all but 10"):
        open_round(round, by="tests")
    drafting.accept_flags(round, [flag.code], "A year has passed")
    open_round(round, by="tests")
    assert [(each.text, each.reason) for each in round.seal.opened().flags] == [
        (flag.text, "A year has passed")
    ]


def test_a_design_does_not_list_the_deck_of_a_round_that_is_still_open(study, opened):
    assert opened.seal.opened().wear is not None
    assert opened_round(study).seal.opened().wear is None
