"""Several runs of several periods, in the checks that are not comparisons."""

import numpy as np
import pytest
from django.urls import reverse

from analysis.checks.compute import recompute
from analysis.checks.kinds.adequacy import AdequacySettings
from analysis.checks.kinds.analytic import AnalyticSettings
from analysis.checks.kinds.expected_range import ExpectedRangeSettings
from analysis.checks.kinds.littles_law import LittlesLawSettings
from analysis.checks.kinds.sensitivity import SensitivitySettings
from analysis.checks.kinds.trace import TraceSettings
from analysis.checks.kinds.warm_up import WarmUpSettings
from analysis.checks.settings import Column, Limits
from analysis.errors import InputError
from analysis.features.checks.running import run_check
from analysis.features.studies.saving import save_version
from analysis.models import Check, Version
from analysis.tables.recipe import Definition, Grouping, Recipe
from tests.support.cast import text_of

WAIT = Column("mean_wait", "Wait", "", True)
LEVELS = np.array([9, 10, 14, 15])  # of four runs: 12 on average
DAYS = np.random.default_rng(0).normal(0, 1, 30).round(2)
DAYS -= DAYS.mean()


def column(name):
    return Column(name, name)


def by_day(bench, values, run="run", **fields):
    rows = [f"{number},{day},{value}" for number, days in enumerate(values) for day, value in enumerate(days)]
    recipe = Recipe(period=Grouping(column="day", run=run), measures={"mean_wait": Definition("wait")})
    return bench.dataset("\n".join(["run,day,wait", *rows]), recipe, name="Days", **fields)


@pytest.fixture
def version(bench):
    return save_version(Version(study=bench.study, name="v2", paired=True), by="tests")


@pytest.fixture
def output(bench, version):
    return by_day(bench, LEVELS[:, None] + DAYS, kind="simulated", version=version)


def check(settings, version, **datasets):
    return run_check(version.study, settings, datasets, by="tests", version=version)


def test_an_expected_range_counts_runs_and_a_limit_counts_every_period(output, version):
    result = check(ExpectedRangeSettings(WAIT, 11, 13), version, simulated=output).result
    reach = 2.353363 * LEVELS.std(ddof=1) / 2  # t on 3 degrees of freedom
    assert (result["verdict"], result["n"]) == ("inconclusive", 4)
    assert result["interval"]["high"] == pytest.approx(12 + reach)
    assert check(ExpectedRangeSettings(WAIT, 0, 16, True), version, simulated=output).result["n"] == 120


def test_one_run_that_drifts_is_cut_into_stretches(bench, version):
    output = by_day(bench, [np.sort(DAYS) + 12], run="", kind="simulated", version=version)
    made = check(ExpectedRangeSettings(WAIT, 11.6, 12.4), version, simulated=output)
    assert (made.verdict, made.result["n"]) == ("inconclusive", 5)
    assert "cut into 5 stretches" in " ".join(made.explained().cautions)


@pytest.mark.parametrize("wait", [WAIT, column("wait")])
def test_an_analytic_check_counts_runs(output, version, wait):
    theory = {"arrival_rate": 1 / 26, "mean_service": 13}  # a mean wait of 13
    made = check(AnalyticSettings({"mean_wait": wait}, **theory), version, table=output)
    assert (made.verdict, made.result["values"][0]["n"]) == ("inconclusive", 4)


def test_a_failed_analytic_check_points_to_the_warm_up(output, version):
    made = check(AnalyticSettings({"mean_wait": WAIT}, 1 / 80, 40), version, table=output)
    assert (made.verdict, "Warm-up check" in made.explained().sentence) == ("disagrees", True)


def test_littles_law_is_applied_to_each_period_before_averaging(bench, version):
    rows = [
        (run, rate * stay + run / 1000, rate, stay) for run in range(4) for rate, stay in ((1, 1), (3, 5))
    ]
    table = bench.table("replication,number,rate,stay", rows, version=version)
    settings = LittlesLawSettings(*map(column, ("number", "rate", "stay")), Limits(-0.1, 0.1))
    made = check(settings, version, table=table)
    assert (made.headline, made.result["values"][0]["n"]) == ("Agrees with arrival rate × time in system", 4)


def test_sensitivity_counts_each_run_once_at_each_setting(bench, version):
    rows = [(run, load, LEVELS[run] + load + day) for load in (1, 2) for run in range(4) for day in DAYS]
    table = bench.table("run,load,wait", rows, version=version)
    made = check(SensitivitySettings(column("load"), column("wait"), "rise"), version, table=table)
    assert (made.verdict, [each["n"] for each in made.result["simulated"]["settings"]]) == (
        "inconclusive",
        [4, 4],
    )


def test_adequacy_matches_on_the_period_and_counts_each_observation_once(bench, output, version):
    real = by_day(bench, [12 + DAYS[:20] + DAYS[10:] / 5], run="", kind="real", use="calibration")
    made = check(AdequacySettings(WAIT, WAIT, "noisy"), version, table=output, real=real)
    assert (made.result["n"], made.result["runs"]) == (20, [4] * 20)
    assert made.result["simulated"] == pytest.approx(12 + DAYS[:20])
    assert "Left out 10 of 30 simulated periods" in " ".join(made.explained().cautions)


@pytest.mark.parametrize("wait", [WAIT, column("wait")])
def test_a_warm_up_takes_the_datasets_runs(output, version, wait):
    result = check(WarmUpSettings(wait), version, table=output).result
    assert (result["runs"], result["rows"]) == (4, 30)


def test_a_trace_of_several_runs_is_refused_and_not_called_faulty(bench, version):
    table = bench.table("run,t,n,busy", [(run, t, t, t) for run in (1, 2) for t in (0, 1)], version=version)
    with pytest.raises(InputError, match="holds 2 runs"):
        check(TraceSettings(*map(column, ("t", "n", "busy")), 1), version, table=table)


def test_a_check_of_the_first_edition_recomputes_as_it_was_and_offers_a_rerun(
    bench, output, version, as_modeller
):
    made = check(ExpectedRangeSettings(WAIT, 11, 13), version, simulated=output)
    offer = "Run it by today’s method"
    assert offer not in text_of(as_modeller.get(made.get_absolute_url()))
    released = {name: value for name, value in made.settings.items() if name != "edition"}
    content = output.files.get().content.read()
    assert recompute(made.kind, released, 0, made.inputs, lambda sha256: content).verdict == "inside"
    Check.objects.filter(pk=made.pk).update(settings=released)
    assert offer in text_of(as_modeller.get(made.get_absolute_url()))
    page = as_modeller.post(reverse("check_rerun", args=[bench.study.slug, made.number]), follow=True)
    assert "Edition of the methods: was 1, now 2" in text_of(page)
