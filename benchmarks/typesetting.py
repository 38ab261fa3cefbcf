"""Times a dossier-sized PDF and one ten times as long: python benchmarks/typesetting.py"""

import time

from analysis.charts.spec import Axis, Chart, Series
from analysis.explain.explanation import FigureTable
from analysis.pdf.cards import Card, Facts
from analysis.pdf.document import Document

HOURS = tuple(range(24))
CHART = Chart(
    "Arrivals",
    "Arrivals by hour of the day.",
    Axis("Hour", categories=tuple(f"{hour:02}:00" for hour in HOURS)),
    Axis("Patients", 0, 40),
    (Series("bars", HOURS, tuple(5 + hour * 1.3 for hour in HOURS)),),
)


def seconds_to_typeset(times: int) -> float:
    """60 small charts, 60 large ones and 80 tables, so many times over."""
    start = time.process_time()
    document = Document("Benchmark")
    document.contents()
    for n in range(60 * times):
        document.heading(f"Check {n}")
        document.paragraph("The simulated and the real waits are alike. " * 8)
        document.chart(CHART)
    for n in range(80 * times):
        rows = tuple((f"Measure {row}", f"{n}.{row}", f"{row}.{n}", "Within tolerance") for row in range(6))
        document.table(FigureTable("Figures", ("Measure", "Real", "Simulated", "Reading"), rows))
    document.cards(
        [Card(f"Report {n}", "Real", (Facts((("Arrivals", str(n)),) * 5), CHART)) for n in range(60 * times)]
    )
    document.render()
    return time.process_time() - start


if __name__ == "__main__":
    Document("Loads the fonts").render()
    once, tenfold = seconds_to_typeset(1), seconds_to_typeset(10)
    print(f"Once: {once:.2f} s of CPU. Tenfold: {tenfold:.2f} s, {tenfold / once:.1f} times as long.")
