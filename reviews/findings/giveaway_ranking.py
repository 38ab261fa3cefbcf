"""Which measures gave a version away: the experts' cues beside the numerical twin. A heavy import."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import lru_cache

from analysis.explain.explanation import Explanation, FigureTable
from analysis.explain.wording import UNDEFINED, count, listed
from analysis.models import Version
from analysis.notes import Note, NoteKind
from analysis.stats.turing.tallies import CueScore
from analysis.stats.turing.twin import Twin, TwinMeasure
from reviews.models import Round
from reviews.rounds.results import RoundResults

SCRIPTED = Note(
    "Some or all of these cues were ticked by a rule, not by people. They are not expert evidence.",
    NoteKind.SCRIPTED,
)
COLUMNS = ("Measure", "Ticked on correct calls", "Ticked on false alarms", "The numbers alone", "AUC")
NOTE = (
    "A correct call here is a simulated report called simulated; a false alarm is a real one called so. "
    "A cue ticked on many false alarms is a weak lead. AUC is the chance that a simulated report shows a "
    "higher value than a real one: 0.5 is no separation. Each round’s numbers are tested apart, with Holm’s "
    "adjustment over its measures."
)


@dataclass(frozen=True)
class Tell:
    """A measure, chart or table on the reports, over a version's closed rounds."""

    name: str
    caught: int
    false_alarms: int
    aucs: list[float | None]  # by round; none for a chart or table
    differences: dict[int, str]  # a round's number: "higher" or "lower"


def giveaway_ranking(version: Version) -> Explanation | None:
    """None until the version has a closed round."""
    if not (rounds := list(version.rounds.filter(state=Round.State.CLOSED).defer("score"))):
        return None
    tells = ranked_tells(rounds)
    telling = [tell for tell in tells if tell.caught > tell.false_alarms]
    exposed = any(round.verdict == "distinguishable" for round in rounds)
    scripted = any(round.scripted for round in rounds)
    standing = "Strongest cue" if exposed else "A lead, which may be chance"
    verdict = f"{standing}: {telling[0].name}" if telling else "No cue stands out"
    cautions: list[str] = [SCRIPTED] if scripted else []
    if telling and not exposed:
        cautions.append("No round showed that the experts could tell, so these are leads and may be chance.")
    where = f"{'round' if len(rounds) == 1 else 'rounds'} {listed([str(each.number) for each in rounds])}"
    rows = tuple(_row(tell, several=len(rounds) > 1) for tell in tells)
    return Explanation(
        title=f"What gave {version} away" if exposed else f"What might give {version} away",
        outlook="plain",
        verdict=f"{verdict} (scripted judgments)" if scripted else verdict,
        sentence=f"{_on_cues(telling, where)} {_on_numbers(tells)}",
        cautions=tuple(cautions),
        tables=(FigureTable(f"Cues and numbers in {where}", COLUMNS, rows, NOTE),),
    )


def ranked_tells(rounds: list[Round]) -> list[Tell]:
    caught: Counter[str] = Counter()
    false_alarms: Counter[str] = Counter()
    twins: defaultdict[str, dict[int, TwinMeasure]] = defaultdict(dict)
    for round in rounds:
        cues, twin = _evidence(round.pk, round.fingerprint)
        caught.update({cue.name: cue.caught for cue in cues})
        false_alarms.update({cue.name: cue.false_alarms for cue in cues})
        for measure in twin.measures:
            twins[measure.name][round.number] = measure
    tells = []
    for name in sorted({*caught, *twins}):
        tested = [(round, twins[name].get(round.number)) for round in rounds if twins[name]]
        differences = {
            round.number: "higher" if each.auc > 0.5 else "lower"
            for round, each in tested
            if each and each.auc is not None and each.p_holm is not None and each.p_holm <= round.alpha
        }
        aucs = [each.auc if each else None for _, each in tested]
        tells.append(Tell(name, caught[name], false_alarms[name], aucs, differences))
    return sorted(tells, key=lambda tell: (-tell.caught, tell.false_alarms, -len(tell.differences)))


@lru_cache(maxsize=64)
def _evidence(round_id: int, fingerprint: str) -> tuple[tuple[CueScore, ...], Twin]:
    """A closed round never changes. The fingerprint tells apart rounds that a restore gave the same id."""
    results = RoundResults(Round.objects.get(pk=round_id), named=False)
    return results.score.cues, results.twin


def _on_cues(telling: list[Tell], where: str) -> str:
    if not telling:
        return f"In {where}, nothing was ticked more often on correct calls than on false alarms."
    top = telling[0]
    return (
        f"In {where}, {top.name} was ticked on {count(top.caught, 'correct call')} "
        f"and {count(top.false_alarms, 'false alarm')}."
    )


def _on_numbers(tells: list[Tell]) -> str:
    if differing := [tell.name for tell in tells if tell.differences]:
        return f"The numbers themselves differ on {listed(differing)}."
    return "No measure was shown to be higher or lower in the model, which a small deck can miss."


def _row(tell: Tell, *, several: bool) -> tuple[str, ...]:
    ways = [f"{way} in {f'round {n}' if several else 'the model'}" for n, way in tell.differences.items()]
    if not any(auc is not None for auc in tell.aucs):
        ways = ["not tested"]
    aucs = ", ".join(UNDEFINED if auc is None else f"{auc:.2f}" for auc in tell.aucs)
    words = "; ".join(ways).capitalize() or "No clear difference"
    return tell.name, f"{tell.caught:,}", f"{tell.false_alarms:,}", words, aucs or UNDEFINED
