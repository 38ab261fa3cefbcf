"""Drawing a deck. Periods are ranked by a hash of the seed, so any release redraws the same deck."""

import hashlib
from collections.abc import Collection, Iterable, Mapping, Sequence

from analysis.stats.turing.judgments import SOURCES, Source
from reviews.records.round_design import Wear

Pick = tuple[Source, str]  # a source, and a period's key in it


def draw_deck(
    keys: Mapping[Source, Sequence[str]],
    counts: Mapping[Source, int],
    *,
    practice: int,
    paired: bool,
    wear: Wear,
    seed: str,
    never_labelled: Mapping[Source, Collection[str]] | None = None,
) -> tuple[list[Pick], list[Pick]]:
    """The deck in shuffled order, and `practice` reports of each source from outside it."""
    deck: list[Pick] = []
    examples: list[Pick] = []
    barred = never_labelled or dict.fromkeys(SOURCES, ())
    if paired:
        # Periods first, sources afterwards: which periods are in says nothing of their source.
        ranked = freshest_first(shared_keys(keys), wear_of_pairs(wear), seed, "period")
        size = sum(counts.values())
        sources = [source for source in SOURCES for _ in range(counts[source])]
        deck += zip(sources, _shuffled(ranked[:size], seed, "source"), strict=True)
        spare = [key for key in ranked[size:] if not any(key in barred[source] for source in SOURCES)]
        examples += zip(SOURCES * practice, spare[: 2 * practice], strict=True)
    else:
        for source in SOURCES:
            ranked = freshest_first(keys[source], wear[source], seed, source)
            deck += [(source, key) for key in ranked[: counts[source]]]
            spare = [key for key in ranked[counts[source] :] if key not in barred[source]]
            examples += [(source, key) for key in spare[:practice]]
    return sorted(deck, key=lambda pick: rank(seed, "number", *pick)), sorted(examples)


def shared_keys(keys: Mapping[Source, Sequence[str]]) -> set[str]:
    return set(keys["real"]) & set(keys["simulated"])


def wear_of_pairs(wear: Wear) -> dict[str, int]:
    real, simulated = wear["real"], wear["simulated"]
    return {key: max(real.get(key, 0), simulated.get(key, 0)) for key in real | simulated}


def freshest_first(keys: Iterable[str], wear: Mapping[str, int], seed: str, purpose: str) -> list[str]:
    return sorted(_shuffled(keys, seed, purpose), key=lambda key: wear.get(key, 0))


def _shuffled(keys: Iterable[str], seed: str, purpose: str) -> list[str]:
    return sorted(keys, key=lambda key: rank(seed, purpose, key))


def rank(*words: str) -> bytes:
    return hashlib.sha256("\n".join(words).encode()).digest()
