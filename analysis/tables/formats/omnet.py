"""OMNeT++'s scalar results (.sca), read with a row for each run and a column for each result.

Each line begins with its kind. "run" opens a run, "scalar MODULE NAME VALUE" is one result, and "statistic"
is followed by a "field" for its mean, count and so on. "attr" describes whatever came last.
"""

import re

from analysis.errors import InputError
from analysis.tables.parsing.grid import Grid, ReadContext, grid_of_records
from analysis.tables.read_options import Reading

SIGNATURE = re.compile(r"(version \d\r?\n\s*)?run \S+\r?\n(attr|itervar|config|param|scalar|\r?\n)")
WORD = re.compile(r'"((?:[^"\\]|\\.)*)"|(\S+)')
RUN_ATTRIBUTES = ("configname", "measurement", "repetition", "runnumber")
WORDS_NEEDED = {"run": 1, "attr": 2, "itervar": 2, "scalar": 3, "statistic": 2, "field": 2}


def recognises(head: str, reading: Reading) -> bool:
    found = SIGNATURE.match(head)
    return bool(found and (found[1] or found[2].strip()))


def read(content: bytes, context: ReadContext) -> Grid:
    runs: list[dict[str, str]] = []
    result = ""  # the scalar or statistic that was named last
    for number, line in enumerate(content.decode().split("\n"), start=1):
        kind, *words = [quoted or bare for quoted, bare in WORD.findall(line)] or [""]
        if len(words) < WORDS_NEEDED.get(kind, 0):
            raise InputError(f'{context.name}, line {number}: this "{kind}" line is cut short.')
        if kind == "vector":
            raise InputError(
                f"{context.name} holds OMNeT++'s vectors (.vec), which simval does not read. "
                "Use the .sca file, or export the vectors as CSV with opp_scavetool."
            )
        if kind == "run":
            runs.append({"run": words[0]})
            result = ""
        elif kind == "itervar" or (kind == "attr" and not result and words[0] in RUN_ATTRIBUTES):
            runs[-1][words[0]] = words[1]
        elif kind in ("scalar", "statistic", "par"):
            result = ".".join(words[:2]).lstrip(".") or kind
            if kind == "scalar":
                result = _unused(result, runs[-1])
                runs[-1][result] = words[2]
        elif kind == "field":
            runs[-1][_unused(f"{result}:{words[0]}", runs[-1])] = words[1]
        elif kind == "attr" and words[0] == "unit" and words[1] and runs[-1].get(result, "")[-1:].isdecimal():
            runs[-1][result] += f"[{words[1]}]"
    context.notes.append(
        "These are OMNeT++'s scalars, read with a row for each run and a column for each result."
    )
    return grid_of_records(runs, context.name)


def _unused(name: str, run: dict[str, str]) -> str:
    """A module may record the same name twice, and neither value may be lost."""
    return f"{name} ({len(run) + 1})" if name in run else name
