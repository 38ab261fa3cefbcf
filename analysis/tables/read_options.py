"""The guesses made in reading a file, as plain values: stored with the dataset, written in study files."""

from typing import Annotated, Literal

from msgspec import Meta, Struct, structs

from analysis.errors import InputError

Decimal = Literal[".", ","]
DateOrder = Literal["dmy", "mdy", "ymd"]
Durations = Literal["h:mm", "m:ss"]


class Reading(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """How to read a file. None means "work it out from the file"."""

    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None  # one character; " " is any run of spaces
    decimal: Decimal | None = None
    header_row: Annotated[int, Meta(ge=0)] | None = None  # 0: there is no header
    date_order: DateOrder | None = None
    durations: Durations | None = None  # what 4:18 is
    transposed: bool | None = None  # each replication is a column
    keep_totals: bool | None = None  # rows that look like totals are data
    missing: tuple[str, ...] | None = None  # further spellings of "no value", such as "-999"
    text_columns: tuple[str, ...] | None = None  # kept exactly as written, where the file has them
    year: Annotated[int, Meta(ge=1, le=9000)] | None = None  # of EnergyPlus stamps, which name none
    entity_column: str | None = None  # these three say that each row is one of an entity's events
    event_column: str | None = None
    time_column: str | None = None
    rules: Literal[2] | None = None  # set by the reader. Stored without it, a reading is the first release's


def for_todays_rules(stored: Reading) -> Reading:
    """To read a stored file afresh: without the first release's guesses at its layout, which may be wrong."""
    if stored.rules:
        return stored
    return structs.replace(stored, header_row=None, transposed=stored.transposed or None)


class Question(Struct, frozen=True):
    """Something that the file does not settle."""

    text: str
    option: str  # the field of Reading that settles it
    choices: tuple[tuple[str, str], ...]  # a value for that field, and what it would mean


class Ambiguous(InputError):
    """The file can be read in more than one way, and a person must choose."""

    def __init__(self, question: Question) -> None:
        super().__init__(question)
        self.question = question
        self.option = question.option
        self.choices = question.choices

    def __str__(self) -> str:
        flag = "--" + self.option.replace("_", "-")
        spelt = {"true": flag, "false": f"--no-{flag[2:]}"} if self.option == "keep_totals" else {}
        ways = " or ".join(
            f"{spelt.get(value) or flag + ' ' + _quoted(value)} ({label})" for value, label in self.choices
        )
        return f"{self.question.text} Say which with {ways}; in a study file the key is {self.option}."


def _quoted(value: str) -> str:
    return value if value.isalnum() else f'"{value}"'
