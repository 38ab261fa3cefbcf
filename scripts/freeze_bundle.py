"""Make the tests' frozen bundles of the current format, once: python -m scripts.freeze_bundle

They stand for the bundles that users hold, so one that exists is never made again.
"""

import os
import sys
import tempfile
from pathlib import Path


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(DJANGO_SETTINGS_MODULE="simval_site.settings", SIMVAL_HOME=folder, DATABASE_URL="")
        import django

        django.setup()
        from django.test.utils import setup_test_environment

        from simval_site.database.load_study import load_study_file
        from simval_site.database.upgrade import migrate_if_needed
        from simval_site.evidence.bundle.format import FORMAT
        from tests.support.bundles import FROZEN, exported, fill
        from tests.support.clinic import write_clinic
        from tests.support.epidemic import closed_lineup, write_epidemic

        target = FROZEN.with_name(f"format-{FORMAT}.zip")
        if target.exists():
            sys.exit(f"{target} is frozen already.")
        setup_test_environment()  # the scripted experts use the test client
        migrate_if_needed()
        clinic = fill(load_study_file(write_clinic(Path(folder, "clinic")), by="tests"))
        epidemic = load_study_file(write_epidemic(Path(folder, "epidemic")), by="tests")
        closed_lineup(epidemic)
        for path, study in (target.with_stem(f"{target.stem}-lineup"), epidemic), (target, clinic):
            path.write_bytes(exported(study))
            print(f"Wrote {path}.")


if __name__ == "__main__":
    main()
