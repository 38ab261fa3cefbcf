import json
import zipfile

from tests.support.databases import needs_postgresql, query
from tests.support.live import Installation
from tests.support.visitor import Visitor, open_clinic_round


def tables_in(path):
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.startswith("tables/")]
        # Sorted, because the two databases order text keys differently.
        return {name: sorted(archive.read(name).splitlines()) for name in names}


@needs_postgresql
def test_an_installation_moves_to_postgresql_and_back(installation, tmp_path):
    old, newest = (Installation(tmp_path / name, DATABASE_URL="") for name in ("old", "newest"))
    (path,) = open_clinic_round(old)
    old.run("backup", tmp_path / "old.backup")

    installation.run("restore", tmp_path / "old.backup")
    installation.start()
    installation.run("backup", tmp_path / "moved.backup")
    assert tables_in(tmp_path / "moved.backup") == tables_in(tmp_path / "old.backup")
    assert Visitor().send(installation.port, f"{path}1/", {"call": "real"}).status == 302
    installation.run("round", "close", 1)  # a new event, whose id must follow those restored
    installation.run("backup", tmp_path / "closed.backup")

    assert newest.run("restore", tmp_path / "closed.backup")["judgments"] == 1
    ((score,),) = query(newest, "SELECT score FROM reviews_round")
    assert json.loads(score)["panel"]["answered"] == 1
    newest.run("backup", tmp_path / "back.backup")
    assert tables_in(tmp_path / "back.backup") == tables_in(tmp_path / "closed.backup")
