"""What the overview says first. The waits are the real days' draws, shifted, so their errors are exact."""

from msgspec.structs import replace

from analysis.checks.lead_sentence import lead_sentence
from analysis.checks.measure_rows import measure_rows
from analysis.checks.results import BreakdownResult, MeasureResult, SlotResult
from analysis.checks.settings import Limits
from analysis.features.checks.running import compare_version
from analysis.models import Check
from simval_site.evidence.overview.glance import glance_at
from simval_site.evidence.overview.standing import standing
from tests.support.cast import signed_in, text_of
from tests.support.epidemic import epidemic  # noqa: F401
from tests.support.pages import unfolded


def glance(version):
    return glance_at(standing(version))


def test_the_first_sentence_says_which_measure_is_wrong_and_by_how_much(study, as_admin, add_output):
    version = add_output("v2", 17.0)
    compare_version(version, by="tests")
    for address in study.get_absolute_url(), version.get_absolute_url():
        page = text_of(as_admin.get(address))
        opening = unfolded(page).partition("Measure")[0]
        assert "“Average wait” is 5 min too high (tolerance ±1 min)" in opening
        assert "<title>" in page.partition('class="measures"')[2]
    assert glance(version).rows[0].label == "Average wait"


def test_a_change_is_named_only_when_it_is_clear(add_output):
    changes = []
    for name, mean_wait in ("v2", 22.0), ("v3", 15.0), ("v4", 14.9), ("v5", 5.0):
        version = add_output(name, mean_wait)
        compare_version(version, by="tests")
        changes.append(glance(version).rows[0].change)
    assert changes == [
        "",
        "Closer: was 10 min too high",
        "No clear change: was 3 min too high",
        "Further: was 2.9 min too high",
    ]


def test_a_late_epidemic_is_not_described_by_its_average(epidemic):  # noqa: F811
    epidemic.measures.update(scope="behaviour")
    version = epidemic.versions.get()
    compare_version(version, by="tests")
    assert "“In bed” is mistimed" in glance(version).sentence
    page = text_of(signed_in("admin", epidemic, "admin").get(epidemic.get_absolute_url()))
    assert "The average error could be" not in page  # its scale would look like a pass


def test_a_pass_is_not_green_once_it_has_lapsed_or_other_evidence_is_against_it(study, closed):
    version = closed.version
    study.measures.update(tolerance_low=-50, tolerance_high=50, tolerance_is_percent=False)
    assert compare_version(version, by="tests").outlook == "good"
    seen = glance(version)
    assert (closed.outlook, seen.outlook) == ("bad", "open")
    assert "Turing test" in seen.sentence and seen.limits[0].startswith("Turing test")
    study.measures.update(tolerance_low=-1, tolerance_high=1)
    seen = glance(version)
    assert "out of date" in seen.verdict and "may no longer hold" in seen.cautions[0]
    assert "is close enough" not in seen.sentence
    assert not any(row.outlook == "good" for row in seen.rows)


def test_a_check_without_charts_of_its_measures_still_has_a_picture_in_each_row(add_output):
    version = add_output("v2", 17.0)
    check = compare_version(version, by="tests")
    Check.objects.update(explanation=check.explanation | {"best_charts": {}})
    real, model = glance(version).rows[0].chart.series
    assert round(model.y[0] - real.y[0], 6) == 5


def test_a_breakdown_that_need_not_pass_is_held_against_a_pass_only_when_it_is_out():
    wait = MeasureResult("wait", "Wait", "min", True, "adequate", difference=0.1)
    slot = SlotResult("09:00", "inconclusive", 5.0, 4.8, 0.2)
    hours = BreakdownResult(
        "hours", "By hour", "min", "inconclusive", (slot,), Limits(-1, 1), must_pass=False
    )
    rows = measure_rows([wait], [hours], None)
    assert [(row.label, row.counts) for row in rows] == [("Wait", True), ("By hour", False)]
    assert lead_sentence("v1", "good", rows) == "v1 is close enough to reality on “Wait”."
    rows = measure_rows([wait], [replace(hours, verdict="inadequate", fails_overall=True)], None)
    assert "“By hour” is 0.2 min too high at 09:00" in lead_sentence("v1", "bad", rows)
