"""The site's colours, for charts and documents."""

INK = "#17232e"
MUTED = "#55636f"
RULE = "#d5dbe0"
WASH = "#f4f6f8"
WHITE = "#ffffff"
ACCENT = "#14587f"
GOOD = "#1d6b43"
BAD = "#a8261c"
AMBER = "#8a5a00"

TONES = {
    "plain": ACCENT,
    "real": ACCENT,
    "simulated": "#b4530a",
    "muted": "#84919c",
    "good": GOOD,
    "bad": BAD,
}


def tint(colour: str, strength: float) -> str:
    """The colour mixed with white: strength 1 is the colour itself."""
    channels = bytes.fromhex(colour[1:])
    return "#" + bytes(round(255 - (255 - channel) * strength) for channel in channels).hex()
