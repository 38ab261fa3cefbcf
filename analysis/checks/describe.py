"""A check's settings in words, and what changed from one run of it to the next."""

from collections.abc import Iterator

from msgspec.structs import asdict

from analysis.checks.registry import kind_of
from analysis.checks.settings import Column, Limits, MeasureSettings, Settings
from analysis.explain.wording import listed, number, plus_or_minus, quantity
from analysis.stats.behaviour.figures import CRITERIA

RULES = {
    "textbook": "the textbook test of means, taking every period as independent",
    "behaviour": "allowing for runs, skew and persistence",
}


def describe_settings(settings: Settings) -> dict[str, str]:
    facts = dict(_facts(settings))
    return facts | {
        "Alpha and beta": f"{settings.alpha:g} and {settings.beta:g}",
        "Edition of the methods": str(settings.edition),
    }


def changes(before: dict[str, str], after: dict[str, str]) -> list[str]:
    return [
        f"{name}: was {before.get(name, 'not set')}, now {after.get(name, 'not set')}"
        for name in before | after
        if before.get(name) != after.get(name)
    ]


def _facts(settings: Settings) -> Iterator[tuple[str, str]]:
    labels = kind_of(settings).setting_labels
    for field, value in asdict(settings).items():
        if field == "measures":
            yield from _measures(value)
        elif field == "breakdowns":
            for each in value:
                if each.tolerance:
                    yield f"“{each.label}”, each slot", f"tolerance {_limits(each.tolerance, each.unit)}"
        elif field == "rules":
            yield "Rules", RULES[value]
        elif field == "inputs":
            yield from ((f"Specified, {e.observed.label}", number(e.specified, 6)) for e in value)
        elif field == "filters" and value:
            yield "Rows where", listed([f"{rule.column} {rule.test} {rule.value}" for rule in value])
        elif field not in ("alpha", "beta", "history", "edition") and value not in (None, (), {}):
            yield labels.get(field) or field.replace("_", " ").capitalize(), _text(value)


def _measures(measures: tuple[MeasureSettings, ...]) -> Iterator[tuple[str, str]]:
    for each in measures:
        parts = [f"tolerance {_limits(each.tolerance, each.unit)}" if each.tolerance else "no tolerance"]
        if each.scope == "behaviour":
            parts.append("timing and spread count")
        if each.criterion:
            parts.append(f"must meet {CRITERIA[each.criterion]}")
        if each.target is not None:
            source = "one period" if each.target_is_one_period else "a constant"
            parts.append(f"real figure {quantity(each.target, each.unit, 6)} as {source}")
        yield f"“{each.label}”", "; ".join(parts if each.primary else [*parts, "not primary"])


def _limits(limits: Limits, unit: str = "") -> str:
    text = plus_or_minus(limits.low, limits.high, unit, 6, relative=limits.percent)
    return f"{text} (relative)" if limits.percent else text


def _text(value: object) -> str:
    match value:
        case Column():
            return value.label if value.is_measure else value.name
        case Limits():
            return _limits(value)
        case bool():
            return "yes" if value else "no"
        case float() | int():
            return number(value, 6)
        case dict():
            return ", ".join(f"{name.replace('_', ' ')} = {_text(each)}" for name, each in value.items())
        case tuple():
            return listed(value)
    return str(value)
