"""A layout together with every label and rounding rule that it needs: all that decides how a report looks."""

from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Context, Decimal

from msgspec import Struct

from analysis.explain.wording import UNDEFINED
from reviews.records.layout import Layout

_ANY_FLOAT = Context(prec=400, rounding=ROUND_HALF_UP)


class Format(Struct, frozen=True):
    label: str
    unit: str = ""
    decimals: int = 1
    step: float | None = None
    axis_label: str = ""
    absent_is_zero: bool = False  # a count has no blanks: a category that never occurs counts 0
    labels: dict[str, str] | None = None  # if given, the only labels shown, each with its spelling

    def cells(self, series: Mapping[str, float | None]) -> Mapping[str, float | None]:
        """A period's breakdown, under the labels that the report shows."""
        if self.labels is None:
            return series
        return {self.labels[label]: value for label, value in series.items() if label in self.labels}

    def absent(self, label: str) -> float | None:
        """What stands against a label that a period lacks."""
        is_shown = self.labels is None or label in self.labels.values()
        return 0.0 if self.absent_is_zero and is_shown else None

    def rounded(self, value: float | None) -> float | None:
        """The number that the report shows. Charts are drawn from it too, so they hold no finer detail."""
        return None if value is None else float(self._decimal(value))

    def text(self, value: float | None) -> str:
        return UNDEFINED if value is None else f"{self._decimal(value):,f}"

    def _decimal(self, value: float) -> Decimal:
        # Fifteen figures, so that 2.675 rounds alike whether it was typed or computed.
        exact = Decimal(f"{value:.15g}")
        if self.step:
            step = Decimal(repr(self.step))
            exact = _ANY_FLOAT.multiply(_ANY_FLOAT.to_integral_value(_ANY_FLOAT.divide(exact, step)), step)
        rounded = _ANY_FLOAT.quantize(exact, Decimal(1).scaleb(-self.decimals))
        return rounded if rounded else abs(rounded)  # never "-0.0"


class Style(Struct, frozen=True):
    layout: Layout
    measures: dict[str, Format]
    breakdowns: dict[str, Format]
    context: dict[str, str]  # key: label
    context_spellings: dict[str, dict[str, str]] = {}  # by key, then as the data write it

    def context_text(self, key: str, context: Mapping[str, str]) -> str:
        text = context.get(key, "")
        return self.context_spellings.get(key, {}).get(text, text)
