"""Rounds and reviews that were open when a study's bundle was made. Only the log came across."""

from analysis.models import Version
from reviews.records.nouns import title_of


def unimported_rounds(version: Version, noun: str) -> list[str]:
    """A sentence for each "round", "lineup" or "review" of the version, so that an import cannot hide one."""
    versions: dict[int, str] = {}
    left: list[int] = []
    events = version.study.events.filter(action__in=[f"{noun} opened", "version changed", "study imported"])
    for action, details in events.values_list("action", "details"):
        if action == "study imported":
            left += details.get(f"open_{noun}s", [])
        elif action == "version changed":
            versions |= {n: details["version"] for n, name in versions.items() if name == details.get("was")}
        else:
            versions[details[noun]] = details["version"]
    return [
        f"{title_of(noun)} {number} was still open when the study was exported, so has no result here."
        for number in left
        if versions[number] == version.name
    ]
