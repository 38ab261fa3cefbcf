from reviews.models.experts import Expert
from reviews.models.judgments import Debrief, Judgment
from reviews.models.layouts import StoredLayout
from reviews.models.rounds import DeckReport, Round, Seal, Seat

__all__ = ["Debrief", "DeckReport", "Expert", "Judgment", "Round", "Seal", "Seat", "StoredLayout"]
