from dataclasses import dataclass


@dataclass(frozen=True)
class Output:
    """What a command has to say: `data` with --json, otherwise `text`."""

    data: object
    text: str
    status: int = 0
    verbatim: bool = False  # the text is data, such as a CSV, and no symbol in it may be spelled out
