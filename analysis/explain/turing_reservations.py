"""What is said in a verdict's own box, since the verdict would mislead without it. None of it changes one."""

from dataclasses import dataclass

from analysis.explain.turing_twin import differing_measures
from analysis.explain.wording import count, listed, p_phrase, percent
from analysis.stats.turing.score import RoundScore
from analysis.stats.turing.standouts import find_standouts, habitual_call
from analysis.stats.turing.twin import Twin

MOST_NAMED = 6


@dataclass(frozen=True)
class Reservation:
    brief: str  # a clause, for a headline or a list of rounds
    sentence: str
    weighty: bool = True  # it joins the headline of a pass, which is then not shown as a clean one


def reservations(score: RoundScore, twin: Twin | None = None) -> list[Reservation]:
    found = (_standouts(score), _differing_twin(twin), _habit(score))
    return [each for each in found if each]


def _standouts(score: RoundScore) -> Reservation | None:
    standouts = find_standouts(score)
    if not standouts.simulated:
        return None
    caught, accused = len(standouts.simulated), len(standouts.real)
    noun = "report" if caught == 1 else "reports"
    sentence = (
        f"Nearly the whole panel caught {caught:,} of the {count(score.simulated, 'simulated report')} "
        f"({noun} {listed(standouts.simulated, MOST_NAMED)}), and {accused or 'none'} of the "
        f"{count(score.real, 'real one')} {'were' if accused > 1 else 'was'} accused so widely"
    )
    brief = f"{count(caught, 'simulated report')} stood out"
    if accused:
        brief += f", as did {count(accused, 'real one')}"
    ending = "." if standouts.lopsided or score.verdict == "distinguishable" else ", so that may be chance."
    return Reservation(brief, sentence + ending, standouts.lopsided)


def _differing_twin(twin: Twin | None) -> Reservation | None:
    if twin is None or twin.verdict != "different":
        return None
    where = f": {listed(measures, MOST_NAMED)}" if (measures := differing_measures(twin)) else ""
    return Reservation(
        "the numbers differ",
        f"The numbers on the model's reports differ from the real ones ({p_phrase(twin.p_value)}){where}.",
    )


def _habit(score: RoundScore) -> Reservation | None:
    if (habit := habitual_call(score)) is None:
        return None
    call, share = habit
    return Reservation(
        f"the panel nearly always said “{call}”",
        f"The panel said “{call}” in {percent(share)} of its calls, whatever the source, which says "
        "little about the model.",
    )
