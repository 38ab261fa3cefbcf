import csv
import io

from django.db import connection
from django.test.utils import CaptureQueriesContext

from reviews.panels.experts import expert_named
from reviews.rounds.seating import seat_expert
from tests.support.cast import answer_rightly, opened_round, text_of

ROUNDS = "/studies/walk-in-clinic/rounds/"


def design(study, **changes):
    usual = {"real_count": 4, "simulated_count": 4, "practice_count": 0, "margin": 0.15, "alpha": 0.05}
    return {"version": study.versions.get().pk, "real": study.datasets.real().get().pk, **usual, **changes}


def test_a_round_is_planned_opened_and_closed(study, as_modeller):
    draft = as_modeller.post(f"{ROUNDS}new/", design(study), follow=True)
    assert "Add at least one expert." in text_of(draft)
    assert "chance of passing a perfect model" in text_of(draft)
    ready = as_modeller.post(f"{ROUNDS}1/panel/", {"name": "Ward-1", "role": "Sister"}, follow=True)
    assert "Ready to open" in text_of(ready)
    opened = as_modeller.post(f"{ROUNDS}1/open/", follow=True)
    seat = study.rounds.get().seats.get()
    assert f"http://127.0.0.1:8000/judge/{seat.token}/" in text_of(opened)
    assert "Ward-1: 0 of 8" in text_of(as_modeller.get(f"{ROUNDS}1/close/"))
    answer_rightly(seat, "<i>Too calm</i>")
    results = text_of(as_modeller.post(f"{ROUNDS}1/close/", follow=True))
    assert "Distinguishable" in results
    assert "&lt;i&gt;Too calm&lt;/i&gt;" in results


def test_a_bad_design_keeps_what_was_typed(study, as_modeller):
    page = text_of(as_modeller.post(f"{ROUNDS}new/", design(study, margin=15, briefing="Long words")))
    assert "less than or equal to 0.3" in page
    assert "Long words" in page
    assert not study.rounds.exists()


def test_a_stale_design_form_cannot_change_an_open_round(study, opened, as_modeller):
    assert "already open" in text_of(as_modeller.post(f"{ROUNDS}1/design/", design(study, margin=0.3)))
    assert study.rounds.get().margin == 0.15


def test_adding_an_expert_who_met_the_deck_asks_for_a_reason(study, as_modeller):
    opened_round(study, ("Veteran",), each=40)
    round = opened_round(study)
    assert 'name="seen_because"' in text_of(as_modeller.post(f"{ROUNDS}2/panel/", {"name": "Veteran"}))
    as_modeller.post(f"{ROUNDS}2/panel/", {"name": "Veteran", "seen_because": "Long ago"})
    assert round.seats.last().seen_because == "Long ago"


def test_excluding_needs_a_reason(opened, as_modeller):
    address = f"{ROUNDS}1/panel/{opened.seats.first().pk}/exclude/"
    assert "This field is required" in text_of(as_modeller.post(address, {"reason": " "}))
    assert "Excluded" in text_of(as_modeller.post(address, {"reason": "Built the model"}, follow=True))


def test_the_export_holds_each_final_judgment_with_formulas_disarmed(closed, as_modeller):
    closed.seats.first().judgments.update(comment="=1+1")
    response = as_modeller.get(f"{ROUNDS}1/judgments.csv")
    rows = list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))
    assert len(rows) == 16
    assert all(row["call"] == row["source"] for row in rows)
    assert {row["comment"] for row in rows if row["expert"] == "Ward-1"} == {"'=1+1"}
    assert {row["cues"] for row in rows} == {"", "Average wait"}


def test_charts_and_tables_can_be_downloaded(closed, as_modeller):
    chart, table, missing = (
        as_modeller.get(f"{ROUNDS}1/?download=score-{part}") for part in ("chart-0", "table-1", "table-99")
    )
    assert (chart["Content-Type"], chart.content[:5]) == ("image/svg+xml", b"<?xml")
    assert "Ward-1,8 of 8" in text_of(table)
    assert missing.status_code == 404


def test_queries_do_not_grow_with_experts_or_rounds(study, opened, as_modeller):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            for address in ROUNDS, f"{ROUNDS}1/":
                assert as_modeller.get(address).status_code == 200
        return len(captured)

    before = queries()
    for number in range(5):
        answer_rightly(seat_expert(opened, expert_named(study, f"Extra-{number}"), by="tests"))
    opened_round(study)
    assert queries() == before
