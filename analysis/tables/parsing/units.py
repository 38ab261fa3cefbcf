"""Units that may follow a number in a cell. Any other suffix makes a label, as in "12B"."""

SECONDS = {
    **dict.fromkeys(("ms", "msec", "millisecond", "milliseconds"), 0.001),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "sek"), 1.0),
    **dict.fromkeys(("min", "mins", "minute", "minutes", "minuten"), 60.0),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours", "std"), 3600.0),
    **dict.fromkeys(("d", "day", "days"), 86400.0),
    **dict.fromkeys(("wk", "week", "weeks"), 604800.0),
}
TIME_NAMES = {0.001: "ms", 1.0: "s", 60.0: "min", 3600.0: "h", 86400.0: "d", 604800.0: "week"}
CURRENCIES = ("$", "€", "£", "¥", "₹", "US$", "R$", "USD", "EUR", "GBP", "CHF", "kr", "zł")
OTHERS = {
    *("%", "‰", "°", "°c", "°f", "mm", "cm", "m", "km", "ft", "mi", "mg", "g", "kg", "t", "lb", "lbs"),
    *("ml", "l", "m2", "m3", "m²", "m³", "wh", "kwh", "mwh", "kw", "mw", "mph", "kph", "pcs", "units"),
    *("items", "people", "patients", "customers"),
    *(currency.casefold() for currency in CURRENCIES),
}


def unit_named(text: str) -> str | None:
    """The unit, with one spelling for each unit of time; None if the text is not a unit."""
    if text[:1] + text[-1:] in ("[]", "()"):
        inner = text[1:-1].strip()
        return unit_named(inner) or (inner if text[0] == "[" else None)
    if len(text) == 1 and text.isupper():
        return None  # a ward or a seat
    key = text.casefold().removesuffix(".")
    if key in SECONDS:
        return TIME_NAMES[SECONDS[key]]
    top, slash, bottom = key.partition("/")
    is_rate = slash and (not top or top in OTHERS) and (bottom in SECONDS or bottom in OTHERS)
    return text if key in OTHERS or is_rate else None
