from reviews.models.assumptions import Assumption
from reviews.models.checklist import ChecklistEntry
from reviews.models.experts import Expert
from reviews.models.findings import Finding, FindingMessage, FindingSource
from reviews.models.judgments import Debrief, Judgment
from reviews.models.layouts import StoredLayout
from reviews.models.lineups import Lineup, LineupSeal, LineupSeat, Pick
from reviews.models.reviews import AnswerSheet, Review, ReviewSeat, SensitivityQuestion
from reviews.models.rounds import DeckReport, Round, Seal, Seat

__all__ = [
    "AnswerSheet",
    "Assumption",
    "ChecklistEntry",
    "Debrief",
    "DeckReport",
    "Expert",
    "Finding",
    "FindingMessage",
    "FindingSource",
    "Judgment",
    "Lineup",
    "LineupSeal",
    "LineupSeat",
    "Pick",
    "Review",
    "ReviewSeat",
    "Round",
    "Seal",
    "Seat",
    "SensitivityQuestion",
    "StoredLayout",
]
