"""A report, ready to draw. It has no source, date or run number, so nothing that draws it can leak them."""

from msgspec import Struct

from analysis.charts.spec import Chart
from analysis.explain.explanation import FigureTable

MEASURE_CUE = "measure:"


class Figure(Struct, frozen=True):
    cue: str
    label: str
    text: str
    unit: str


class Part(Struct, frozen=True, tag_field="type"):
    @property
    def kind(self) -> str:
        return str(self.__struct_config__.tag)


class FiguresPart(Part, frozen=True, tag="figures"):
    title: str
    figures: tuple[Figure, ...]


class ChartPart(Part, frozen=True, tag="chart"):
    cue: str
    chart: Chart
    table: FigureTable  # the same values, for those who cannot see the chart


class TablePart(Part, frozen=True, tag="table"):
    cue: str
    table: FigureTable


class TextPart(Part, frozen=True, tag="text"):
    text: str


class ContextPart(Part, frozen=True, tag="context"):
    items: tuple[tuple[str, str], ...]


AnyPart = FiguresPart | ChartPart | TablePart | TextPart | ContextPart


class Report(Struct, frozen=True):
    title: str
    parts: tuple[AnyPart, ...]

    def cues(self) -> dict[str, str]:
        """Each thing that an expert can tick, with its label."""
        labels: dict[str, str] = {}
        for part in self.parts:
            if isinstance(part, FiguresPart):
                labels.update((figure.cue, figure.label) for figure in part.figures)
            elif isinstance(part, ChartPart | TablePart):
                labels[part.cue] = part.table.title
        return labels
