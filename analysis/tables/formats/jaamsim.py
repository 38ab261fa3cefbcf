"""JaamSim's output report (.rep), read with a row for each run and a column for each output.

A line holds an object, an output, its value and its unit, with tabs between. Where there are several runs,
each begins with a line such as "##### SCENARIO 1 - REPLICATION 2 #####" or "##### RUN 2 #####".
"""

import re

from analysis.tables.parsing.grid import Grid, ReadContext, grid_of_records
from analysis.tables.read_options import Reading

SIGNATURE = re.compile(r"\s*(#####.*#####\s*)?Simulation\t(Software ?Name|\w+\t.*\t)")
RUN_HEADING = re.compile(r"##### (?:RUN (\S+)|SCENARIO (\S+) - REPLICATION (\S+)) #####\s*")
PLAIN_NUMBER = re.compile(r"-?\d+(\.\d+)?(E-?\d+)?")


def recognises(head: str, reading: Reading) -> bool:
    found = SIGNATURE.match(head)
    return bool(found and (found[1] or found[2].startswith("Software")))


def read(content: bytes, context: ReadContext) -> Grid:
    runs: list[dict[str, str]] = []
    for line in content.decode().split("\n"):
        if heading := RUN_HEADING.fullmatch(line):
            keys = zip(("Run", "Scenario", "Replication"), heading.groups(), strict=True)
            runs.append({name: key for name, key in keys if key})
        elif len(cells := line.rstrip("\r").split("\t")) >= 3:
            name, value, unit = f"{cells[0]}.{cells[1]}", cells[2], "".join(cells[3:4])
            if not runs or name in runs[-1]:  # single runs have no heading, and may have been joined
                runs.append({"Run": str(len(runs) + 1)})
            has_unit = unit not in ("", "-") and PLAIN_NUMBER.fullmatch(value)
            runs[-1][name] = f"{value}[{unit}]" if has_unit else value
    context.notes.append(
        "This is JaamSim's report, read with a row for each run and a column for each output."
    )
    return grid_of_records(runs, context.name)
