import html

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analysis.checks.registry import KINDS
from analysis.features.checks.running import compare_version
from tests.support.cast import text_of


def test_one_click_compares_every_measure_and_says_how(bench, as_modeller):
    page = text_of(as_modeller.post(bench.url("compare_version", bench.v1.pk), follow=True))
    parts = ['class="verdict', "<svg", "Primary measures", "takes for granted", "How this is worked out"]
    places = [page.index(part) for part in [*parts, bench.real.fingerprint]]
    assert places == sorted(places)
    assert "independent of the runs" in page


def test_one_click_takes_the_real_data_named(bench, as_modeller):
    april, address = bench.more_real(), bench.url("compare_version", bench.v1.pk)
    assert april in as_modeller.post(address, {"real": april.pk}, follow=True).context["check"].datasets.all()
    assert "no longer in use" in text_of(as_modeller.post(address, {"real": "x"}, follow=True))
    assert as_modeller.get(address).status_code == 405
    assert bench.study.checks.count() == 1


def test_the_modeller_can_override_method_sides_and_seed(bench, as_modeller):
    fields = {
        "version": bench.v1.pk,
        "real": bench.real.pk,
        "method": "paired",
        "alternative": "less",
        "seed": 4,
    }
    check = as_modeller.post(bench.url("check_new", "comparison"), fields, follow=True).context["check"]
    assert (check.measure_results()[0].method, check.settings["alternative"], check.seed) == (
        "paired",
        "less",
        4,
    )
    refused = as_modeller.post(bench.url("check_new", "comparison"), fields | {"method": "one-sample"})
    assert "takes one real value, and there are 40" in text_of(refused)


def test_a_change_of_tolerance_shows_in_the_history(bench, as_modeller):
    compare_version(bench.v1, by="t")
    bench.restate("mean_wait", 5)
    assert "settings have changed since" in text_of(as_modeller.get(bench.url("checks")))
    assert "Bring it up to date" in text_of(as_modeller.get(bench.url("check", 1)))
    page = text_of(as_modeller.post(bench.url("check_rerun", 1), follow=True))
    assert "“Average wait”: was tolerance ±1 min, now tolerance ±5 min" in page
    assert "Check 2</a> is the one that counts" in text_of(as_modeller.get(bench.url("check", 1)))


def test_looking_closer_stores_nothing_and_leads_to_the_calculator(bench, as_modeller):
    compare_version(bench.v1, by="t")
    events = bench.study.events.count()
    page = as_modeller.post(bench.url("check_closer", 1), {"measure": "mean_wait"}, follow=True)
    assert "Textbook tests" in text_of(page)
    assert (bench.study.checks.count(), bench.study.events.count()) == (1, events)
    plan = as_modeller.get(f"{bench.url('check_plan')}?{page.context['plan_query']}").context
    given = plan["form"].cleaned_data
    assert plan["result"] and (given["method"], given["real_periods"], given["size"]) == ("welch", 40, 1)


def test_the_calculator_agrees_with_r_and_stores_nothing(bench, as_modeller):
    # power.t.test(delta = 1, sd = 1, power = 0.9) gives n = 22.02.
    query = {"aim": "detect", "size": 1, "sd": 1, "method": "welch", "power": 90}
    events = bench.study.events.count()
    assert "23" in as_modeller.get(bench.url("check_plan"), query).context["result"].verdict
    assert as_modeller.get(bench.url("check_plan"), query | {"download": "plan-chart-0"}).content.count(
        b"<svg"
    )
    assert "must be above 0" in text_of(as_modeller.get(bench.url("check_plan"), query | {"sd": 0}))
    assert bench.study.events.count() == events


def test_charts_and_tables_download(bench, as_modeller):
    compare_version(bench.v1, by="t")
    assert (
        as_modeller.get(bench.url("check", 1), {"download": "result-chart-0"})["Content-Type"]
        == "image/svg+xml"
    )
    assert (
        b"Average wait (min)"
        in as_modeller.get(bench.url("check", 1), {"download": "result-table-0"}).content
    )


def test_labels_stay_text(bench, as_modeller):
    measure = bench.restate("mean_wait", label="<b>Wait</b>")
    compare_version(bench.v1, by="t", measure=measure)
    for address in bench.url("checks"), bench.url("check", 1):
        page = text_of(as_modeller.get(address))
        assert "<b>" not in page and "<b>Wait</b>" in html.unescape(page)


@pytest.mark.parametrize("kind", KINDS)
def test_every_way_in_opens_whatever_the_query(kind, bench, as_modeller):
    for query in (
        {"version": bench.v1.pk},
        {"dataset": bench.v1.output().pk},
        {"version": "²", "replaces": "9"},
    ):
        assert as_modeller.get(bench.url("check_new", kind), query).status_code == 200


def test_outsiders_find_nothing(bench, as_outsider):
    compare_version(bench.v1, by="t")
    routes = [("checks",), ("check", 1), ("check_plan",), ("check_new", "fit"), ("check_rerun", 1)]
    for route in [*routes, ("check_closer", 1), ("compare_version", bench.v1.pk)]:
        assert as_outsider.post(bench.url(*route)).status_code == 404


def test_queries_do_not_grow_with_the_record(bench, as_modeller):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            as_modeller.get(bench.url("checks"))
            as_modeller.get(bench.url("check", 1))
        return len(captured)

    compare_version(bench.v1, by="t")
    few = queries()
    for version in bench.v1, bench.version("v2"):
        for measure in None, *bench.study.measures.all():
            compare_version(version, by="t", measure=measure)
    assert queries() <= few
