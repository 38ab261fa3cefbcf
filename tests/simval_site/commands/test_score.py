import json
from pathlib import Path

import pytest

# Scripted judgments (random draws), with figures computed in R 4.2.
FOLDER = Path(__file__).parent / "judgments"
FROM_R = json.loads((FOLDER / "from_r.json").read_text())
HEADER = "expert,report,source,call"


@pytest.fixture
def file_of(tmp_path):
    def write(*lines):
        path = tmp_path / "calls.csv"
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
        return path

    return write


def follow(node, path):
    for step in path.split("."):
        node = next(item for item in node if item["name"] == step) if isinstance(node, list) else node[step]
    return node


@pytest.mark.parametrize("name", FROM_R)
def test_agrees_with_r(simval, name):
    result = simval.json("score", FOLDER / f"{name}.csv")
    for path, expected in FROM_R[name].items():
        close = expected if path == "verdict" else pytest.approx(expected, rel=1e-6, abs=0)
        assert follow(result, path) == close, path


def test_people_get_the_verdict_first(simval):
    status, out, _ = simval("score", FOLDER / "one_can_tell.csv")
    assert (status, out.splitlines()[1]) == (0, "Inconclusive: one expert could tell")


def test_flags_reach_the_verdict(simval):
    assert simval.json("score", FOLDER / "classic.csv", "--alpha", 0.01)["verdict"] == "inconclusive"
    narrow = simval.json("score", FOLDER / "fooled_panel.csv", "--margin", 0.05, "--seed", 7)
    assert (narrow["verdict"], narrow["seed"]) == ("inconclusive", 7)


@pytest.mark.parametrize("flag", ["--alpha=nan", "--alpha=5", "--margin=15", "--margin=0", "--seed=-1"])
def test_impossible_settings_are_named(simval, flag):
    assert flag[2:].split("=")[0] in simval.refusal("score", FOLDER / "classic.csv", flag)


def test_reads_an_export_that_somebody_has_edited(simval, file_of):
    result = simval.json(
        "score",
        file_of(
            " Expert ,REPORT,Source,call ,Confidence,position,cues,comment",
            "'=Ward,1,Real, real ,certain,2,,",
            "'=Ward,2,simulated,SIMULATED,Fairly sure,1,'-Wait; Queue,too even",
            "'t Ward,2,simulated,simulated,3,,Queue,",
            "Total,1,real,real,,,,",
            ",3,real,,,,,",
        ),
    )
    assert {expert["name"] for expert in result["experts"]} == {"=Ward", "'t Ward", "Total"}
    assert follow(result, "experts.=Ward.auc") == 1
    assert follow(result, "reports.2.cues") == [
        {"name": "Queue", "ticked": 2},
        {"name": "-Wait", "ticked": 1},
    ]
    assert follow(result, "reports.3.answered") == 0
    assert [position["position"] for position in result["positions"]] == [1, 2]


def test_a_round_closed_with_no_answers_is_inconclusive(simval, file_of):
    result = simval.json("score", file_of(HEADER, ",1,real,", ",2,simulated,"))
    assert (result["verdict"], result["reason"], result["real"]) == ("inconclusive", "no-judgments", 1)


@pytest.mark.parametrize(
    ("row", "column", "cause"),
    [
        ("A,2,real,fake,1", "call", '"fake"'),
        ("A,2,real,,1", "call", "blank"),
        ("A,2,model,real,1", "source", '"model"'),
        (",2,real,real,1", "expert", "blank"),
        ("A,,real,real,1", "report", "blank"),
        ("A,1,real,simulated,1", "report", "row 2"),
        ("B,1,simulated,real,1", "source", "row 2"),
        ("B,1,real,real,1.5", "confidence", "whole number"),
    ],
)
def test_a_bad_row_is_named(simval, file_of, row, column, cause):
    message = simval.refusal("score", file_of(HEADER + ",confidence", "A,1,real,real,2", row))
    assert f'calls.csv, row 3, column "{column}"' in message
    assert cause in message


def test_a_missing_column_is_named(simval, file_of):
    assert 'no column "call"' in simval.refusal(
        "score", file_of("expert,report,source", "A,1,real", "A,2,real")
    )


def test_names_are_kept_as_written(simval, file_of):
    path = file_of("expert,report,source,call", "NA,1.1,real,real", "NA,1.10,simulated,real")
    score = simval.json("score", path)
    assert [expert["name"] for expert in score["experts"]] == ["NA"]
    assert {report["name"] for report in score["reports"]} == {"1.1", "1.10"}


@pytest.mark.parametrize("spelling", ["ward one", "Ward  One", "Ward\N{NO-BREAK SPACE}One"])
def test_one_expert_is_not_counted_as_two_over_case_or_spacing(simval, file_of, spelling):
    path = file_of(HEADER, "Ward One,1,real,real", f"{spelling},2,simulated,real", "Ward Two,1,real,real")
    result = simval.json("score", path)
    assert [(each["name"], each["answered"]) for each in result["experts"]] == [
        ("Ward One", 2),
        ("Ward Two", 1),
    ]
    assert "Counted as one expert" in result["notes"][0]
