"""compare, plan and adequacy against R 4.2 (t.test, power.t.test, lm, anova).

The bank, candy and job-shop data are worked examples in Banks, Carson, Nelson and Nicol, Discrete-Event
System Simulation. The other files are random draws.
"""

import json
from functools import reduce
from pathlib import Path

import pytest

DATA = Path(__file__).with_name("comparisons")
CASES = json.loads((DATA / "r_figures.json").read_text())


@pytest.mark.parametrize("name", CASES)
def test_agrees_with_r(simval, monkeypatch, name):
    monkeypatch.chdir(DATA)
    command, expected = CASES[name]["command"].split(), CASES[name]["expect"]
    result = simval.json(*command)
    for path, value in expected.items():
        wanted = value if isinstance(value, str) else pytest.approx(value, rel=1e-6, abs=1e-30)
        assert reduce(dict.get, path.split("."), result) == wanted, path
    assert result["sentence"] in " ".join(simval(*command)[1].replace("-\n", "-").split())
