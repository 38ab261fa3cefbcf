"""Summary rows are found by structure and arithmetic, and honest rows are left in peace."""

import csv
import io
import random
import statistics

import pytest

from analysis.notes import NoteKind, of_kind
from analysis.tables.parsing.summaries import leaving_out
from analysis.tables.read_options import Ambiguous, Reading
from analysis.tables.reader import read_table

STATISTICS = {
    "sum": (sum, ["Total", "SUM", "Grand total", "Yhteensä", "Whole region"]),
    "mean": (statistics.mean, ["Mean", "AVG", "Keskiarvo", "x-bar"]),
    "sd": (statistics.stdev, ["SD", "STDDEV", "Hajonta"]),
    "error": (lambda values: statistics.stdev(values) / len(values) ** 0.5, ["Std Error", "Virhe"]),
    "least": (min, ["Min", "Best"]),
    "most": (max, ["Max", "Worst"]),
}
KEYS = {
    "run": lambda n: str(n + 1),
    "date": lambda n: f"2026-{n // 28 + 1:02}-{n % 28 + 1:02}",
    "site": lambda n: f"Site {chr(65 + n % 26)}{n // 26 or ''}",
    "seed": lambda n: str(n * 7919 % 10_007 + 11),
}


def as_csv(rows):
    csv.writer(file := io.StringIO()).writerows(rows)
    return file.getvalue().encode()


def measure(rng, size):
    scale = rng.choice([5, 40, 800])
    draw = rng.choice(
        [
            lambda: round(rng.gauss(scale, scale / 8), 2),
            lambda: round(rng.expovariate(1 / scale), 2),
            lambda: round(rng.gauss(scale * 10, scale)),
            lambda: rng.lognormvariate(1, 0.8),
        ]
    )
    return [draw() for _ in range(size)]


def honest_table(rng):
    """A header, and groups of rows: one group, or one for each scenario."""
    key, groups, size = rng.choice(list(KEYS)), rng.choice([1, 1, 1, 3]), rng.randint(5, 30)
    columns = [measure(rng, size * groups) for _ in range(rng.randint(2, 4))]
    header = [*["scenario"] * (groups > 1), key, *(f"m{n}" for n in range(len(columns)))]
    rows = [[KEYS[key](n % size), *cells] for n, cells in enumerate(zip(*columns, strict=True))]
    if groups > 1:
        rows = [["ABC"[n // size], *row] for n, row in enumerate(rows)]
    return header, [rows[start : start + size] for start in range(0, len(rows), size)]


def with_summaries(rng, header, groups):
    names = [rng.choice(["sum", "mean"]), *rng.sample(list(STATISTICS)[1:], rng.randint(0, 4))]
    place = rng.choice(["key", "key", "none", "margin"])
    on_top = rng.random() < 0.15
    labels = {name: rng.choice(STATISTICS[name][1]) for name in names[: 1 if on_top else None]}
    first, rows = header.index("m0"), [[*header, ""]]
    for group in groups:
        block = []
        for name, label in labels.items():
            figures = [round(STATISTICS[name][0](c), 3) for c in list(zip(*group, strict=True))[first:]]
            keys = [*group[0][: first - 1], label if place == "key" else ""]
            block.append([*keys, *figures, label if place == "margin" else ""])
        data = [[*row, ""] for row in group]
        rows += block + data if on_top else data + block
    return rows


def test_adding_summary_rows_changes_no_mean_without_a_question():
    asked = 0
    for seed in range(150):
        rng = random.Random(seed)
        header, groups = honest_table(rng)
        content = as_csv(with_summaries(rng, header, groups))
        try:
            table = read_table(content, "runs.csv")
        except Ambiguous:
            asked += 1
            table = read_table(content, "runs.csv", Reading(keep_totals=False))
        for index in range(header.index("m0"), len(header)):
            expected = [row[index] for group in groups for row in group]
            assert table.numbers(header[index]).tolist() == pytest.approx(expected), seed
        assert of_kind(table.notes, NoteKind.LEFT_OUT), seed
    assert asked < 15


def test_honest_tables_lose_no_row_and_are_seldom_doubted():
    doubted = 0
    for seed in range(150):
        header, groups = honest_table(random.Random(seed))
        rows = [row for group in groups for row in group]
        table = read_table(as_csv([header, *rows]), "runs.csv")
        assert len(table.rows) == len(rows), seed
        doubted += bool(of_kind(table.notes, NoteKind.ROW_DOUBT))
    assert doubted <= 2


def lines(text):
    return text.replace("|", "\n")


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("Replication,x|1,5.5|2,6.5|3,9|Mean,7|SD,1.803|Std Error,1.041", [5.5, 6.5, 9]),
        ("seed,x,|1,23.5,|2,28.25,|3,22,|,73.75,Sum|,4.1,margin|,31,runs needed", [23.5, 28.25, 22]),
        ("run,desk,x|1,a,3.25|1,b,50|2,a,9|2,b,60|Keski,a,6.125|Keski,b,55", [3.25, 50, 9, 60]),
        ("run,part,x|1,a,9|1,b,4|1,Total,13|1,Average,6.5|2,a,7|2,b,1|2,Total,8|2,Average,4", [9, 4, 7, 1]),
        ("code,site,x,y|-,Region,1647,120|,,,|1x,A,389,37|2x,B,618,51|3x,C,640,32", [389, 618, 640]),
        ("code,x,y|-,2010,143|a,389,37|b,618,51|c,640,32|d,315,21|e,45,0", [389, 618, 640, 315, 45]),
        ("Scenario,Replication,x|1,1,2.25|1,,2.25|2,1,7.5|2,,7.5", [2.25, 7.5]),
        (",day,x|0,Mon,4|1,Tue,9|2,Wed,6|3,Total,19", [4, 9, 6]),
    ],
)
def test_summaries_of_each_shape(read, text, kept):
    table = read(lines(text))
    assert table.numbers("x").tolist() == kept
    assert of_kind(table.notes, NoteKind.LEFT_OUT)


def test_a_row_that_is_left_out_has_no_say_in_a_type(read):
    table = read(lines("day,calls|Total,202|2026-03-02,111|2026-03-03,91|SD,±14.1"))
    assert [column.kind for column in table.columns] == ["datetime", "number"]


@pytest.mark.parametrize(
    "text",
    [
        "run,statistic,x|1,wait,2.5|1,service,4.25|1,total,6.75|2,wait,1.5|2,service,3|2,total,4.5",
        "beds,x|10,4.5|10,4.25|20,3.5|20,3.25|max,1.5|max,1.25",
        "ward,x|A,3|,7|B,4|C,9|,2|D,5",
        "calls,x|0,30|1,25|2,14|3,9|4,3|5+,2",
        "what,x|mean,5|sd,1|min,3|max,8",
    ],
)
def test_rows_that_only_look_like_summaries(read, text):
    assert len(read(lines(text)).rows) == text.count("|")


def test_closing_rows_that_no_sum_proves_are_asked_about(read):
    with pytest.raises(Ambiguous, match="rows 6 and 7 may be totals"):
        read(lines("run,desk,x|1,a,3|1,b,50|2,a,4|2,b,60|Keski,a,3.5|Keski,b,55"))
    with pytest.raises(Ambiguous, match="row 6 may be a total"):
        read(lines("run,x|1,5.5|2,6.5|3,9|4,7.25|Target,40"))


def test_a_first_row_that_is_roughly_the_sum_is_asked_about(read):
    with pytest.raises(Ambiguous, match="row 2 may be a total"):
        read(lines("area,x,y|Region,1960,140|A,390,35|B,620,50|C,640,30|D,315,22"))


def test_totals_that_are_kept_on_request_stay_in_doubt(read):
    table = read(lines("run,x|1,5|2,6|3,9|Total,20"), keep_totals=True)
    assert len(table.rows) == 4
    assert of_kind(table.notes, NoteKind.ROW_DOUBT)[0].startswith("Row 5 is kept as you asked")


@pytest.mark.parametrize(("position", "row"), [(0, 2), (12, 14)])
def test_a_wild_row_at_either_end_is_kept_and_named(read, position, row):
    waits = [76.5, 71.25, 80, 77.5, 69, 83.25, 75, 78.5, 72, 79.75, 74, 81]
    waits.insert(position, 5120)
    table = read(as_csv([("run", "wait"), *enumerate(waits, start=1)]))
    assert len(table.rows) == 13
    assert of_kind(table.notes, NoteKind.ROW_DOUBT)[0].startswith(f"Row {row} is wildly unlike")


def test_subtotals_are_found_throughout_a_long_table(read, monkeypatch):
    monkeypatch.setattr(leaving_out, "LONG", 100)
    monkeypatch.setattr(leaving_out, "END", 20)
    rng, rows = random.Random(1), [("run", "part", "n")]
    for run in range(60):
        counts = [rng.randint(50, 150) for _ in "abc"]
        rows += [*zip([run] * 3, "abc", counts, strict=True), (run, "Total", sum(counts))]
    assert set(read(as_csv(rows)).texts("part")) == {"a", "b", "c"}
