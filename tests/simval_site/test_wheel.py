import subprocess
import sys
import urllib.request
import zipfile

from hatchling.builders.wheel import WheelBuilder

from tests.support import live


def test_the_wheel_does_the_whole_job_away_from_the_checkout(installation, tmp_path, monkeypatch):
    (wheel,) = WheelBuilder(str(live.MANAGE.parent)).build(directory=str(tmp_path), versions=["standard"])
    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    (entry_points,) = site.glob("*.dist-info/entry_points.txt")
    assert "simval = simval_site.cli:main" in entry_points.read_text()
    assert (site / "simval" / "py.typed").exists() and (
        site / "analysis" / "validation" / "report.css"
    ).exists()
    # A script's own folder comes first on its path, so this one runs the wheel's code.
    (site / "manage.py").write_text(live.MANAGE.read_text())
    monkeypatch.setattr(live, "MANAGE", site / "manage.py")
    monkeypatch.chdir(tmp_path)
    program = [sys.executable, live.MANAGE, "diffsettings"]
    settings = subprocess.run(program, env=installation.environment, capture_output=True, text=True).stdout
    assert str(site / "simval_site" / "templates") in settings

    links = installation.start("demo")
    for address, words in (
        (links["judge"], "Daily departures"),
        (f"{links['url']}/static/simval/base.css", "body"),
    ):
        with urllib.request.urlopen(address) as page:
            assert words in page.read().decode()
    installation.run("dossier", "laguardia", "--output", "dossier.pdf")
    assert (tmp_path / "dossier.pdf").read_bytes().startswith(b"%PDF")
