"""The log and the routes call a round, a line-up and a review by one plain word each."""


def title_of(noun: str) -> str:
    """The word as it starts a sentence."""
    return "Line-up" if noun == "lineup" else noun.capitalize()
