import pytest

from reviews.models import Expert, Round
from tests.support.cast import answer_rightly, opened_round

OPEN = ("round", "open", "walk-in-clinic", "--expert", "Ward-1", "--expert", "=Ward, 2")


def test_open_close_and_export_agree_with_score(simval, client, study, tmp_path):
    opened = simval.json(*OPEN, "--reports", 10)
    assert [link["expert"] for link in opened["links"]] == ["Ward-1", "=Ward, 2"]
    for link, answered in zip(opened["links"], (7, 2), strict=True):
        for position in range(1, answered + 1):
            call = "real" if position % 2 else "simulated"
            given = {"call": call, "confidence": 2, "cues": "measure:patients", "comment": 'a "b",\r\nc'}
            assert client.post(f"{link['url']}{position}/", given).status_code == 302
    closed = simval.json("round", "close", opened["round"])
    assert (closed["real"], closed["simulated"], closed["panel"]["answered"]) == (5, 5, 9)
    export = tmp_path / "judgments.csv"
    export.write_bytes(simval("round", "export", opened["round"])[1].encode())
    scored = simval.json("score", export)
    for each in scored, closed:
        each["experts"].sort(key=lambda expert: expert["name"])
    assert scored == closed


def test_an_open_round_cannot_be_exported(simval, opened):
    answer_rightly(opened.seats.first())
    assert "not closed" in simval.refusal("round", "export", opened.pk)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--reports", 9), "--reports must be an even number"),
        (("--reports", 10, "--controls", -1), "--controls must be from 0 to 50"),
        (("--reports", 78, "--controls", 4), "leave 2 periods spare"),
        (("--minutes", 1), "at least 2 minutes"),
        (("--reports", 100), "the data hold 40"),
        (("--reports", 10, "--version", "v9"), "no version “v9”. Versions: v1."),
        (("--reports", 10, "--expert", "ward-1"), "already on this panel"),
        (("--reports", 10, "--margin", "nan"), "margin"),
        (("--reports", 10, "--alpha", 0), "alpha"),
        (("--reports", 10, "--practice", -1), "practice count"),
    ],
)
def test_a_refused_round_leaves_nothing_behind(simval, study, options, words):
    assert words in simval.refusal(*OPEN, *options)
    assert not Round.objects.exists()
    assert not Expert.objects.exists()


def test_flags_stop_a_round_until_they_are_accepted(simval, study):
    opened_round(study, ("Ward-1",), each=40)
    assert "--accept-flags REASON" in simval.refusal(*OPEN, "--reports", 10)
    opened = simval.json(*OPEN, "--reports", 10, "--accept-flags", "A year has passed")
    flags = Round.objects.get(pk=opened["round"]).seal.opened().flags
    assert {flag.reason for flag in flags} == {"A year has passed"}


def test_unknown_studies_and_rounds_are_named_beside_the_known(simval, opened):
    assert "Studies: walk-in-clinic" in simval.refusal("round", "open", "x", "--reports", 4, "--expert", "A")
    assert f"{opened.pk} (walk-in-clinic, round 1, open)" in simval.refusal("round", "close", 0)


def test_controls_are_added_to_the_deck_only_when_asked_for(simval, study):
    for options, size in ((), 10), (("--controls", 4), 14):
        assert Round.objects.get(pk=simval.json(*OPEN, "--reports", 10, *options)["round"]).size == size


def test_a_dry_run_says_that_a_pass_is_out_of_reach_and_opens_nothing(simval, study):
    text = simval(*OPEN, "--reports", 10, "--dry-run")[1]
    assert text.startswith("A pass is out of reach")
    assert "To bring a pass within reach, deal" in " ".join(text.split())
    assert not Round.objects.exists()
    assert not Expert.objects.exists()


def test_the_planner_chooses_the_deck_for_the_minutes_given(simval, study):
    opened = simval.json(*OPEN, *(f"--expert=Ward-{n}" for n in range(3, 6)), "--minutes", 20)
    assert opened["plan"]["within_reach"]
    round = Round.objects.get()
    assert (round.size, round.control_count) == (48, 8)


def test_a_planned_round_that_cannot_pass_stops_before_it_opens(simval, study):
    said = simval.refusal(*OPEN, "--minutes", 2)
    assert "A pass is out of reach" in said and "--anyway" in said
    assert not Round.objects.exists()
    assert not simval.json(*OPEN, "--minutes", 2, "--anyway")["plan"]["within_reach"]
