import pytest

from analysis.checks.kinds.expected_range import ExpectedRangeSettings
from analysis.checks.settings import Column
from analysis.features.checks.reruns import rerun_check
from analysis.features.checks.running import compare_version, run_check
from reviews.findings import decisions
from reviews.findings.create_findings import write_finding
from reviews.findings.feed import follow
from reviews.models import Finding
from simval_site.database.load_study import load_study_file
from tests.support.cast import text_of
from tests.support.clinic import days_csv, write_clinic

WAITS = {"v2": 16, "v3": 16, "v4": 8, "v5": 12}


@pytest.fixture
def study(db, tmp_path):
    """Real waits average 12 minutes, and v1's 16."""
    path = write_clinic(tmp_path, simulated_wait=16)
    for name, wait in WAITS.items():
        (tmp_path / f"{name}.csv").write_text(days_csv(3, wait))
        path.write_text(
            f'{path.read_text()}\n[[versions]]\nname = "{name}"\nfile = "{name}.csv"\nperiod = "day"\n'
        )
    return load_study_file(path, by="tests")


def compare(study, name):
    return compare_version(study.versions.get(name=name), by="tests")


def test_a_failed_comparison_names_its_measure_and_direction(study, as_modeller, inbox):
    for name in "v1", "v4", "v5":
        compare(study, name)
    assert [(each.title, each.measure.key) for each in study.findings.all()] == [
        ("Average wait is too high in the model", "mean_wait"),
        ("Average wait is too low in the model", "mean_wait"),
    ]
    assert "further off than the tolerance allows" in text_of(as_modeller.get(inbox))


def test_a_failed_check_is_listed_before_other_findings(study, v1):
    write_finding(v1, "No lunch break", by="tests")
    compare(study, "v1")
    assert [each.number for each in study.findings.gravest_first()] == [2, 1]


def test_failing_again_joins_the_same_finding(study, v1):
    rerun_check(compare(study, "v1"), by="tests")
    compare_version(v1, by="tests", measure=study.measures.get(key="mean_wait"))
    compare(study, "v2")
    for event in study.events.all():
        follow(event)
    assert [source.failed_check.number for source in Finding.objects.get().sources.all()] == [1, 2, 3, 4]


def test_failing_on_the_version_that_claimed_the_fix_reopens_it(study):
    compare(study, "v1")
    decisions.mark_fixed(study.findings.all(), study.versions.get(name="v2"), by="tests")
    compare(study, "v1")
    assert Finding.objects.get().status == "fixed"
    compare(study, "v2")
    assert Finding.objects.get().status == "open"


def test_a_fault_that_returns_after_its_fix_is_a_new_finding(study):
    compare(study, "v1")
    decisions.mark_fixed(study.findings.all(), study.versions.get(name="v2"), by="tests")
    compare(study, "v3")
    assert [each.status for each in study.findings.all()] == ["fixed", "open"]


def test_a_dismissal_does_not_cover_another_version(study):
    compare(study, "v1")
    decisions.dismiss(study.findings.all(), "The wrong file", by="tests")
    compare(study, "v1")
    compare(study, "v2")
    assert [each.status for each in study.findings.all()] == ["dismissed", "open"]


def test_other_checks_raise_a_finding_only_when_they_fail(study, v1):
    def expect(low, high):
        settings = ExpectedRangeSettings(Column("mean_wait", "Average wait", "min", True), low, high)
        return run_check(study, settings, {"simulated": v1.output()}, by="tests", version=v1)

    expect(5, 30)
    assert not Finding.objects.exists()
    rerun_check(expect(1, 2), by="tests")
    assert Finding.objects.get().sources.count() == 2
