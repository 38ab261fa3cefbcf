"""What fills the inbox. It follows the log, so a finding is stored in the same transaction as its cause."""

from typing import Any

from analysis.models import Event
from reviews.findings.from_checks import take_in_check
from reviews.findings.from_experts import take_in_comments, take_in_debriefs, take_in_lineup, take_in_review


def follow(event: Event, **_: Any) -> None:
    study, details = event.study, event.details
    match event.action:
        case "round closed":
            take_in_comments(study.rounds.get(number=details["round"]))
        case "debrief given":
            round = study.rounds.get(number=details["round"])
            take_in_debriefs(round.seats.get(expert__number=details["expert"]))
        case "lineup closed":
            take_in_lineup(study.lineups.get(number=details["lineup"]))
        case "review closed":
            take_in_review(study.reviews.get(number=details["review"]))
        case "check run":
            take_in_check(study.checks.get(number=details["check"]))
