"""A later release is this one with a field added, with a default, to each record that is fingerprinted."""

import re
import shutil
import subprocess
import sys

from tests.support.bundles import FROZEN
from tests.support.live import MANAGE

# A record's file, and the start of its last field.
RECORDS = [
    ("reviews/records/round_answers.py", "entered_by: str"),
    ("reviews/records/round_answers.py", "excluded: bool"),
    ("reviews/records/round_design.py", "practice: tuple"),
    ("reviews/records/round_design.py", "report: Report"),
    ("reviews/records/review_answers.py", "plausibility: str"),
    ("reviews/records/review_snapshot.py", "assumptions: tuple"),
    ("analysis/chain.py", "details: dict"),
    ("analysis/provenance.py", "fingerprint: str"),
    ("analysis/checks/settings.py", "history: History"),
    ("analysis/checks/results.py", "problem: str"),
    ("analysis/tables/read_options.py", "missing: tuple"),
    ("analysis/tables/recipe.py", "only_periods: tuple"),
]


def test_the_first_releases_bundle_verifies_after_its_records_gain_fields(tmp_path):
    for package in "analysis", "reviews", "simval_site":
        shutil.copytree(MANAGE.parent / package, tmp_path / package)
    for number, (name, last_field) in enumerate(RECORDS):
        path = tmp_path / name
        # At the end of the block of fields, so that arguments given by position keep their meaning.
        block = rf"(\n    {re.escape(last_field)}.*\n(?:    [\w#].*\n)*)"
        text, found = re.subn(block, rf'\1    later_{number}: str = ""\n', path.read_text("utf-8"), count=1)
        assert found, (name, last_field)
        path.write_text(text, "utf-8")

    command = [sys.executable, "-m", "simval_site", "verify", FROZEN]
    verified = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    assert verified.returncode == 0, verified.stdout + verified.stderr
