import csv
import io

import pytest

from analysis.errors import InputError
from analysis.features.studies.deleting import delete_study
from reviews.lineups.closing import close_lineup
from reviews.lineups.opening import open_lineup
from reviews.lineups.readiness import readiness
from reviews.lineups.results import LineupResults
from reviews.models import Pick
from reviews.panels.experts import erase_expert
from reviews.panels.seats import exclude
from simval_site.database.load_study import load_study_file
from simval_site.evidence.overview.standing import standing
from tests.support.cast import draft_round, signed_in, text_of
from tests.support.clinic import write_clinic
from tests.support.epidemic import REAL, draft_lineup, opened_lineup, outbreak, pick, write_epidemic
from tests.support.pages import unfolded


@pytest.fixture
def with_runs(db, tmp_path):
    return lambda runs: load_study_file(write_epidemic(tmp_path / "other", runs), by="tests")


def test_a_lineup_is_suggested_only_for_one_history_against_runs(study, as_modeller, tmp_path):
    assert "A line-up suits that" in text_of(as_modeller.get("/studies/outbreak/rounds/"))
    clinic = load_study_file(write_clinic(tmp_path / "clinic", paired=True), by="tests")
    page = text_of(signed_in("other", clinic, "admin").get(f"/studies/{clinic.slug}/rounds/"))
    assert "A line-up suits that" not in page


def test_the_result_its_table_and_its_finding(study, as_modeller, scored):
    page = text_of(as_modeller.get(scored.get_absolute_url()))
    assert 'tag bad">Exposed' in text_of(as_modeller.get("/studies/outbreak/rounds/"))
    assert "Exposed" in page and "2 of 3 experts picked the real history from among 20 charts" in page
    table = as_modeller.get(f"{scored.get_absolute_url()}picks.csv").content.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(table)))
    assert len({row["chart"] for row in rows}) == 20
    assert [row["expert"] for row in rows if row["source"] == "real"] == ["Nurse-1", "Nurse-2"]
    assert "'=A smooth fall" in table
    finding = study.findings.get()
    assert (finding.measure.key, finding.origins) == ("in_bed", "2 comments")
    assert "who picked <strong>the real history" in text_of(as_modeller.get(finding.get_absolute_url()))


def test_later_edits_do_not_change_an_open_lineup(study, client, lineup):
    link = f"/line-up/{lineup.seats.first().token}/"
    before = client.get(link).content
    study.measures.update(label="Renamed", decimals=3)
    assert client.get(link).content == before
    with pytest.raises(InputError, match="already open"):
        open_lineup(lineup, by="tests")


@pytest.mark.parametrize(("found", "outlook"), [(True, "bad"), (False, "open")])
def test_the_overview_counts_a_lineup_against_a_model_and_never_for_it(study, lineup, found, outlook):
    for seat in lineup.seats.all():
        pick(seat, real=found)
    close_lineup(lineup, by="tests")
    evidence = standing(lineup.version).turing_test
    assert evidence.outlook == outlook and "line-up" in evidence.verdict


def test_too_few_runs_are_said_before_opening_and_give_no_verdict(with_runs):
    study = with_runs([outbreak(run, 10) for run in range(9)])
    lineup = draft_lineup(study)
    warning = readiness(lineup).no_verdict
    assert "at least 19 runs" in warning and "an alpha of 0.1" in warning
    open_lineup(lineup, by="tests")
    for seat in lineup.seats.all():
        pick(seat, real=True)
    close_lineup(lineup, by="tests")
    assert (lineup.verdict, lineup.score["p_value"]) == ("no verdict", 0.1)
    assert readiness(draft_lineup(study, alpha=0.1)).no_verdict == ""


def test_histories_of_unequal_length_are_all_cut_to_what_they_share(with_runs):
    study = with_runs([outbreak(0)[:11], [*outbreak(1), 0, 0], *map(outbreak, range(2, 19))])
    design = opened_lineup(study).seal.opened()
    assert {len(history) for history in design.charts.histories} == {11} and len(design.runs) == 20
    assert design.real_history().values == tuple(REAL[:11])
    assert "only the 11 of the real history’s 14 periods" in design.cautions[0]


@pytest.mark.parametrize(
    ("runs", "words"),
    [([REAL], "needs several runs"), ([REAL, REAL[:2]], "2 periods in common")],
)
def test_data_that_make_no_lineup_say_what_would(with_runs, runs, words):
    with pytest.raises(InputError, match=words):
        opened_lineup(with_runs(runs))


def test_giveaways_in_the_data_are_named(with_runs):
    study = with_runs([[value + 0.5 for value in REAL]] * 19)
    study.measures.update(decimals=1)
    with pytest.raises(InputError, match="Show In bed with no decimals"):
        opened_lineup(study)
    study.measures.update(decimals=0)
    [copies] = opened_lineup(study).seal.opened().cautions
    assert "18 runs repeat another" in copies


def test_erasing_an_expert_keeps_the_result_and_stops_their_links(study, client, as_modeller, scored):
    seat, draft = scored.seats.first(), draft_lineup(study)
    erase_expert(seat.expert, by="tests")
    page = text_of(as_modeller.get(scored.get_absolute_url()))
    assert "Nurse-1" not in page and "2 of 3 experts" in page
    assert client.get(f"/line-up/{seat.token}/").status_code == 404 and draft.seats.count() == 2


def test_the_command_line(with_runs, simval):
    study = with_runs([outbreak(run, 10) for run in range(9)])
    opening = ("lineup", "open", "outbreak", "--expert", "Nurse-1")
    assert "--comments-only" in simval.refusal(*opening)
    assert "The study has: in_bed" in simval.refusal(*opening, "--measure", "beds")
    assert not study.lineups.exists()
    opened = simval.json(*opening, "--alpha", "0.1")
    seat = study.lineups.get().seats.get()
    assert opened["links"] == [{"expert": "Nurse-1", "url": seat.link}]
    assert "not closed" in simval.refusal("lineup", "export", opened["lineup"])
    pick(seat, real=True)
    score = simval.json("lineup", "close", opened["lineup"])
    assert (score["verdict"], score["p_value"]) == ("exposed", 0.1)
    assert len(simval.json("lineup", "export", opened["lineup"])["picks"]) == 10


def test_a_lineup_is_emailed_to_those_who_have_not_picked(smtp, study, as_modeller, lineup):
    study.experts.update(email="nurse@example.org")
    done, *waiting = lineup.seats.all()
    pick(done, real=True)
    as_modeller.post(f"{lineup.get_absolute_url()}email/", {"letter": "invitation"})
    for seat, message in zip(waiting, smtp.messages, strict=True):
        assert seat.link in message.get_content() and "which chart" in message["Subject"]


def test_a_study_with_a_lineup_can_be_deleted(study, scored):
    delete_study(study)
    assert not Pick.objects.exists()


def test_a_round_that_cannot_pass_on_one_history_points_to_a_lineup(study, as_modeller, simval):
    assert "Plan a line-up" in text_of(as_modeller.get(draft_round(study).get_absolute_url()))
    _, text, _ = simval("round", "open", "outbreak", "--reports", 6, "--expert=A", "--expert=B", "--dry-run")
    assert "simval lineup open" in " ".join(text.split())


def test_an_exclusion_is_said_beside_the_verdict(lineup):
    *finders, other = lineup.seats.all()
    for seat in lineup.seats.all():
        pick(seat, real=seat in finders)
    exclude(other, "Looked it up", by="tests")
    close_lineup(lineup, by="tests")
    assert LineupResults(lineup).cautions() == ["Excluded before closing, and not counted: 1 expert."]


def test_reshaping_the_output_does_not_put_a_lineup_out_of_date(study, scored):
    output = study.versions.get().output()
    type(output).objects.filter(pk=output.pk).update(fingerprint="0" * 64)
    assert standing(study.versions.get()).turing_test.verdict == "Exposed in a line-up"
    output.files.update(sha256="0" * 64)
    assert standing(study.versions.get()).turing_test.verdict.endswith("(on earlier output)")


def test_the_result_is_short_however_much_was_written(study, as_modeller):
    lineup = opened_lineup(study)
    for seat in lineup.seats.all():
        pick(seat, real=True, comment="It peaks too soon. " * 80 + "Last words.")
    close_lineup(lineup, by="tests")
    page = text_of(as_modeller.get(lineup.get_absolute_url()))
    at_first = unfolded(page)
    assert (
        len(at_first.split()) < 600 and "It peaks too soon" in at_first and "Go to the findings" in at_first
    )
    assert page.count("Last words.") == 3
