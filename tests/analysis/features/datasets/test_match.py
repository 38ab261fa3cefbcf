from tests.support.data_pages import DAYS, Modeller


def test_the_first_dataset_needs_no_typing(modeller):
    dataset = modeller.add(DAYS)
    measures = modeller.study.measures.values_list("label", "unit", "decimals")
    assert list(measures) == [("Mean wait", "min", 1), ("Patients", "", 0)]
    assert [(period.key, period.values) for period in dataset.periods()] == [
        ("2026-03-02", {"mean_wait": 12.3456, "patients": 80}),
        ("2026-03-03", {"mean_wait": 9.8765, "patients": 95}),
    ]
    assert "12.3" in modeller.text


def test_output_is_matched_by_likeness_and_converted_from_the_unit_in_its_cells(modeller):
    modeller.add(DAYS)
    output = modeller.add("Replication,Avg Wait,patients\n1,0:04:30,70\n2,0:06:00,75\n", kind="simulated")
    assert output.version.name == "v1"
    assert output.periods()[0].values == {"mean_wait": 4.5, "patients": 70}
    assert modeller.study.measures.count() == 2


def test_a_new_version_starts_from_the_last_ones_recipe(modeller):
    modeller.add(DAYS)
    modeller.match("rep,w,n,case\n1,120,7,a\n2,60,8,b\n", kind="simulated")
    modeller.define("filter", column="case", value="a")
    modeller.define("measure:mean_wait", column="w", from_unit="s")
    modeller.confirm(measure_patients="n")
    second = modeller.add("rep,w,n,case\n1,600,1,b\n2,180,9,a\n", kind="simulated")
    assert [period.values for period in second.periods()] == [{"mean_wait": 3, "patients": 9}]


def test_nothing_reaches_the_study_before_it_is_confirmed(modeller):
    modeller.match(DAYS, kind="simulated")
    events = modeller.study.events.count()
    modeller.submit()
    assert "makes 2 periods" in modeller.text
    modeller.post(modeller.url("dataset_discard"))
    study = modeller.study
    assert not any(each.exists() for each in (study.measures, study.versions, study.files, study.blobs))
    assert study.events.count() == events


def test_a_refused_matching_names_the_cell_and_keeps_what_was_typed(modeller):
    modeller.match("day,wait,beds\n1,5.5,3\n2,6.5,3\n")
    modeller.submit(column="beds", label_1="Time to triage")
    assert "file1.csv, row 3, column &quot;beds&quot;" in modeller.text
    assert "Time to triage" in modeller.text and modeller.shown["column"] == "beds"
    assert not modeller.study.measures.exists()


def test_a_clash_at_confirmation_stores_nothing_by_halves(modeller):
    modeller.match(DAYS, kind="simulated")
    modeller.submit()
    modeller.study.measures.create(key="patients", label="Patients", unit="hundreds")
    modeller.submit()
    assert "has gained “Patients”" in modeller.text
    assert modeller.study.measures.count() == 1 and not modeller.study.versions.exists()
    assert not modeller.dataset.ready_at


def test_a_stale_tab_cannot_confirm_periods_that_it_did_not_show(modeller):
    modeller.match(DAYS)
    modeller.submit()
    stale = modeller.shown["token"]
    modeller.visit(modeller.url("dataset_match"))
    modeller.submit(column="run")
    modeller.submit(token=stale)
    assert "has changed since" in modeller.text and not modeller.dataset.ready_at


def test_five_hundred_columns(modeller):
    rows = [[f"c{n}" for n in range(500)], *([str(n * row + 0.5) for n in range(500)] for row in (1, 3))]
    modeller.match("\n".join(map(",".join, rows)))
    assert len(modeller.shown) < 20
    dataset = modeller.confirm(tick_499="on")
    assert [period.values for period in dataset.periods()] == [{"c499": 499.5}, {"c499": 1497.5}]


def test_opening_and_saving_every_form_leaves_a_study_files_periods_as_they_were(study):
    modeller, dataset = Modeller(study), study.datasets.real().get()
    before = dataset.periods()
    # A study file may spell a column loosely.
    dataset.recipe["period"]["column"] = "Day"
    dataset.recipe["measures"]["mean_wait"]["column"] = "Mean Wait"
    dataset.recipe["breakdowns"]["arrivals"]["columns"]["Morning"] = "MORNING"
    dataset.save()
    modeller.visit(modeller.url("dataset_match", dataset))
    for what in ("measure:mean_wait", "measure:patients", "breakdown:arrivals"):
        modeller.define(what)
    modeller.confirm()
    dataset.refresh_from_db()
    assert dataset.periods() == before
    assert study.events.last().action == "dataset reshaped"


def test_menus_show_the_first_cells_of_columns_with_no_name(modeller):
    modeller.match("1,4.5\n2,0.123456789012\n")
    assert "column 2: 4.5, 0.123456…" in modeller.text
