"""Blanks, labels and rows that only one side has."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from analysis.explain.wording import count, listed
from reviews.reports.audit.chance import beyond_chance, kept_apart
from reviews.reports.audit.flags import SIDES, CommonLabels, Fault, Merging, Side
from reviews.reports.audit.ranges import lie_apart
from reviews.reports.audit.shown import Shown, each_way
from reviews.reports.labels import mergeable, plain_spelling

Tallies = Mapping[Side, Mapping[str, int]]  # each side's labels, and on how many reports each is filled in

MERGING = Merging(text="Treat these spellings as one")


def blank_side(label: str, blanks: Mapping[Side, int], sizes: Mapping[Side, int]) -> Iterator[Fault]:
    """Even one counts, chance or not: experts take a missing figure for a mark of real records."""
    for side, other in each_way():
        if blanks[side] and not blanks[other]:
            yield Fault("blanks", _blank_text(f"{label} is blank", side, other, blanks[side], sizes[side]))


def blank_figures(shown: Shown) -> Iterator[Fault]:
    blanks = {side: int(np.isnan(values).sum()) for side, values in shown.exact.items()}
    return blank_side(shown.subject.label, blanks, _sizes(shown))


def unlike_rows(shown: Shown) -> Iterator[Fault]:
    label, tallies = shown.subject.label, _tallies(shown)
    spellings = mergeable(shown.own_labels)
    pairs = spelt_differently(tallies)
    if pairs:
        can_merge = any(spellings[real] == spellings[simulated] for real, simulated in pairs)
        yield Fault("spelling", spelling_text(label, pairs), (MERGING,) if can_merge else ())
    if alone := on_one_side(tallies, _sizes(shown), pairs):
        real, simulated = (count(len(tallies[side]), "row") for side in SIDES)
        text = f"{one_side_text(label, alone)} The real data have {real}, the simulated {simulated}."
        # Until spellings are merged, this remedy would hide rows that both sides have.
        can_trim = not pairs and tallies["real"].keys() & tallies["simulated"].keys()
        remedies = (CommonLabels(text="Show only the labels that both have"),) if can_trim else ()
        yield Fault("labels", text, remedies)
    yield from _blank_cells(shown, [all(each in tallies[side] for side in SIDES) for each in shown.labels])


def spelt_differently(tallies: Tallies) -> list[tuple[str, str]]:
    """Pairs of a real and a simulated spelling, of which at least one is unknown to the other side."""
    pairs = {}
    for side, other in each_way():
        known = {plain_spelling(label): label for label in tallies[other]}
        for label in tallies[side]:
            if label not in tallies[other] and (twin := known.get(plain_spelling(label))) is not None:
                pairs[(label, twin) if side == "real" else (twin, label)] = True
    return list(pairs)


def on_one_side(
    tallies: Tallies, sizes: Mapping[Side, int], explained: Iterable[tuple[str, str]]
) -> dict[Side, list[str]]:
    """Each side's own labels, if there is more to them than the luck of rare ones."""
    respelt = {label for pair in explained for label in pair}
    alone = {
        side: [label for label in tallies[side] if label not in tallies[other] and label not in respelt]
        for side, other in each_way()
    }
    tries = len(tallies["real"].keys() | tallies["simulated"].keys())
    telling = kept_apart(tallies["real"], tallies["simulated"], (sizes["real"], sizes["simulated"])) or any(
        beyond_chance(
            max(tallies[side][label] for label in alone[side]), sizes[side], sizes[other], tries=tries
        )
        for side, other in each_way()
        if alone[side]
    )
    return {side: labels for side, labels in alone.items() if labels and telling}


def spelling_text(label: str, pairs: list[tuple[str, str]]) -> str:
    examples = listed([f"“{real}” against “{simulated}”" for real, simulated in pairs], 3)
    return f"{label} is spelt differently in the real and the simulated data: {examples}."


def one_side_text(label: str, alone: Mapping[Side, list[str]]) -> str:
    halves = (
        f"{listed([f'“{each}”' for each in labels], 4)} only in the {side} data"
        for side, labels in alone.items()
    )
    return f"{label} has {', and '.join(halves)}."


def _blank_cells(shown: Shown, common: list[bool]) -> Iterator[Fault]:
    """Among the rows that both sides have. A quiet hour is blank by chance, so one blank is not enough."""
    label, sizes = shown.subject.label, _sizes(shown)
    blanks = {side: np.isnan(values[:, common]).sum(axis=1) for side, values in shown.exact.items()}
    for side, other in each_way():
        marked = int(np.count_nonzero(blanks[side]))
        if marked and not blanks[other].any() and beyond_chance(marked, sizes[side], sizes[other]):
            yield Fault("blanks", _blank_text(f"{label} has blanks", side, other, marked, sizes[side]))
            return
    filled = {side: (sum(common) - each).astype(float) for side, each in blanks.items()}
    if lie_apart(filled):
        real, simulated = (_span(int(filled[side].min()), int(filled[side].max())) for side in SIDES)
        yield Fault(
            "rows", f"{label} fills {real} rows on a real report, and {simulated} on a simulated one."
        )


def _tallies(shown: Shown) -> Tallies:
    tallies = {}
    for side, own in zip(SIDES, shown.own_labels, strict=True):
        present = ~np.isnan(shown.exact[side])
        filled = present & (shown.exact[side] != 0) if shown.form.absent_is_zero else present
        columns = zip(shown.labels, present.sum(axis=0), filled.sum(axis=0).tolist(), strict=True)
        tallies[side] = {label: reports for label, is_used, reports in columns if is_used and label in own}
    return tallies


def _span(low: int, high: int) -> str:
    return str(low) if low == high else f"{low} to {high}"


def _sizes(shown: Shown) -> dict[Side, int]:
    return {side: len(values) for side, values in shown.exact.items()}


def _blank_text(opening: str, side: Side, other: Side, marked: int, size: int) -> str:
    return f"{opening} on {marked:,} of {count(size, f'{side} report')}, and on no {other} one."
