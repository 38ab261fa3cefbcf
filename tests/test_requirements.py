"""The wheel asks for lower bounds, and requirements.txt pins the same libraries."""

import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
BOUNDS = {each.name: each for each in map(Requirement, PROJECT["dependencies"])}
LINES = [
    line.partition("#")[0].strip() for line in (ROOT / "requirements.txt").read_text("utf-8").splitlines()
]
PINS = [Requirement(line) for line in LINES if line]


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14", "3.15"])
def test_each_python_has_one_pin_for_each_library_within_its_bounds(python):
    pins = [pin for pin in PINS if not pin.marker or pin.marker.evaluate({"python_version": python})]
    assert sorted(pin.name for pin in pins) == sorted(BOUNDS)
    for pin in pins:
        (exactly,) = pin.specifier
        assert exactly.operator == "==" and exactly.version in BOUNDS[pin.name].specifier
        assert pin.extras == BOUNDS[pin.name].extras


def test_only_django_has_an_upper_bound():
    for name, bound in BOUNDS.items():
        assert {each.operator for each in bound.specifier} == ({">=", "<"} if name == "Django" else {">="})
