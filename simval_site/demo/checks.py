"""The demo's checks. The settings were fixed before they were first run, and the verdicts stand."""

from pathlib import Path

from analysis.checks.kinds.adequacy import AdequacySettings
from analysis.checks.kinds.analytic import AnalyticSettings
from analysis.checks.kinds.contents import ContentsSettings
from analysis.checks.kinds.echo import EchoedInput, EchoSettings
from analysis.checks.kinds.expected_range import ExpectedRangeSettings
from analysis.checks.kinds.fit import FitSettings
from analysis.checks.kinds.homogeneity import HomogeneitySettings
from analysis.checks.kinds.independence import IndependenceSettings
from analysis.checks.kinds.sensitivity import SensitivitySettings
from analysis.checks.kinds.trace import TraceSettings
from analysis.checks.kinds.warm_up import WarmUpSettings
from analysis.checks.settings import Column, Limits
from analysis.features.checks.running import compare_version, output_of, run_check
from analysis.features.datasets.storing import add_dataset
from analysis.models import Dataset, Study, Version
from analysis.tables.reader import read_table
from analysis.tables.recipe import Filter, Recipe
from simval_site.demo.rounds import BY

DATA = Path(__file__).parent / "data"
RUNWAY_MINUTES, RUNWAY_SD = 1.5, 0.75  # v2's runway time: gamma, shape 4
TRAFFIC_DAY = "2013-05-14"
WITHIN_A_TENTH = Limits(-10, 10, percent=True)


def add_demo_checks(study: Study) -> None:
    calibration, held_back = study.datasets.real()
    naive, revised = study.versions.all()
    _input_checks(study)
    compare_version(naive, calibration, by=BY)
    _verification_checks(revised)
    _queue_checks(revised)
    compare_version(revised, held_back, by=BY, measure=study.measures.get(key="mean_delay"))
    compare_version(revised, held_back, by=BY)


def _input_checks(study: Study) -> None:
    origin = "300 real late flights from the calibration days (US Bureau of Transportation Statistics)"
    table = {"table": _table(study, None, "Late flights", "late_flights.csv", origin)}
    delay = Column("excess_delay", "the delay beyond 15 minutes", "min")
    for settings in (
        FitSettings(delay, families=("exponential", "lognormal", "gamma", "weibull"), resamples=199),
        IndependenceSettings(delay),
        HomogeneitySettings(delay, Column("part_of_day", "Part of the day")),
    ):
        run_check(study, settings, table, by=BY)


def _verification_checks(version: Version) -> None:
    study, clock = version.study, Column("clock", "Clock", "min")
    trace = TraceSettings(clock, Column("in_system", "In system"), Column("busy", "Busy"), servers=1)
    table = _table(study, version, "Runway trace", "v2_trace.csv", "One run's first 60 runway events")
    run_check(study, trace, {"table": table}, by=BY, version=version)

    counts = (Column(name, name.capitalize()) for name in ("component", "current", "total"))
    table = _table(study, version, "Contents and counts", "v2_contents.csv", "One run, every 15 minutes")
    run_check(study, ContentsSettings(clock, *counts), {"table": table}, by=BY, version=version)

    on_time = study.measures.get(key="on_time")
    expected = ExpectedRangeSettings(Column(on_time.key, on_time.label, on_time.unit, True), 70, 90)
    run_check(study, expected, {"simulated": output_of(version)}, by=BY, version=version, measure=on_time)

    origin = "40 runs each at 70%, 100% and 130% of the schedule for 14 May"
    traffic = {"table": _table(study, version, "Runs at three levels of traffic", "v2_traffic.csv", origin)}
    delay = study.measures.get(key="mean_delay")
    rising = SensitivitySettings(
        Column("traffic", "traffic"), Column(delay.key, delay.label, delay.unit), "rise"
    )
    run_check(study, rising, traffic, by=BY, version=version, measure=delay)

    days = (period for real in study.datasets.real() for period in real.periods())
    scheduled = next(float(day.context["scheduled"]) for day in days if day.key == TRAFFIC_DAY)
    flights = EchoedInput(Column("scheduled", "flights scheduled"), scheduled)
    echo = EchoSettings((flights,), filters=(Filter("traffic", "=", 100),))
    run_check(study, echo, traffic, by=BY, version=version)


def _queue_checks(version: Version) -> None:
    origin = "The runway from empty, at a utilisation of 0.8: each flight's wait, averaged over 200 runs"
    start = _table(version.study, version, "Runway queue from empty", "v2_start.csv", origin)
    warm_up = WarmUpSettings(Column("mean_wait", "the runway wait", "min"))
    run_check(version.study, warm_up, {"table": start}, by=BY, version=version)

    origin = "The runway under Poisson arrivals, beside the exact M/G/1 mean wait"
    table = {"table": _table(version.study, version, "Runway queue against theory", "v2_queue.csv", origin)}
    wait, exact = (
        Column("simulated_wait", "Runway wait", "min"),
        Column("exact_wait", "Exact wait", "min"),
    )
    half_busy = AnalyticSettings(
        {"mean_wait": wait},
        arrival_rate=0.5 / RUNWAY_MINUTES,
        mean_service=RUNWAY_MINUTES,
        service_sd=RUNWAY_SD,
        tolerance=WITHIN_A_TENTH,
        filters=(Filter("utilisation", "=", 0.5),),
    )
    for settings in half_busy, AdequacySettings(wait, exact, "exact", WITHIN_A_TENTH):
        run_check(version.study, settings, table, by=BY, version=version)


def _table(study: Study, version: Version | None, name: str, file: str, origin: str) -> Dataset:
    dataset = Dataset(study=study, version=version, kind=Dataset.Kind.SUPPORTING, name=name, origin=origin)
    content = (DATA / file).read_bytes()
    return add_dataset(dataset, [content], [read_table(content, file)], Recipe(), by=BY)
