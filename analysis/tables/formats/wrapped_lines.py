"""A CSV file that a spreadsheet opened as one column and saved again, with each whole line in quotes."""

import re

from analysis.tables.parsing.grid import ReadContext

WRAPPED = re.compile(rb'^"((?:[^"\n]|"")*+)"[;\t,]*(?=\r?$)', re.M)
QUOTED_CELL_INSIDE = re.compile(rb'[,;]""|""[,;]')
JUDGED_LINES = 50


def unwrapped(content: bytes, context: ReadContext) -> bytes:
    """Any other file comes back as it is."""
    lines = [line for line in content[:65_536].split(b"\n")[:-1][:JUDGED_LINES] if line.strip(b"\r;\t,")]
    inner = [found[1] for line in lines if (found := WRAPPED.match(line))]
    bare = [line for line in lines if not WRAPPED.match(line)]
    has_cells_outside = any(b'"' in line for line in bare)
    holds_cells = sum(bool(QUOTED_CELL_INSIDE.search(line)) for line in inner)
    is_netlogo = holds_cells > 0 and b"BehaviorSpace" in lines[0]
    if has_cells_outside or not (is_netlogo or 2 * holds_cells > len(lines)):
        return content
    context.notes.append(
        "Each line is wrapped in quotation marks, as after a second saving. They are taken off."
    )
    content = WRAPPED.sub(lambda found: found[1].replace(b'""', b'"'), content)
    return re.sub(rb"(?m);+(?=\r?$)", b"", content) if is_netlogo else content
