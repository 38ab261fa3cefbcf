"""What a study's reports show, and in what order. Stored with the study, and written in study files."""

from collections.abc import Callable
from typing import Annotated, Literal

from msgspec import Meta, Struct
from msgspec.structs import replace

TITLE_LENGTH, TEXT_LENGTH, MOST_COLUMNS, MOST_BLOCKS = 200, 2000, 6, 30

Title = Annotated[str, Meta(max_length=TITLE_LENGTH)]
Kind = Literal["measure", "breakdown", "context"]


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
    breakdowns: Annotated[tuple[str, ...], Meta(min_length=1, max_length=MOST_COLUMNS)]
    title: Title = ""


class TextBlock(Block, frozen=True, tag="text"):
    text: Annotated[str, Meta(max_length=TEXT_LENGTH)]


class ContextBlock(Block, frozen=True, tag="context"):
    items: tuple[str, ...]


AnyBlock = FiguresBlock | ChartBlock | TableBlock | TextBlock | ContextBlock


class Layout(Struct, frozen=True):
    title: Title
    blocks: Annotated[tuple[AnyBlock, ...], Meta(max_length=MOST_BLOCKS)]
    merged_labels: tuple[str, ...] = ()  # breakdowns and context whose spellings of a label count as one
    common_labels: tuple[str, ...] = ()  # breakdowns that show only the labels that every source has

    def measures(self) -> list[str]:
        return [key for block in self.blocks if isinstance(block, FiguresBlock) for key in block.measures]

    def breakdowns(self) -> list[str]:
        charted = [block.breakdown for block in self.blocks if isinstance(block, ChartBlock)]
        tabled = [key for block in self.blocks if isinstance(block, TableBlock) for key in block.breakdowns]
        return list(dict.fromkeys(charted + tabled))

    def context(self) -> list[str]:
        return [key for block in self.blocks if isinstance(block, ContextBlock) for key in block.items]

    def keeping(self, wanted: Callable[[Kind, str], bool]) -> "Layout":
        """Without what is not wanted, and without the blocks that this leaves empty."""
        trimmed = (_trimmed(block, wanted) for block in self.blocks)
        return replace(self, blocks=tuple(block for block in trimmed if block is not None))


def _trimmed(block: AnyBlock, wanted: Callable[[Kind, str], bool]) -> AnyBlock | None:
    def kept(kind: Kind, keys: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(key for key in keys if wanted(kind, key))

    match block:
        case FiguresBlock():
            return replace(block, measures=keys) if (keys := kept("measure", block.measures)) else None
        case TableBlock():
            return replace(block, breakdowns=keys) if (keys := kept("breakdown", block.breakdowns)) else None
        case ContextBlock():
            return replace(block, items=keys) if (keys := kept("context", block.items)) else None
        case ChartBlock():
            return block if wanted("breakdown", block.breakdown) else None
    return block
