import pytest

from benchmarks.giveaways import PROCESSES, SIZES, false_flags

TRIALS = 50


@pytest.mark.parametrize("process", PROCESSES)
def test_the_audit_is_quiet_on_honest_samples(process):
    flagged = sum(false_flags(process, sizes, TRIALS) for sizes in SIZES)
    assert flagged <= 0.02 * TRIALS * len(SIZES)
