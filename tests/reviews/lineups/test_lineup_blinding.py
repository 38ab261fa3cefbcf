"""Nothing that an expert's browser receives may depend on which chart is real, except the values."""

import json
import re

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from analysis.errors import InputError
from analysis.jsonable import fingerprint
from reviews.lineups.closing import close_lineup
from reviews.lineups.draw import draw_lineup
from reviews.lineups.readiness import readiness
from reviews.lineups.results import LineupResults
from reviews.lineups.seating import seat_in_lineup
from reviews.lineups.session.answering import hand_in
from reviews.panels.experts import expert_named
from reviews.panels.seats import NeedsReason
from reviews.rounds.closing import close_round
from reviews.rounds.paper.deck import deck_pdf
from reviews.rounds.seating import seat_expert
from tests.support.bundles import pdf_text
from tests.support.cast import opened_round, text_of
from tests.support.epidemic import REAL, draft_lineup, opened_lineup, pick, position_of_the_real


def walk(seat):
    """Every response up to handing in, with its headers."""
    client, start = Client(), f"/line-up/{seat.token}/"
    client.cookies["simval_browser"] = "b" * 32
    responses = [
        client.get(start),
        client.post(f"{start}charts/", {"comment": "No pick"}),
        client.post(f"{start}charts/", {"pick": 3}),
        client.get(start),
        client.get(f"{start}charts/"),
    ]
    return [(each.status_code, sorted(each.headers.items()), each.content) for each in responses]


def test_with_another_chart_as_the_real_one_every_byte_is_the_same(lineup):
    seat = lineup.seats.first()
    before = walk(seat)
    seat.picks.all().delete()
    runs = lineup.seal.design["runs"]
    lineup.seal.design["runs"] = runs[7:] + runs[:7]
    lineup.seal.save()
    assert walk(seat) == before


def test_an_open_lineups_pages_never_read_the_key(lineup):
    seat = lineup.seats.first()
    with CaptureQueriesContext(connection) as queries:
        pages = b"".join(content for *_, content in walk(seat)).decode()
    assert queries and not [query for query in queries if "lineupseal" in query["sql"]]
    words = re.sub(r' d="[^"]*"', "", pages).replace(seat.token, "")
    assert not re.search(r"\b70\d\d\b|\.csv|\bv1\b", words)


def test_charts_differ_only_in_their_line(client, lineup):
    page = text_of(client.get(f"/line-up/{lineup.seats.first().token}/"))
    charts = re.findall(r"<svg.*?</svg>", page)
    line, summary = r' d="M[^"]*L[^"]*"', r'aria-label="[^"]*"'
    assert len(charts) == len(set(charts)) == 20
    assert len({re.sub(f"{line}|{summary}", "", chart) for chart in charts}) == 1


def test_each_expert_has_an_order_of_their_own_which_is_kept(study, client, lineup):
    seat_in_lineup(lineup, expert_named(study, "Latecomer"), by="tests")
    seats = list(lineup.seats.all())
    assert len({tuple(seat.order) for seat in seats}) == 4
    for seat in seats:
        assert sorted(seat.order) == list(range(1, 21))
        page = text_of(client.get(f"/line-up/{seat.token}/"))
        assert f"Chart {position_of_the_real(seat)}. Starts at {REAL[0]} and ends at {REAL[-1]}." in page


def test_the_real_history_takes_each_number_and_each_run_has_its_turn():
    draws = [draw_lineup(map(str, range(38)), str(seed)) for seed in range(2000)]
    for number in range(20):
        assert 65 < sum(draw[number] is None for draw in draws) < 135  # 100, give or take 10
    for run in map(str, range(38)):
        assert 910 < sum(run in draw for draw in draws) < 1090  # 1,000, give or take 22


def test_members_see_only_progress_until_it_closes(study, as_modeller, lineup):
    pick(lineup.seats.first(), real=True, comment="It peaks sooner.")
    base = f"/studies/{study.slug}/"
    pages = [text_of(as_modeller.get(url)) for url in (lineup.get_absolute_url(), base, f"{base}findings/")]
    log = json.dumps(list(study.events.values_list("details", flat=True)))
    assert "1 of 3 experts has picked" in pages[0]
    for secret in "peaks sooner", lineup.seal.salt, lineup.seal.opened().seed:
        assert secret not in "".join(pages) + log
    assert as_modeller.get(f"{lineup.get_absolute_url()}picks.csv").status_code == 404
    assert lineup.fingerprint == fingerprint([lineup.seal.salt, lineup.seal.design])


def test_whoever_has_met_the_history_cannot_be_asked_to_find_it_again(study, lineup):
    second = draft_lineup(study, ["Nurse-1", "Newcomer"])
    [todo] = readiness(second).todos
    assert todo.text.startswith("Nurse-1 has been shown this real history in line-up 1")
    third = opened_lineup(study, ["Another"])
    with pytest.raises(InputError, match="Nurse-2 has been shown"):
        seat_in_lineup(third, expert_named(study, "Nurse-2"), by="tests")


def test_the_key_waits_while_its_expert_judges_a_round(study, client, scored):
    link = f"/line-up/{scored.seats.first().token}/"
    assert "was the real one" in text_of(client.get(link))
    opened_round(study, ["Nurse-1"], accept_flags=True)
    page = text_of(client.get(link))
    assert "was the real one" not in page and "<svg" not in page


def test_a_rounds_key_waits_while_its_expert_judges_a_lineup(study, client):
    round = opened_round(study, ["Nurse-1"], accept_flags=True)
    close_round(round, by="tests")
    link, lineup = f"/judge/{round.seats.get().token}/", opened_lineup(study, ["Nurse-1"])
    assert "<table" not in text_of(client.get(link))
    pick(lineup.seats.get(), real=False)
    hand_in(lineup.seats.get())
    assert "<table" in text_of(client.get(link))


def test_whoever_has_seen_the_key_joins_a_round_on_that_history_only_with_a_reason(study, scored):
    round = opened_round(study, ["Newcomer"], accept_flags=True)
    with pytest.raises(NeedsReason):
        seat_expert(round, scored.seats.first().expert, by="tests")


def test_a_rounds_labelled_examples_wait_while_its_expert_judges_a_lineup(study, client, lineup):
    round = opened_round(study, ["Nurse-1", "Newcomer"], practice_count=1, accept_flags=True)
    judging, other = round.seats.all()

    def sees_examples(seat):
        page, paper = text_of(client.get(f"/judge/{seat.token}/")), pdf_text(deck_pdf(seat))
        return 'class="report"' in page, "Example: real" in paper

    assert (sees_examples(judging), sees_examples(other)) == ((False, False), (True, True))
    pick(lineup.seats.first(), real=True)
    hand_in(lineup.seats.first())
    assert sees_examples(judging) == (True, True)
    close_lineup(lineup, by="tests")
    assert "1 expert had met figures from this history in round 1" in str(LineupResults(lineup).cautions())


def test_whoever_is_judging_reports_from_the_history_sits_only_afterwards_and_with_a_caution(study, lineup):
    round = opened_round(study, ["Ward-1"], accept_flags=True)
    draft = draft_lineup(study, ["Ward-1"])
    [todo] = readiness(draft).todos
    assert todo.text.startswith("Ward-1 is judging reports from this history in round 1")
    with pytest.raises(InputError, match="Ward-1 is judging"):
        seat_in_lineup(lineup, expert_named(study, "Ward-1"), by="tests")
    close_round(round, by="tests")
    state = readiness(draft)
    assert not state.todos and "1 expert had met figures" in state.warnings[0]


def test_the_key_waits_while_colleagues_look_for_the_same_history(study, client, scored):
    link = f"/line-up/{scored.seats.first().token}/"
    second = opened_lineup(study, ["Colleague"])
    assert "<svg" not in text_of(client.get(link))
    close_lineup(second, by="tests")
    assert "was the real one" in text_of(client.get(link))
