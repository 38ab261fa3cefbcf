"""Giving one side's labels the names that the other side uses."""

from collections.abc import Mapping

from analysis.explain.wording import listed
from analysis.tables.shaping.rows import Labelled, Rows


def renamed_cells(rows: Rows, name: str, rename: Mapping[str, str], notes: list[str]) -> Labelled:
    """A label that the column lacks is only noted: a study's list serves every source."""
    cells = rows.labelled(name)
    if absent := [f'"{label}"' for label in rename if label not in cells.labels]:
        notes.append(f'"{name}" never holds {listed(absent)}, so there was nothing to rename.')
    return cells.renamed(rename)
