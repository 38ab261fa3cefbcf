import csv
import statistics
from collections import defaultdict
from unittest import mock

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from analysis.checks.settings import History
from analysis.features.datasets import storing
from analysis.features.datasets.forms.upload import name_after
from analysis.features.jobs import running
from analysis.features.jobs.task_names import task_named
from analysis.models import Check
from simval_site.models import QuickStart
from tests.support import help_desk
from tests.support.bundles import exported, imported, verified
from tests.support.quick_start import compared, new_study, send, the_study, values_in, words
from tests.support.uploads import CLINIC_LOG


def daily_waits(rows):
    """Weighted by the calls."""
    waited, calls = defaultdict(float), defaultdict(int)
    for day, _, answered, wait, _ in rows:
        waited[day] += answered * wait
        calls[day] += answered
    return [waited[day] / calls[day] for day in calls]


def test_the_released_form_still_makes_an_empty_study(as_outsider):
    typed = {"name": "Desk", "purpose": "Rota", "conditions": "Weekdays", "period_noun": "shift"}
    response = as_outsider.post("/new-study/", typed)
    study = the_study()
    assert response.url == study.get_absolute_url()
    assert (study.conditions, study.period_noun, QuickStart.objects.count()) == ("Weekdays", "shift", 0)


def test_it_says_what_was_taken_and_shows_only_the_real_figures(as_outsider):
    page = new_study(as_outsider, simulated={"output.csv": help_desk.model_file(3, days=30, wait=7.7)})
    text, values = words(page), values_in(page)
    assert '3 runs ("replication") of 30 days ("sim_date"), with a row for each "hour_of_day"' in text
    pairs = [(values[f"measure-{n}-real"][0], values[f"measure-{n}-simulated"][0]) for n in range(3)]
    assert pairs == list(zip(help_desk.REAL_COLUMNS[2:], help_desk.MODEL_COLUMNS[3:], strict=True))
    assert [values[f"measure-{n}-summary"] for n in range(3)] == [["sum"], ["mean"], ["maximum"]]
    waits = daily_waits(help_desk.hourly_rows(0, days=30))
    assert f"averages {statistics.mean(waits):.3g} min, give or take {statistics.stdev(waits):.3g}" in text
    other_model = new_study(as_outsider, name="Other")
    assert text.replace("Desk", "Other") == words(other_model).replace("Desk", "Other")
    assert not Check.objects.exists()
    assert not the_study().measures.exists()


def test_comparing_stores_what_was_typed_and_opens_the_result(as_outsider):
    changes = {"measure-0-tolerance": "5%", "measure-0-scope": "mean", "measure-1-tolerance": "-0.4:0.6"}
    changes |= {"measure-1-label": "Wait", "measure-2-remove": "on", "held_back": "on"}
    result = send(new_study(as_outsider), "compare", changes)
    study = the_study()
    check, real, version = study.checks.get(), study.datasets.real().get(), study.versions.get()
    assert result.request["PATH_INFO"] == check.get_absolute_url()
    stored = study.measures.values_list("label", "tolerance_low", "tolerance_high", "tolerance_is_percent")
    assert list(stored) == [("Calls answered", -5, 5, True), ("Wait", -0.4, 0.6, False)]
    assert [each.scope for each in study.measures.all()] == ["mean", "behaviour"]
    assert [each.label for each in study.details.all()] == ["Calls answered by hour", "Wait by hour", "Day"]
    assert (real.use, version.paired, version.output().run_count) == ("validation", True, 3)
    waits = [period.values["avg_wait_min"] for period in real.periods()]
    assert waits == pytest.approx(daily_waits(help_desk.hourly_rows(0, days=30)))
    assert check.configured().history == History()  # so no tolerance came after a result
    assert not QuickStart.objects.exists()


def test_such_a_study_exports_a_bundle_that_verifies_and_imports(as_outsider):
    bundle = exported(compared(as_outsider))
    assert verified(bundle).differences == []
    assert imported(bundle).study.checks.get().verdict == Check.objects.first().verdict


def test_a_measure_and_its_chart_are_added_in_one_go(as_outsider):
    changes = {"measure-3-real": "calls_answered", "measure-3-simulated": "n_served"}
    changes |= {"measure-3-label": "Busiest hour", "measure-3-summary": "maximum", "chart-3-of": "3"}
    send(new_study(as_outsider), "compare", changes)
    study = the_study()
    key = study.measures.get(label="Busiest hour").key
    first_day = study.datasets.real().get().periods()[0]
    assert first_day.values[key] == max(row[2] for row in help_desk.hourly_rows(0, days=1))
    assert study.details.filter(label="Busiest hour by hour").exists()


@pytest.mark.parametrize(
    ("changes", "sentence"),
    [
        ({"length": "week"}, 'The real data has 5 weeks ("date")'),
        ({"runs": "one"}, 'The model has one run of 30 days ("sim_date")'),
        ({"matched": "false"}, "the periods are not matched"),
        ({"real_hour": "none"}, "No column of desk.csv is taken for the hour"),
        ({"real_period": "column:hour"}, 'The real data has 8 hours ("hour")'),
    ],
)
def test_an_overrule_is_shown_before_anything_is_compared(as_outsider, changes, sentence):
    no_charts = {f"chart-{n}-remove": "on" for n in range(3)} if "real_period" in changes else {}
    page = send(new_study(as_outsider), "compare", changes | no_charts | {"measure-1-tolerance": "0.5"})
    assert sentence in words(page)
    assert values_in(page)["measure-1-tolerance"] == ["0.5"]
    assert not Check.objects.exists()


def test_a_gross_mismatch_is_warned_of_and_mended_in_place(as_outsider):
    page = new_study(as_outsider, simulated={"output.csv": help_desk.model_file(3, days=30, wait=240)})
    assert '"Avg wait" is about 60 times the real one' in words(page)
    mended = send(page, "update", {"measure-1-simulated_unit": "s"})
    assert '"Avg wait" is about 60 times' not in words(mended)
    assert '"Max wait" is about 60 times' in words(mended)


def test_a_mismatch_that_was_never_shown_stops_the_comparison_once(as_outsider):
    page = send(new_study(as_outsider), "compare", {"measure-0-simulated": "mean_queue_time"})
    assert "nothing has been compared yet" in words(page)
    assert not Check.objects.exists()
    send(page, "compare")
    assert Check.objects.count() == 1


def test_sending_the_page_twice_makes_one_of_everything(as_outsider):
    page = new_study(as_outsider)
    send(page, "compare")
    send(page, "compare")
    study = the_study()
    assert (study.versions.count(), study.measures.count(), study.checks.count()) == (1, 3, 1)


def test_one_file_for_each_run(as_outsider):
    page = new_study(as_outsider, simulated=help_desk.run_files(4, days=30))
    assert "The model has 4 runs (one for each table) of 30 days" in words(page)


def test_large_files_are_left_to_a_job(as_outsider, monkeypatch):
    monkeypatch.setattr(storing, "QUICK_BYTES", 100)
    monkeypatch.setattr(running, "start_module", lambda *arguments: mock.Mock(wait=lambda: 0))

    def finish_the_job():
        job = the_study().jobs.latest("pk")
        return as_outsider.get(task_named(job.task)(lambda share: None, **job.arguments))

    assert "Working" in words(new_study(as_outsider))
    assert not the_study().files.exclude(table=None).exists()
    assert "Working" in words(send(finish_the_job(), "compare"))
    assert not Check.objects.exists()
    assert finish_the_job().request["PATH_INFO"] == Check.objects.get().get_absolute_url()


def test_a_wait_between_two_timestamps_is_set_against_the_models_seconds(as_outsider):
    runs = {path.name: path.read_bytes() for path in sorted((CLINIC_LOG / "runs").iterdir())}
    page = new_study(as_outsider, {"desk.csv": (CLINIC_LOG / "desk.csv").read_bytes()}, runs)
    assert values_in(page)["measure-0-real"] == ["Called minus Checked in"]
    page = send(page, "update", {"clock_unit": "s", "clock_start": "08:00"})
    assert 'of 5 days ("t_arrive")' in words(page)
    send(page, "compare")
    with (CLINIC_LOG / "runs" / "run1.csv").open() as file:
        first_day = [row for row in csv.DictReader(file) if float(row["t_arrive"]) < 16 * 3600]
    seconds = [float(row["wait_s"]) for row in first_day if row["wait_s"]]
    study = the_study()
    measure, first_run = study.measures.first(), study.versions.get().output().periods()[0]
    assert measure.unit == "min"
    assert first_run.values[measure.key] == pytest.approx(statistics.mean(seconds) / 60)


def test_a_file_read_again_on_the_data_pages_is_caught_up_with(as_outsider):
    page = new_study(as_outsider)
    real = QuickStart.objects.get().real
    preview = as_outsider.post(f"{real.get_absolute_url()}preview/", {"missing": "20"}, follow=True)
    assert "Go back to “Is this right?”" in words(preview)
    assert "has not caught up" in words(as_outsider.get(page.request["PATH_INFO"]))
    assert "nothing has been compared yet" in words(send(page, "compare"))


def test_a_file_called_real_gets_a_name_that_reads_in_a_sentence():
    names = [name_after([SimpleUploadedFile(name, b"")]) for name in ("real.csv", "desk.csv")]
    assert names == ["Real data", "desk"]


def test_two_logs_get_days_a_count_and_charts_by_hour_unasked(as_outsider):
    runs = {path.name: path.read_bytes() for path in sorted((CLINIC_LOG / "runs").iterdir())}
    page = new_study(as_outsider, {"desk.csv": (CLINIC_LOG / "desk.csv").read_bytes()}, runs)
    for taken in ('of 5 days ("t_arrive")', "taken to count seconds", "Its zero is 08:00"):
        assert taken in words(page)
    assert values_in(page)["measure-1-summary"] == ["count"]
    assert (values_in(page)["chart-0-of"], values_in(page)["chart-0-by"]) == (["1"], ["hour"])
    send(page, "compare")
    assert Check.objects.exists()


def logs_of_visits(header, cells):
    """Six real days of 12 visits, and two runs as long whose clock is in seconds."""
    minutes = [(day, 540 + 37 * visit + visit**2 % 7 + day) for day in range(6) for visit in range(12)]
    real = [f"2026-03-0{day + 2} {minute // 60:02}:{minute % 60:02},{minute % 9}" for day, minute in minutes]
    model = [f"{run},{cells((day * 1440 + minute) * 60)}" for run in (1, 2) for day, minute in minutes]
    return (
        {"gate.csv": "\n".join(["Arrived,Wait (min)", *real]).encode()},
        {"model.csv": "\n".join([header, *model]).encode()},
    )


def test_the_gap_between_two_clock_columns_is_a_measure(as_outsider):
    files = logs_of_visits("rep,t_arrive,t_end,wait", lambda second: f"{second},{second + 150},{second % 7}")
    page = new_study(as_outsider, *files)
    page = send(page, "update", {"measure-0-simulated": "t_end minus t_arrive"})
    send(page, "compare")
    study = the_study()
    assert study.versions.get().output().periods()[0].values[study.measures.first().key] == 2.5


def test_a_long_run_that_is_taken_for_a_day_is_warned_of(as_outsider):
    files = logs_of_visits("rep,wait", lambda second: second % 7)
    page = new_study(as_outsider, *files)
    assert 'notice warning">A run of the model has about 72 rows' in page.content.decode()


def test_a_ward_that_was_left_out_is_named_on_the_result_and_verifies(as_outsider):
    def file(waits, runs=("",)):
        lines = [
            f"{run}2026-03-{day:02},{ward},{wait + (day * 7 + len(run)) % 5 / 10}"
            for run in runs
            for day in range(1, 21)
            for ward, wait in waits.items()
        ]
        return "\n".join(["run," * bool(runs[0]) + "date,ward,wait", *lines]).encode()

    model = file({"A": 5, "B": 15}, runs=("1,", "10,", "100,"))
    page = new_study(as_outsider, real={"real.csv": file({"A": 10})}, simulated={"model.csv": model})
    result = send(page, "compare", {"measure-0-tolerance": "1"})
    assert all("which the real data lacks" in words(each) for each in (page, result))
    (row,) = the_study().checks.get().measure_results()
    assert (row.verdict, row.difference) == ("inadequate", pytest.approx(-5))
    assert verified(exported(the_study())).differences == []
