"""Scope, breakdowns and looks in a stored study, and where their results show."""

import pytest
from msgspec.structs import replace

from analysis.features.checks.reruns import is_out_of_date, rerun_check
from analysis.features.checks.running import compare_version, comparison_of, run_check
from analysis.features.datasets.storing import retire
from analysis.notes import NoteKind, of_kind
from tests.support.cast import text_of
from tests.support.clinic import days_csv


def cautions(check, kind):
    return " ".join(of_kind(check.explained().cautions, kind))


@pytest.fixture
def too_steady(bench):
    """A version whose waits have the right mean, and hardly vary."""
    version = bench.version("steady")
    retire(version.output(), by="t")
    header, *rows = (line.split(",") for line in days_csv(3, 12.0).splitlines())
    lines = [",".join([row[0], f"{12 + (float(row[1]) - 12) / 50:.3f}", *row[2:]]) for row in rows]
    text = "\n".join([",".join(header), *lines])
    bench.dataset(text, bench.real.shape(), kind="simulated", name="Runs", version=version)
    bench.restate("mean_wait", 0.8, scope="behaviour")
    return version


def test_an_objection_is_a_finding_of_its_own_kind(bench, too_steady):
    assert compare_version(too_steady, by="t").verdict == "inadequate"
    (finding,) = bench.study.findings.all()
    assert finding.title == "Average wait has the wrong spread in the model"


def test_changing_to_the_mean_after_a_result_counts_as_widening(bench, too_steady, as_modeller):
    first = compare_version(too_steady, by="t")
    bench.restate("mean_wait", scope="mean")
    assert is_out_of_date(first)
    again = rerun_check(first, by="t")
    assert again.verdict_word == "Adequate on average"
    assert "counts as widening" in cautions(again, NoteKind.HINDSIGHT)
    assert "Adequate on average" in text_of(as_modeller.get(bench.study.get_absolute_url()))


def test_a_breakdown_gets_its_tolerance_in_the_browser_and_can_fail(bench, as_modeller):
    first, detail = compare_version(bench.v1, by="t"), bench.study.details.get()
    form = {"label": "Arrivals", "decimals": 0, "tolerance_low": 20, "tolerance_high": 30, "must_pass": "on"}
    assert as_modeller.post(bench.url("detail", detail.pk), form).status_code == 302
    assert is_out_of_date(first)
    again = rerun_check(first, by="t")
    assert again.headline == "Inadequate on “Arrivals”"
    assert not again.configured().history.late_tolerances
    assert bench.study.findings.get().title == "Arrivals is wrong in the model at Morning and Afternoon"
    assert "too low at Morning and Afternoon" in text_of(as_modeller.get(bench.study.get_absolute_url()))
    as_modeller.post(bench.url("detail", detail.pk), {"label": "Arrivals", "decimals": 0})
    assert "Arrivals" in cautions(rerun_check(again, by="t"), NoteKind.HINDSIGHT)


def test_new_output_is_another_look_and_a_plain_rerun_or_other_data_is_not(bench):
    compare_version(bench.v1, bench.more_real(), by="t")
    check = rerun_check(compare_version(bench.v1, bench.real, by="t"), by="t")
    assert check.result["looks"] == 1
    retire(bench.v1.output(), by="t")
    bench.output(bench.v1, seed=8)
    assert "look 2" in cautions(rerun_check(check, by="t"), NoteKind.LOOKS)


def test_a_textbook_check_is_not_out_of_date_and_reruns_by_the_present_rules(bench):
    settings, datasets = comparison_of(bench.v1)
    old = run_check(
        bench.study, replace(settings, rules="textbook", breakdowns=()), datasets, by="t", version=bench.v1
    )
    assert not is_out_of_date(old) and old.measure_results()[0].runs is None
    assert rerun_check(old, by="t").measure_results()[0].runs == 1


def test_a_new_measure_needs_the_right_behaviour_and_can_name_a_criterion(bench, as_modeller):
    form = {"label": "Energy", "decimals": 1, "criterion": "ashrae-14-monthly"}
    page = as_modeller.post(bench.url("measure_new"), form, follow=True)
    assert bench.study.measures.get(key="energy").scope == "behaviour"
    assert "ASHRAE Guideline 14, monthly" in text_of(page)
