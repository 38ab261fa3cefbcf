"""A row that was left out of a file, or is in doubt, is named wherever that file gives a result."""

import zipfile

import pandas as pd
import pytest

import simval as package
from analysis.features.checks.running import compare_version
from reviews.face_validity.closing import close_review
from reviews.face_validity.results import ReviewResults
from reviews.rounds.closing import close_round
from reviews.rounds.results import RoundResults
from simval_site.database.load_study import load_study_file
from tests.support.bundles import Members, exported, pdf_text
from tests.support.cast import answer_rightly, opened_round, signed_in, text_of
from tests.support.clinic import days_csv, write_clinic
from tests.support.reviewing import opened_review

WILD, TOTAL = "Row 42 is wildly unlike", "Left out row 43"


@pytest.fixture
def study_file(tmp_path):
    path = write_clinic(tmp_path)
    with (tmp_path / "runs.csv").open("a") as file:
        file.write("2025-04-10,912.5,9100,5500,3600\nTotal,,,,7\n")
    return path


def names_both(*texts):
    whole = " ".join(" ".join(texts).split())
    return WILD in whole and TOTAL in whole


@pytest.mark.parametrize(
    "arguments",
    [
        ("inspect", "runs.csv"),
        ("validate", "study.toml"),
        ("validate", "runs.csv", "observed.csv"),
        ("compare", "runs.csv", "--real", "observed.csv", "--measure", "mean_wait"),
        ("fit", "runs.csv", "--column", "mean_wait"),
        ("adequacy", "runs.csv", "--simulated", "morning", "--reference", "afternoon", "--noisy"),
        (
            "trace",
            "runs.csv",
            "--servers",
            "2",
            "--clock",
            "patients",
            "--in-system",
            "morning",
            "--busy",
            "afternoon",
        ),
        ("warm-up", "runs.csv", "--column", "mean_wait"),
    ],
    ids=lambda arguments: " ".join(arguments[:2]),
)
def test_commands(simval, study_file, monkeypatch, arguments):
    monkeypatch.chdir(study_file.parent)
    _, out, error = simval(*(study_file.name if each == "study.toml" else each for each in arguments))
    assert names_both(out), error


def test_python_with_files_and_with_frames(study_file):
    runs, observed = study_file.with_name("runs.csv"), study_file.with_name("observed.csv")
    assert names_both(*package.validate(runs, observed).cautions)
    frame = pd.DataFrame({"wait": [4.25, 6.5, 5.75, 7.0, 3.5, 27.0]}, index=[*"abcde", "Total"])
    result = package.validate(frame, frame[:5] + 0.5)
    assert "Row 6 is used as data, but seemingly a total" in " ".join(result.cautions)


def test_a_zip_of_runs_says_once_what_its_files_share(study_file):
    with zipfile.ZipFile(runs := study_file.with_name("runs.zip"), "w") as archive:
        for run in range(1, 4):
            archive.writestr(f"{run}.csv", days_csv(run + 5, 12.0) + "Total,,,,7\n")
    result = package.validate(runs, study_file.with_name("observed.csv"))
    assert result.to_dict()["measures"][0]["runs"] == 3
    assert sum("1.csv and 2 more: Left out row 42" in each for each in result.cautions) == 1


def test_checks_rounds_reviews_and_the_dossier(db, study_file):
    study = load_study_file(study_file, by="tests")
    check = compare_version(study.versions.get(), by="tests")
    assert names_both(text_of(signed_in("admin", study, "admin").get(check.get_absolute_url())))
    round = opened_round(study, accept_flags=True)
    for seat in round.seats.all():
        answer_rightly(seat)
    close_round(round, by="tests")
    round.refresh_from_db()
    assert names_both(*RoundResults(round).explanation.cautions)
    review = opened_review(study)
    close_review(review, by="tests")
    review.refresh_from_db()
    assert names_both(*ReviewResults(review).explanation.cautions)
    assert names_both(pdf_text(Members(exported(study))["dossier.pdf"]))
