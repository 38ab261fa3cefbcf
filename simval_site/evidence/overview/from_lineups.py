"""What line-ups add to the evidence of the Turing tests. They can count against a model, and never for it."""

from dataclasses import replace

from analysis.explain.wording import count
from analysis.models import Version
from reviews.lineups.results import LineupResults
from reviews.models import Lineup
from reviews.panels.unimported_rounds import unimported_rounds
from simval_site.evidence.overview.evidence import Evidence
from simval_site.evidence.overview.from_people import carry_on


def with_lineups(rounds: Evidence, version: Version) -> Evidence:
    lineups = list(version.lineups.defer("showing"))
    closed = [lineup for lineup in lineups if lineup.state == Lineup.State.CLOSED]
    details = [_in_brief(lineup) for lineup in closed]
    details += [f"{lineup} is open." for lineup in lineups if lineup.state == Lineup.State.OPEN]
    details += unimported_rounds(version, "lineup")
    evidence = replace(rounds, details=(*rounds.details, *details), action=carry_on(lineups) or rounds.action)

    exposed = [lineup for lineup in closed if lineup.verdict == "exposed"]
    # One that exposed nothing says less than any round, so it gives the verdict only where there is no other.
    deciding = exposed or ([] if rounds.verdict else closed)
    if not deciding:
        return evidence
    if exposed:
        verdict = "Exposed in a line-up"
    elif any(lineup.verdict == "not exposed" for lineup in closed):
        verdict = "Not exposed in a line-up, which is no pass"
    else:
        verdict = "No verdict from a line-up"
    if any(lineup.scripted for lineup in deciding):
        verdict += " (scripted picks)"
    if all(LineupResults(lineup).output_changed() for lineup in deciding):
        verdict += " (on earlier output)"
    if rounds.verdict:
        verdict += f". Rounds: {rounds.verdict.lower()}"
    elif any(lineup.score["experts"] and not lineup.scripted for lineup in closed):
        evidence = replace(evidence, action=carry_on([*version.rounds.all(), *lineups]))
    return replace(
        evidence, verdict=verdict, outlook=deciding[-1].outlook, url=deciding[-1].get_absolute_url()
    )


def _in_brief(lineup: Lineup) -> str:
    score = lineup.score
    who = count(score["experts"], "scripted judge" if lineup.scripted else "expert")
    return (
        f"{lineup}: {lineup.verdict}. {score['real_picks']} of {who} picked the real history "
        f"from among {score['charts']} charts."
    )
