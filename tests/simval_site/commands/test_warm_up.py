import pytest


@pytest.fixture
def runs(tmp_path):
    """Three runs that stand at 0 for 15 steps, and then swing about 10."""
    rows = [f"{run},{(step >= 15) * (10 + (-1) ** step)}" for run in "ABC" for step in range(100)]
    path = tmp_path / "runs.csv"
    path.write_text("\n".join(["replication,queue", *rows]), encoding="utf-8")
    return path


@pytest.mark.parametrize("flags", [(), ("--run", "replication")])
def test_runs_are_never_laid_end_to_end(simval, runs, flags):
    result = simval.json("warm-up", runs, "--column", "queue", *flags)
    assert (result["cut"], result["too_short"], result["runs"]) == (15, False, 3)


def test_a_missing_column_is_named(simval, runs):
    assert "seed" in simval.refusal("warm-up", runs, "--column", "queue", "--run", "seed")
