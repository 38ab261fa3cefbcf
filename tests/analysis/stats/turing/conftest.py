import pytest

from analysis.stats.turing.judgments import SOURCES, Judgment


@pytest.fixture(scope="session")
def judgments_of():
    """From votes of "simulated" by expert and report, the `real` reports first."""

    def build(votes, real):
        return [
            Judgment(f"E{expert}", f"R{report}", SOURCES[report >= real], SOURCES[int(vote)])
            for expert, row in enumerate(votes)
            for report, vote in enumerate(row)
        ]

    return build
