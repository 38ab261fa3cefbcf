"""Which of the model's columns measures the same thing as which of the real ones."""

from collections.abc import Sequence

from analysis.inference import names
from analysis.tables.table import loose

# Words that say which side a column is from, or nothing at all.
_IGNORED = {
    *("sim", "simulated", "model", "modelled", "modeled", "pred", "predicted", "real", "obs", "observed"),
    *("actual", "measured", "of", "the", "in", "for", "per", "to", "all", "daily", "hourly", "value"),
}
_SAME = {
    "wait": "waiting waited queueing queuing delay",
    "queue": "q line",
    "length": "len size",
    "utilisation": "utilization util busy usage",
    "stay": "los sojourn",
    "served": "seen completed processed handled throughput done finished treated answered out",
    "arrivals": "arrival arrived arriving attendances offered demand",
}
_STANDARD = {other: word for word, others in _SAME.items() for other in others.split()}
_STATISTICS = names.AVERAGE | names.COUNTING | names.MAXIMUM | names.MINIMUM | {"time"}
SHORTEST_STEM = 4


def same_named(simulated: Sequence[str], real: Sequence[str]) -> dict[str, str]:
    """Each simulated column's real one, where the names differ at most in case, spaces and underscores."""
    by_loose_name = {loose(name): name for name in real}
    pairs = {name: name for name in simulated if name in set(real)}
    for name in simulated:
        theirs = by_loose_name.get(loose(name))
        if name not in pairs and theirs and theirs not in pairs.values():
            pairs[name] = theirs
    return pairs


def guessed_pairs(simulated: Sequence[str], real: Sequence[str]) -> dict[str, str]:
    """Likely pairs among columns whose names differ. A tie gets none, since a wrong pair misleads."""
    scores = {(ours, theirs): _likeness(ours, theirs) for ours in simulated for theirs in real}
    if len(scores) == 1:
        return {simulated[0]: real[0]}
    scores = {pair: score for pair, score in scores.items() if score > 0}
    pairs = {}
    while scores:
        best = max(scores.values())
        leaders = [pair for pair, score in scores.items() if score == best]
        ours_taken, theirs_taken = [ours for ours, _ in leaders], [theirs for _, theirs in leaders]
        for ours, theirs in leaders:
            if ours_taken.count(ours) == 1 and theirs_taken.count(theirs) == 1:
                pairs[ours] = theirs
        scores = {p: s for p, s in scores.items() if p[0] not in ours_taken and p[1] not in theirs_taken}
    return pairs


def _likeness(ours: str, theirs: str) -> float:
    """0 for no likeness. A maximum is never like a mean, nor a 90th percentile like a 50th."""
    kinds = {names.quantity_in(ours), names.quantity_in(theirs)}
    if len(kinds) == 2 and (kinds & {"maximum", "minimum"} or kinds == {"total", "average"}):
        return 0
    if _numbers(ours) != _numbers(theirs):
        return 0
    our_words, their_words = _subject(ours), _subject(theirs)
    shared = sum(any(_is_alike(word, other) for other in their_words) for word in our_words)
    if shared:
        return shared / (len(our_words) + len(their_words) - shared) + 0.1 * (len(kinds) == 1)
    return 0.1 if kinds == {"total"} else 0  # "passengers" and "n_served" may well be the same


def _subject(name: str) -> set[str]:
    """What is measured, without the statistic and the unit."""
    words = list(names.words_in(name))
    if names.unit_in(name) not in ("", "%"):
        words.pop()
    subject = {_STANDARD.get(word, word) for word in words if word not in _IGNORED}
    if {"queue", "time"} <= subject:  # time in a queue is a wait, and not the queue's length
        subject = subject - {"queue"} | {"wait"}
    return subject - _STATISTICS or subject


def _numbers(name: str) -> set[int]:
    return {int(word) for word in names.words_in(name) if word.isdecimal()}


def _is_alike(word: str, other: str) -> bool:
    shorter, longer = sorted((word, other), key=len)
    return word == other or (len(shorter) >= SHORTEST_STEM and longer.startswith(shorter))
