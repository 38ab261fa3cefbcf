"""What stays on record, and what a result says because of it."""

import pytest
from django.utils import timezone

from analysis.checks.kinds.expected_range import ExpectedRangeSettings
from analysis.checks.kinds.independence import IndependenceSettings
from analysis.checks.kinds.trace import TraceSettings
from analysis.checks.seal import check_fingerprint
from analysis.checks.settings import Column
from analysis.errors import InputError
from analysis.features.checks.reruns import is_out_of_date, repeat_checks, rerun_check
from analysis.features.checks.running import compare_version, current_checks, run_check
from analysis.features.datasets.storing import retire
from analysis.models import Check
from tests.support.cast import draft_round, opened_round
from tests.support.clinic import days_csv

LATE = "set or widened after results had been seen"
TRACE = TraceSettings(Column("t", "t"), Column("n", "n"), Column("busy", "busy"), 1)


def cautions(check):
    return " ".join(check.explained().cautions)


def trace_table(bench, version):
    return bench.table("t,n,busy", [(0, 0, 0), (3, 1, 1), (5, 0, 0)], name="Trace", version=version)


def test_a_check_keeps_its_fingerprints_seed_and_event(bench):
    check = Check.objects.get(pk=compare_version(bench.v1, by="ann", seed=7).pk)
    assert check.provenances() == {
        "simulated": bench.v1.output().provenance(),
        "real": bench.real.provenance(),
    }
    assert (check.number, check.seed, check.created_by, check.group) == (1, 7, "ann", "comparison")
    details = bench.study.events.get(action="check run").details
    sealed = {"version": "v1", "fingerprint": check_fingerprint(check)}
    outcome = {"verdict": check.verdict, "outlook": check.outlook}
    assert details == {"check": 1, "kind": "comparison", **outcome, **sealed}


def test_the_same_question_replaces_the_earlier_check_and_other_real_data_does_not(bench):
    first = compare_version(bench.v1, by="t")
    second = compare_version(bench.v1, by="t", method="paired")
    third = rerun_check(first, by="t")
    other = compare_version(bench.v1, bench.more_real(), by="t", replaces=third)
    assert (second.replaces, third.replaces, other.replaces) == (first, second, None)
    assert list(current_checks(bench.v1)) == [third, other]


def test_calibration_data_is_named(bench):
    assert "calibration" not in cautions(compare_version(bench.v1, by="t"))
    assert "“April” was used for calibration" in cautions(
        compare_version(bench.v1, bench.more_real(), by="t")
    )


@pytest.mark.parametrize(
    ("use", "warned"),
    [
        (lambda study: compare_version(study.versions.get(), by="t"), True),
        (opened_round, True),
        (draft_round, False),
    ],
)
def test_held_back_data_used_on_another_version_is_named(bench, use, warned):
    use(bench.study)
    assert ("also used on v1" in cautions(compare_version(bench.version("v2"), by="t"))) == warned


def test_reading_held_back_data_again_does_not_make_it_fresh(bench):
    first = compare_version(bench.v1, by="t")
    fields = {"kind": "real", "use": "validation", "name": "Again", "replaces": bench.real}
    again = bench.dataset(days_csv(1, 12.0), bench.real.shape(), **fields)
    retire(bench.real, by="t")
    assert "also used on v1" in cautions(compare_version(bench.version("v2"), by="t"))
    rerun = rerun_check(first, by="t")
    assert (rerun.replaces, rerun.datasets_by_role()["real"]) == (first, again)


@pytest.mark.parametrize(
    ("before", "after", "late"), [(0.1, 5, True), (None, 5, True), (9, 5, False), (5, 5, False)]
)
def test_a_pass_says_when_its_tolerance_was_eased_after_a_result(bench, before, after, late):
    bench.restate("mean_wait", tolerance_low=before and -before, tolerance_high=before)
    compare_version(bench.v1, by="t")
    measure = bench.restate("mean_wait", after)
    for _ in range(2):  # running it once more does not wash the warning out
        check = compare_version(bench.v1, by="t", measure=measure)
        assert (check.verdict, LATE in cautions(check)) == ("adequate", late)


def test_a_tolerance_widened_before_any_result_is_fair(bench):
    bench.restate("mean_wait", 5)
    assert LATE not in cautions(compare_version(bench.v1, by="t"))


def test_dropping_a_failed_measure_from_the_primary_ones_is_named(bench):
    bad = bench.version("v2", wait=20)
    assert compare_version(bad, by="t").verdict == "inadequate"
    bench.restate("mean_wait", primary=False)
    assert "No longer primary, since results were first seen: Average wait" in cautions(
        compare_version(bad, by="t")
    )


def test_an_expected_range_says_whether_it_came_before_the_output(bench):
    measure = bench.restate("mean_wait", expected_low=5, expected_high=20)

    def stated(version, high):
        settings = ExpectedRangeSettings(Column("mean_wait", "Wait", is_measure=True), 5, high)
        datasets = {"simulated": version.output()}
        check = run_check(bench.study, settings, datasets, by="t", version=version, measure=measure)
        return check.explained().assumptions[0].status

    v2 = bench.version("v2")
    bench.output(bench.v1)  # loading it again does not unsee it
    assert (stated(bench.v1, 20), stated(v2, 20), stated(v2, 30)) == (
        "doubtful",
        "no sign against",
        "doubtful",
    )


def test_new_data_or_a_new_tolerance_puts_a_check_out_of_date(bench):
    check = compare_version(bench.v1, by="t")
    assert not is_out_of_date(check)
    bench.restate("mean_wait", 2)
    assert is_out_of_date(check) and not check.data_changed
    bench.output(bench.v1)
    assert check.data_changed and not is_out_of_date(rerun_check(check, by="t"))


def test_repeating_on_a_new_version_says_what_it_could_not(bench):
    compare_version(bench.v1, by="t")
    trace = run_check(bench.study, TRACE, {"table": trace_table(bench, bench.v1)}, by="t", version=bench.v1)
    run_check(bench.study, IndependenceSettings(Column("patients", "p")), {"table": bench.real}, by="t")
    v2 = bench.version("v2", wait=20)
    repeated = repeat_checks(bench.v1, v2, by="t")
    assert [(c.kind, c.version, c.verdict, c.replaces) for c in repeated.checks] == [
        ("comparison", v2, "inadequate", None)
    ]
    assert repeated.skipped == [(trace, "It needs a supporting table “Trace” from v2.")]
    table = trace_table(bench, v2)
    assert repeat_checks(bench.v1, v2, by="t").checks[-1].datasets.get() == table


def test_repeating_on_new_real_data_keeps_the_earlier_verdict(bench):
    first, april = compare_version(bench.v1, by="t"), bench.more_real()
    (again,) = repeat_checks(bench.v1, bench.v1, april, by="t").checks
    assert again.datasets_by_role()["real"] == april
    assert list(current_checks(bench.v1)) == [first, again]


def test_another_versions_or_retired_data_is_refused(bench):
    table = trace_table(bench, bench.v1)
    with pytest.raises(InputError, match="belongs to v1, not to v2"):
        run_check(bench.study, TRACE, {"table": table}, by="t", version=bench.version("v2"))
    table.retired_at = timezone.now()
    with pytest.raises(InputError, match="not in use"):
        run_check(bench.study, TRACE, {"table": table}, by="t", version=bench.v1)


def test_a_study_with_reruns_can_be_deleted(bench):
    rerun_check(compare_version(bench.v1, by="t", measure=bench.study.measures.first()), by="t")
    bench.study.delete()
    assert not Check.objects.exists()
