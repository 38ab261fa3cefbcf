from django.utils.html import escape

from analysis.checks.compute import compute
from analysis.checks.data import data_from_files
from analysis.checks.registry import KINDS
from analysis.jsonable import jsonable
from simval_site.database.load_study import load_study_file
from simval_site.demo.checks import DATA, add_demo_checks
from tests.support.cast import signed_in, text_of
from tests.support.pages import unfolded


def test_every_demo_check_is_recomputed_exactly_from_the_raw_files_and_reads_briefly(db):
    study = load_study_file(DATA / "study.toml", by="tests")
    add_demo_checks(study)
    files = {file.sha256: file.content.read() for file in study.files.all()}
    assert {check.kind for check in study.checks.all()} == KINDS.keys() - {"littles-law"}
    client = signed_in("admin", study, "admin")
    for check in study.checks.all():
        data = {role: data_from_files(each, files.__getitem__) for role, each in check.provenances().items()}
        again = compute(check.configured(), data, check.seed)
        assert (again.verdict, jsonable(again.result)) == (check.verdict, check.result)
        assert again.explanation == check.explained()
        page = text_of(client.get(check.get_absolute_url()))
        at_first = unfolded(page)
        assert len(at_first.split()) < 600, check
        assert at_first.index(escape(check.headline)) < at_first.index("Next")
        assert all(escape(table.title) in page for table in again.explanation.tables)
