"""A result put into words once. Pages, the terminal and the PDF all lay out this one object."""

from typing import Any, Literal

from msgspec import Struct, convert
from msgspec.structs import replace

from analysis.charts.spec import Chart
from analysis.jsonable import jsonable
from analysis.notes import kinds_to_store, restored

# open: not settled either way. plain: the result is not a verdict on the model.
Outlook = Literal["good", "bad", "open", "plain"]


class FigureTable(Struct, frozen=True):
    """Cells are ready to print. The first cell of a row names it."""

    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""


class AssumptionCheck(Struct, frozen=True):
    name: str
    status: Literal["no sign against", "doubtful", "not checked"]
    detail: str


class Explanation(Struct, frozen=True):
    """Shown in the order of its fields. Every string is plain text, never markup."""

    title: str
    outlook: Outlook
    verdict: str  # a few words: "Inconclusive: no evidence of inadequacy"
    sentence: str
    cautions: tuple[str, ...] = ()  # each may be a Note, which carries its kind
    charts: tuple[Chart, ...] = ()  # the first is the main one
    tables: tuple[FigureTable, ...] = ()
    assumptions: tuple[AssumptionCheck, ...] = ()
    formulas: tuple[str, ...] = ()
    # For a list of results: the place in `charts` of the one that best shows each measure or breakdown.
    best_charts: dict[str, int] = {}


def explanation_to_store(explanation: Explanation) -> dict[str, Any]:
    """As JSON values, with the kinds of its cautions beside them."""
    return {**jsonable(explanation), "caution_kinds": kinds_to_store(explanation.cautions)}


def stored_explanation(stored: dict[str, Any]) -> Explanation:
    explanation = convert(stored, Explanation)
    return replace(explanation, cautions=restored(explanation.cautions, stored.get("caution_kinds", ())))
