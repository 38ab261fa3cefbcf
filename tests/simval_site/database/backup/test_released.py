"""What the first release stored must open in every later one. Never make the file again."""

from pathlib import Path

from tests.support.visitor import Visitor

RELEASED = Path(__file__).with_name("format-1.backup")
LINK = "/judge/374e6ad9a81d2712887bb4d1ad41fe35/"


def test_the_first_releases_backup_restores_whole(installation, tmp_path):
    """It holds the study of the frozen bundle, and a second study with an open round and one answer."""
    installation.run("restore", RELEASED)
    installation.start()
    assert Visitor().send(installation.port, LINK).location == f"{LINK}2/"
    installation.run("round", "close", 2)
    judgments = installation.run("round", "export", 2)["judgments"]
    assert [each["comment"] for each in judgments if each["call"]] == ["Scripted, before the backup"]
    installation.run("bundle", "walk-in-clinic", "--output", tmp_path / "evidence.zip")
    assert installation.attempt("verify", tmp_path / "evidence.zip").returncode == 0
