import msgspec
from django.urls import reverse

from analysis.features.datasets.holding_back import hold_back
from analysis.models import Blob, Dataset

REAL = "date,wait\n2026-03-02,5.5\n2026-03-03,6.5\n"
RUNS = "rep,date,wait\n1,2026-03-02,1.5\n1,2026-03-03,2.5\n2,2026-03-02,3.5\n2,2026-03-03,4.5\n"
LOG = "rep,at,kind\n" + "".join(
    f"{run},2026-03-0{day} 0{hour}:00,W\n" for run in (1, 2) for day in (2, 3) for hour in (7, 8, 9)
)


def as_the_first_release_stored_it(dataset):
    periods = msgspec.to_builtins(dataset.periods())
    for period in periods:
        del period["run"], period["period"]
    blob = Blob.store(dataset.study, msgspec.json.encode(periods))
    Dataset.objects.filter(pk=dataset.pk).update(
        period_data=blob, notes=dataset.notes[:1], note_kinds=[], run_count=0
    )
    dataset.refresh_from_db()


def test_runs_and_their_pairing_are_suggested(modeller):
    modeller.add(REAL)
    modeller.match(RUNS, kind="simulated")
    assert "is taken as one run" in modeller.text
    modeller.submit()
    assert "2 runs, with 4 periods in all" in modeller.text
    modeller.submit()
    assert modeller.dataset.version.paired
    rows = modeller.client.get(modeller.url("dataset_periods")).getvalue().decode().splitlines()
    assert rows[-1] == "2 / 2026-03-03,4.5,2,2026-03-03"


def test_the_suggested_pairing_can_be_declined(modeller):
    modeller.add(REAL)
    modeller.match(RUNS, kind="simulated")
    modeller.submit()
    modeller.submit(paired_0="no")
    assert not modeller.dataset.version.paired


def test_real_data_that_comes_second_pairs_files_that_are_runs(modeller):
    output = modeller.add(REAL, REAL.replace("5.5", "7.5"), kind="simulated")
    assert [period.run for period in output.periods()] == ["file1", "file1", "file2", "file2"]
    modeller.add(REAL)
    assert modeller.study.versions.get().paired


def test_released_periods_gain_the_runs_in_their_keys(modeller):
    modeller.match(RUNS, kind="simulated")
    dataset = modeller.confirm(run="", within_0="rep")
    as_the_first_release_stored_it(dataset)
    assert [(each.run, each.period) for each in dataset.first_periods(1, 2)] == [("2", "2026-03-02")]


def test_pooled_runs_get_a_warning_and_a_remedy(modeller):
    modeller.match(LOG, kind="simulated")
    modeller.submit(run="", define="measure")
    modeller.submit(label="Served", statistic="count")
    dataset = modeller.confirm()
    assert "are pooled" in modeller.text
    as_the_first_release_stored_it(dataset)
    for url in (
        dataset.get_absolute_url(),
        dataset.version.get_absolute_url(),
        reverse("datasets", args=["ward"]),
    ):
        modeller.visit(url)
        assert "Keep the runs apart" in modeller.text
    modeller.post(modeller.url("dataset_keep_runs_apart"))
    assert "are pooled" not in modeller.text
    assert [period.values["served"] for period in modeller.dataset.periods()] == [3, 3, 3, 3]


def test_a_mean_of_averages_asks_for_a_weight(modeller):
    modeller.match("day,avg_wait,patients\n1,2,10\n1,10,30\n")
    modeller.submit(by="column", column="day", define="measure")
    modeller.submit(label="Wait", statistic="mean", column="avg_wait")
    assert "seems to hold averages" in modeller.text
    modeller.submit(weight="patients")
    assert modeller.confirm().periods()[0].values == {"wait": 8}


def test_labels_that_differ_are_pointed_out_and_can_be_renamed(modeller):
    modeller.match(LOG.replace("rep", "desk").replace(",W", ",walk-in"))
    modeller.define("measure", label="Served", statistic="count")
    modeller.define("breakdown", label="Kinds", by="category", source="kind")
    modeller.confirm()
    modeller.match(LOG, kind="simulated")
    modeller.submit()
    assert "only this data has" in modeller.text
    modeller.visit(modeller.url("dataset_match"))
    modeller.define("breakdown:kinds", rename="W -> walk-in")
    assert modeller.confirm().periods()[0].series == {"kinds": {"walk-in": 3}}


def test_independence_is_logged_and_survives_a_split(modeller):
    whole = modeller.add(REAL)
    modeller.visit(modeller.url("dataset_edit"))
    modeller.submit(independent="on")
    assert modeller.study.events.last().details["independent"] == [False, True]
    hold_back(lambda share: None, whole.pk, 1, False, "tests")
    assert [part.provenance().independent for part in modeller.study.datasets.real()] == [True, True]
