import pytest

from analysis.errors import InputError
from reviews.reports.study_layout import style_of
from simval_site.database.load_study import load_study_file

STUDY = """
name = "Ward"
purpose = "Plan beds"
measures = [{ label = "Patients", statistic = "count" }]
breakdowns = [{ key = "wards", by = "category", column = "ward", step = 5 }]
real = { file = "real.csv", period = { by = "column", column = "day" } }
versions = [{ name = "v1", file = "model.csv", period = { by = "column", column = "day" } }]
"""


@pytest.fixture
def load(db, tmp_path):
    def load(rules):
        (tmp_path / "real.csv").write_text("day,ward\n1,Ward A\n1,Unknown\n2,Ward A\n")
        (tmp_path / "model.csv").write_text("day,ward\n1,ward_a\n2,ward_a\n")
        (tmp_path / "study.toml").write_text(STUDY + rules)
        return load_study_file(tmp_path / "study.toml", by="tests")

    return load


def test_label_rules_and_a_breakdowns_step_reach_the_report(load):
    study = load('merged_labels = ["wards"]\ncommon_labels = ["wards"]')
    form = style_of(study, list(study.datasets.all())).breakdowns["wards"]
    assert (form.step, form.labels) == (5, {"Ward A": "Ward A", "ward_a": "Ward A"})


@pytest.mark.parametrize("rule", ["merged_labels", "common_labels"])
def test_a_label_rule_must_name_a_breakdown(load, rule):
    with pytest.raises(InputError, match=f'{rule}: no breakdown.* "patients"'):
        load(f'{rule} = ["patients"]')
