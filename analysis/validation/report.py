"""Everything that a summary, a web page or a PDF of one comparison lays out."""

from dataclasses import dataclass

from analysis.checks.results import ComparisonResult
from analysis.explain.explanation import Explanation

TAKEN_HEADING = "How the data were taken"
LIMITS = (
    "Made with simval. A verdict holds for these measures, tolerances and periods, "
    "and says nothing of conditions that the real data did not cover."
)


@dataclass(frozen=True)
class Report:
    title: str
    purpose: str
    explanation: Explanation
    result: ComparisonResult
    advice: str  # for a result with no tolerance
    taken: tuple[str, ...]
