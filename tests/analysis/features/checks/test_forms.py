"""Each kind of check through its form, with a planted fault and without."""

import html
import random
from datetime import datetime, timedelta

import pytest
from msgspec.structs import replace

from analysis.features.jobs import running
from analysis.models import Job
from analysis.tables.recipe import Definition, Grouping, Recipe
from tests.support.cast import text_of

NOISE = [random.Random(n).gauss(0, 1) for n in range(60)]
PERCENT = {"tolerance": 10, "tolerance_in": "percent"}


def columns(**names):
    return {field: f"column:{name}" for field, name in names.items()}


# Each kind's header, its rows given whether a fault is planted, its form, and the verdicts without and with.
CASES = {
    "trace": (
        "t,n,busy",
        lambda fault: [(0, 0, 0), (3, 1, 1 - fault), (5, 0, 0), (11, 1, 1), (12, 2, 1)],
        {**columns(clock="t", in_system="n", busy="busy"), "servers": 1},
        ("no-fault-found", "faulty"),
    ),
    "contents": (
        "t,part,now,total",
        lambda fault: [(t, "Queue", t * fault + t % 3, 5 * t + 4) for t in range(40)],
        columns(clock="t", component="part", contents="now", totals="total"),
        ("no-fault-found", "faulty"),
    ),
    "warm-up": (
        "run,queue",
        lambda fault: [(n // 30, 10 + fault * (n % 30) + (-1) ** n) for n in range(60)],
        columns(output="queue"),
        ("settled", "too-short"),
    ),
    "analytic": (  # M/M/1 with arrivals at 0.5 and service in 1 has a mean wait of 1
        "run,wait",
        lambda fault: [(n, 1 + fault + e / 20) for n, e in enumerate(NOISE)],
        {**columns(mean_wait="wait"), "arrival_rate": 0.5, "mean_service": 1, "servers": 1, **PERCENT},
        ("agrees", "disagrees"),
    ),
    "littles-law": (
        "number,rate,stay",
        lambda fault: [(6 + 3 * fault + e / 10, 2, 3 + e / 50) for e in NOISE],
        {**columns(in_system="number", arrival_rate="rate", time_in_system="stay"), **PERCENT},
        ("agrees", "disagrees"),
    ),
    "echo": (
        "run,rate",
        lambda fault: [(n, 45 + 15 * fault + e) for n, e in enumerate(NOISE)],
        {**columns(observed_1="rate"), "specified_1": 45, **PERCENT},
        ("agrees", "disagrees"),
    ),
    "sensitivity": (
        "arrivals,mean_wait",
        lambda fault: [(n % 2, 10 + n % 2 * (-5 if fault else 5) + e) for n, e in enumerate(NOISE)],
        {**columns(setting="arrivals", output="mean_wait"), "expected": "rise", "tolerance_in": "unit"},
        ("agrees", "disagrees"),
    ),
    "adequacy": (
        "model,exact",
        lambda fault: [((10 + n % 4) * (1 + fault) + e / 10, 10 + n % 4) for n, e in enumerate(NOISE)],
        {**columns(simulated="model", reference="exact"), "method": "exact", **PERCENT},
        ("adequate", "inadequate"),
    ),
    "independence": (
        "run,time",
        lambda fault: [(n, n * fault + e) for n, e in enumerate(NOISE)],
        columns(values="time"),
        ("no-evidence", "dependent"),
    ),
    "homogeneity": (
        "shift,time",
        lambda fault: [("AB"[n % 2], n % 2 * 5 * fault + e) for n, e in enumerate(NOISE)],
        columns(values="time", groups="shift"),
        ("no-evidence", "different"),
    ),
    "fit": (
        "run,time",
        lambda fault: [(n, 10 + 2 * fault + e) for n, e in enumerate(NOISE)],
        {**columns(values="time"), "families": ["normal"], "parameters": "mean = 10, sd = 1"},
        ("not-rejected", "rejected"),
    ),
}


@pytest.fixture(autouse=True)
def jobs_run_here(monkeypatch):
    """Another process could not see this test's transaction. The browser test runs a real one."""

    class Worker:
        def __init__(self, *command):
            running.work_on(Job.objects.get(pk=command[-1]))

        def wait(self):
            pass

    monkeypatch.setattr(running, "start_module", Worker)


def submit(client, bench, kind, dataset, fields):
    return client.post(f"{bench.url('check_new', kind)}?dataset={dataset.pk}", fields, follow=True)


def as_shown(form):
    return {field.name: field.value() for field in form if field.value() not in (None, False)}


@pytest.mark.parametrize("kind", CASES)
def test_a_planted_fault_is_found_and_a_sound_table_passes(kind, bench, as_modeller):
    header, rows, fields, verdicts = CASES[kind]
    for fault, verdict in enumerate(verdicts):
        page = submit(as_modeller, bench, kind, bench.table(header, rows(fault), version=bench.v1), fields)
        check = page.context["check"]
        assert (check.kind, check.verdict, check.version, check.replaces) == (kind, verdict, bench.v1, None)

    # The form for changing a check starts as that check was.
    address = f"{bench.url('check_new', kind)}?replaces={check.number}"
    again = as_modeller.post(address, as_shown(as_modeller.get(address).context["form"]), follow=True)
    assert (again.context["check"].settings, again.context["check"].replaces) == (check.settings, check)


@pytest.mark.parametrize(("high", "verdict"), [(20, "inside"), (8, "outside")])
def test_expected_range(bench, as_modeller, high, verdict):
    measure = bench.restate("mean_wait", expected_low=5, expected_high=high)
    fields = {"version": bench.v1.pk, "measure": measure.pk}
    page = as_modeller.post(bench.url("check_new", "expected-range"), fields, follow=True)
    assert page.context["check"].verdict == verdict


def test_sensitivity_is_tied_to_its_measure_and_names_a_changed_expectation(bench, as_modeller):
    header, rows, fields, _ = CASES["sensitivity"]
    table, fields = bench.table(header, rows(1)), fields | {"version": bench.v1.pk}
    first = submit(as_modeller, bench, "sensitivity", table, fields).context["check"]
    assert (first.measure.key, first.result["direction"]) == ("mean_wait", "fall")
    page = submit(as_modeller, bench, "sensitivity", table, fields | {"expected": "fall"})
    assert "changed after this result had been seen" in text_of(page)
    assert "Expected to: was rise, now fall" in text_of(page)


def test_a_paired_version_is_tested_against_real_periods(bench, as_modeller):
    bench.study.versions.update(paired=True)
    fields = {
        "simulated": "measure:mean_wait",
        "reference": f"real:{bench.real.pk}",
        "method": "noisy",
        **PERCENT,
    }
    check = submit(as_modeller, bench, "adequacy", bench.v1.output(), fields).context["check"]
    assert check.result["reference"] == [period.values["mean_wait"] for period in bench.real.periods()]


def test_a_condition_picks_one_run_of_a_trace_with_timestamps(bench, as_modeller):
    at = [datetime(2026, 1, 1, 8) + timedelta(minutes=m) for m in (0, 3, 5)]
    rows = [(run, when, n, n * (run == 1)) for run in (1, 2) for when, n in zip(at, (0, 1, 0), strict=True)]
    table = bench.table("run,t,n,busy", rows, version=bench.v1)
    fields = CASES["trace"][2] | {"where": "column:run", "where_test": "=", "where_value": "1"}
    check = submit(as_modeller, bench, "trace", table, fields).context["check"]
    assert (check.verdict, check.result["mean_busy"]) == ("no-fault-found", pytest.approx(2 / 5))


def test_columns_of_a_split_dataset_hold_only_its_own_periods(bench, as_modeller):
    keys = tuple(period.key for period in bench.real.periods()[:12])
    text = bench.real.files.get().content.read().decode()
    part = bench.dataset(text, replace(bench.real.shape(), only_periods=keys), kind="real", name="Part")
    assert (
        submit(as_modeller, bench, "independence", part, columns(values="patients"))
        .context["check"]
        .result["n"]
        == 12
    )


def test_customers_are_not_taken_for_runs(bench, as_modeller):
    recipe = Recipe(period=Grouping("column", "run"), measures={"mean_wait": Definition("rate", "mean")})
    text = "run,rate\n" + "\n".join(f"{n % 3},{45 + e}" for n, e in enumerate(NOISE))
    log = bench.dataset(text, recipe, kind="simulated", name="Log", version=bench.v1)
    assert "several rows for each period" in text_of(
        submit(as_modeller, bench, "echo", log, CASES["echo"][2])
    )


@pytest.mark.parametrize(
    ("kind", "change", "said"),
    [
        ("trace", {"busy": "column:n"}, "The same column is chosen twice"),
        ("trace", {"where": "column:t", "where_value": "99"}, "no row is left"),
        ("analytic", {"arrival_rate": 2}, "grows for ever"),
        ("analytic", {"mean_wait": ""}, "at least one output"),
        ("analytic", {"servers": 2, "service_sd": 1}, "only the utilisation"),
        ("echo", {"specified_2": 3}, "Input 2 needs both"),
        ("echo", {"specified_1": "inf"}, "Enter a number"),
        ("adequacy", {"tolerance": -1}, "above zero"),
        ("fit", {"parameters": "mean ten"}, "Write each parameter once"),
    ],
)
def test_bad_input_is_a_sentence_on_the_form(kind, change, said, bench, as_modeller):
    header, rows, fields, _ = CASES[kind]
    page = submit(as_modeller, bench, kind, bench.table(header, rows(0), version=bench.v1), fields | change)
    assert said in html.unescape(text_of(page))
    assert page.context["form"].is_bound and not bench.study.checks.exists()


def test_a_refused_job_leads_back_to_the_form_as_typed(bench, as_modeller):
    header, rows, fields, _ = CASES["fit"]
    page = submit(
        as_modeller, bench, "fit", bench.table(header, rows(0)), fields | {"parameters": "rate = 2"}
    )
    assert "needs mean, sd" in text_of(page)
    form = as_modeller.get(page.context["job"].back_url).context["form"]
    assert (form["parameters"].value(), form["families"].value()) == ("rate = 2", ["normal"])
