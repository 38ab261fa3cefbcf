"""Shares strips out among pages, in one pass."""

from collections.abc import Iterable, Iterator

from analysis.pdf.strips import Strip, height_of


def paginate(strips: Iterable[Strip], room: float) -> list[list[Strip]]:
    pages: list[list[Strip]] = [[]]
    used = 0.0
    for group in _held_together(strips):
        height = height_of(group)
        for n, strip in enumerate(group):
            # A group taller than a page has to break somewhere, so it starts where it is.
            needed = height if n == 0 and height <= room else strip.height
            if pages[-1] and (strip.new_page or used + needed > room):
                pages.append([])
                used = 0
            if not pages[-1] and not strip.items and strip.section is None:
                continue  # space at the head of a page
            placed = [strip.header, strip] if strip.header and not pages[-1] else [strip]
            pages[-1] += placed
            used += height_of(placed)
    return [page for page in pages if page] or [[]]


def _held_together(strips: Iterable[Strip]) -> Iterator[list[Strip]]:
    """Space does not end a group, so that a heading holds on to whatever comes after the space."""
    group: list[Strip] = []
    for strip in strips:
        group.append(strip)
        if strip.new_page or not (strip.keep or (len(group) > 1 and not strip.items)):
            yield group
            group = []
    yield group
