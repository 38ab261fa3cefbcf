"""Everything that a summary, a web page or a PDF of one comparison lays out."""

from dataclasses import dataclass

from analysis.checks.results import ComparisonResult
from analysis.explain.caution_ranking import split_cautions
from analysis.explain.explanation import Explanation
from analysis.notes import CAUTION_KINDS, NoteKind, of_kind

# Nobody has confirmed how the files were read, so a doubt about the data is never folded.
ABOUT_THE_DATA = (NoteKind.INFERRED, NoteKind.DATA_USE, *CAUTION_KINDS)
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

    def cautions(self) -> tuple[list[str], list[str]]:
        """Those to show beside the verdict, and the rest."""
        outlook = self.explanation.outlook
        shown, rest = split_cautions(self.explanation.cautions, outlook, always=ABOUT_THE_DATA)
        if outlook == "open":  # a page gives this under "Next"
            shown += of_kind(rest, NoteKind.NEXT_STEP)[:1]
        return shown, [text for text in rest if text not in shown]
