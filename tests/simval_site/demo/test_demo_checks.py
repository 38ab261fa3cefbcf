from analysis.checks.compute import compute
from analysis.checks.data import data_from_files
from analysis.checks.registry import KINDS
from analysis.jsonable import jsonable
from simval_site.database.load_study import load_study_file
from simval_site.demo.checks import DATA, add_demo_checks


def test_every_demo_check_is_recomputed_exactly_from_its_record_and_the_raw_files(db):
    study = load_study_file(DATA / "study.toml", by="tests")
    add_demo_checks(study)
    files = {file.sha256: file.content.read() for file in study.files.all()}
    assert {check.kind for check in study.checks.all()} == KINDS.keys() - {"littles-law"}
    for check in study.checks.all():
        data = {role: data_from_files(each, files.__getitem__) for role, each in check.provenances().items()}
        again = compute(check.configured(), data, check.seed)
        assert (again.verdict, jsonable(again.result)) == (check.verdict, check.result)
        assert again.explanation == check.explained()
