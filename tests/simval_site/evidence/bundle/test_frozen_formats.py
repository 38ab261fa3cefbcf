"""Frozen bundles stand for those that users hold. `python -m scripts.freeze_bundle` makes a new one."""

import pytest

from simval_site.evidence.bundle.format import FORMAT
from tests.support.bundles import FROZEN, Members, exported, imported, verified


@pytest.mark.parametrize("number", range(2, FORMAT + 1))
@pytest.mark.parametrize("suffix", ["", "-lineup"])
def test_a_frozen_bundle_verifies_whole_and_imports(db, number, suffix):
    if not (path := FROZEN.with_name(f"format-{number}{suffix}.zip")).exists():
        pytest.skip(f"format {number} has not been frozen yet")
    found = verified(content := path.read_bytes())
    assert (found.format, found.differences, found.unvouched) == (number, [], [])
    assert found.head == Members(content).json("manifest.json")["head"]
    again = verified(exported(imported(content).study))
    assert (again.differences, again.unvouched, again.checked["checks"]) == ([], [], found.checked["checks"])
