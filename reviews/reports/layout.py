"""What a study's reports show, and in what order. Stored with the study, and written in study files."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

Title = Annotated[str, Meta(max_length=200)]


class Block(Struct, frozen=True, forbid_unknown_fields=True, tag_field="type"):
    pass


class FiguresBlock(Block, frozen=True, tag="figures"):
    measures: tuple[str, ...]
    title: Title = ""


class ChartBlock(Block, frozen=True, tag="chart"):
    breakdown: str
    kind: Literal["bar", "line", "histogram"] = "bar"
    title: Title = ""


class TableBlock(Block, frozen=True, tag="table"):
    breakdowns: Annotated[tuple[str, ...], Meta(min_length=1, max_length=6)]
    title: Title = ""


class TextBlock(Block, frozen=True, tag="text"):
    text: Annotated[str, Meta(max_length=2000)]


class ContextBlock(Block, frozen=True, tag="context"):
    items: tuple[str, ...]


AnyBlock = FiguresBlock | ChartBlock | TableBlock | TextBlock | ContextBlock


class Layout(Struct, frozen=True):
    title: Title
    blocks: Annotated[tuple[AnyBlock, ...], Meta(max_length=30)]

    def measures(self) -> list[str]:
        return [key for block in self.blocks if isinstance(block, FiguresBlock) for key in block.measures]

    def breakdowns(self) -> list[str]:
        charted = [block.breakdown for block in self.blocks if isinstance(block, ChartBlock)]
        tabled = [key for block in self.blocks if isinstance(block, TableBlock) for key in block.breakdowns]
        return list(dict.fromkeys(charted + tabled))

    def context(self) -> list[str]:
        return [key for block in self.blocks if isinstance(block, ContextBlock) for key in block.items]
