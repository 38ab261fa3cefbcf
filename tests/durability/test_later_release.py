"""A later release is this one with more migrations, which rename a column and then rewrite its rows."""

import shutil

import pytest

from tests.support.databases import needs_sqlite, query
from tests.support.live import MANAGE, Installation

MIGRATION = """
from django.db import migrations, models

def shout(apps, schema_editor):
    for study in apps.get_model("analysis", "Study").objects.all():
        study.aim = study.aim.upper()
        study.save()
        study.versions.create(name="added")

class Migration(migrations.Migration):
    dependencies = [("analysis", "{after}")]
    operations = [{operation}]
"""
OPERATIONS = [
    'migrations.RenameField("study", "purpose", "aim")',
    "migrations.RunPython(shout)",
    'migrations.AddField("version", "rank", models.IntegerField(default=7))',
]
UPGRADED = "SELECT DISTINCT aim, rank FROM analysis_study, analysis_version"
START = "from simval_site.database.upgrade import migrate_if_needed; migrate_if_needed()"


def later_release(home, operations=OPERATIONS):
    code = home.parent / f"{home.name}-code"
    folder = shutil.copytree(MANAGE.parent / "analysis" / "migrations", code / "later_migrations")
    after = max(folder.glob("0*.py")).stem
    for number, operation in enumerate(operations, start=9000):
        (folder / f"{number}_later.py").write_text(MIGRATION.format(after=after, operation=operation))
        after = f"{number}_later"
    (code / "later_settings.py").write_text(
        "from simval_site.settings import *\nMIGRATION_MODULES = {'analysis': 'later_migrations'}"
    )
    return Installation(home, PYTHONPATH=str(code), DJANGO_SETTINGS_MODULE="later_settings")


@pytest.fixture
def used(installation):
    made = installation.attempt("shell", "-c", f"{START}; Study.objects.create(purpose='Staffing')")
    assert made.returncode == 0, made.stderr
    return installation


def test_a_backup_restores_in_a_later_release_but_not_the_reverse(used, tmp_path):
    used.run("backup", tmp_path / "old.backup")
    later = later_release(tmp_path / "later")
    later.run("restore", tmp_path / "old.backup")
    assert query(later, UPGRADED) == [("STAFFING", 7)]

    later.run("backup", tmp_path / "new.backup")
    refused = used.attempt("restore", tmp_path / "new.backup", "--replace")
    assert refused.returncode == 2
    assert "new.backup was made by a newer release" in refused.stderr


def test_an_upgraded_database_is_refused_by_this_release(used):
    upgrade = later_release(used.home).attempt("shell", "-c", START)
    assert query(used, UPGRADED) == [("STAFFING", 7)], upgrade.stderr
    for command in (["serve", "--port", used.port], ["migrate"]):
        refused = used.attempt(*command)
        assert refused.returncode == 2
        assert "last used by a newer release" in refused.stderr


@needs_sqlite
@pytest.mark.parametrize("command", [["shell", "-c", START], ["migrate"]])
def test_sqlite_is_backed_up_before_an_upgrade(used, tmp_path, command):
    upgrade = later_release(used.home).attempt(*command)
    (saved,) = used.home.glob("*.backup")
    assert saved.name in upgrade.stderr
    rolled_back = Installation(tmp_path / "rolled-back")
    rolled_back.run("restore", saved)
    assert query(rolled_back, "SELECT purpose FROM analysis_study") == [("Staffing",)]


def test_a_failed_upgrade_changes_nothing(used):
    broken = later_release(used.home, [*OPERATIONS, "migrations.RunPython(lambda *_: 1 / 0)"])
    assert "ZeroDivisionError" in broken.attempt("shell", "-c", START).stderr
    assert query(used, "SELECT purpose FROM analysis_study") == [("Staffing",)]
    assert not list(used.home.glob("*.backup"))
