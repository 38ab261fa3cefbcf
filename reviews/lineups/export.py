"""A closed line-up's picks as a table, for pages, commands and bundles."""

from collections.abc import Collection, Mapping, Sequence

from reviews.records.lineup_design import FinalPick, LineupDesign

COLUMNS = ("expert", "chart", "source", "run", "position", "comment", "scripted")


def pick_rows(
    design: LineupDesign, picks: Sequence[FinalPick], names: Mapping[str, str], scripted: Collection[str]
) -> list[dict[str, object]]:
    """`names` and `scripted` go by pseudonym. A chart that nobody picked gets a row with no expert."""
    rows = []
    for number, run in enumerate(design.runs, start=1):
        chart: dict[str, object] = dict.fromkeys(COLUMNS)
        chart |= {"chart": number, "source": "real" if run is None else "simulated", "run": run}
        its_picks = [pick for pick in picks if pick.chart == number and not pick.excluded]
        if not its_picks:
            rows.append(chart)
        for pick in its_picks:
            said = {"expert": names[pick.expert], "position": pick.position, "comment": pick.comment}
            rows.append(chart | said | {"scripted": "yes" if pick.expert in scripted else "no"})
    return rows
