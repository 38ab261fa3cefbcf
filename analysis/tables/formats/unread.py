"""Formats that simval knows and does not read. Each is named, with what to export in its place."""

import re

from analysis.errors import InputError
from analysis.tables.parsing.grid import ReadContext

AS_CSV = "Save the table as CSV or xlsx."
BINARY = {
    rb"%PDF-": ("a PDF", AS_CSV),
    rb"7z\xbc\xaf|Rar!|BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd": ("a compressed archive", "Use zip or gzip."),
    rb"\x1f\x8b": ("compressed twice", "Unpack it first."),
    rb"(?s).{257}ustar[\0 ]": ("a tar archive", "Put the files in a zip."),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": ("a picture", AS_CSV),
    rb"SQLite format 3": ("a database", AS_CSV),
    rb"(?s).{4}Standard (Jet|ACE) DB": ("an Access database", AS_CSV),
    rb"\x89HDF|MATLAB \d|ARROW1|\x93NUMPY": ("a binary data file", "Save the table as CSV or Parquet."),
}
REPORTS = {
    r"^\s*ARENA Simulation Results\s*$|^\s*Summary for Replication \d+ of \d+": (
        "Arena's text report (.out)",
        "Export the summary statistics of each replication as CSV (SummaryStats.csv).",
    ),
    r"^\s*EPA STORM WATER MANAGEMENT MODEL": (
        "SWMM's status report (.rpt)",
        "In SWMM, make a table of the results that you need, and copy it to a file or a spreadsheet.",
    ),
    r"\AProgram Version,EnergyPlus.*\n1,\d,Environment Title": (
        "EnergyPlus's raw output (.eso or .mtr)",
        "Use the CSV file that EnergyPlus makes of it (eplusout.csv).",
    ),
}
MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table)", re.I)


def refuse_binary(content: bytes, file_name: str) -> None:
    for opening, (what, advice) in BINARY.items():
        if re.match(opening, content):
            raise InputError(f"{file_name} is {what}, which simval does not read. {advice}")


def refuse_text(head: str, context: ReadContext) -> None:
    if MARKUP.match(head):
        raise InputError(f"{context.name} is a web page or XML, and the only XML read is SUMO's. {AS_CSV}")
    for signature, (what, advice) in REPORTS.items():
        if re.search(signature, head[:2000], re.M):
            raise InputError(f"{context.name} is {what}, which simval does not read. {advice}")
