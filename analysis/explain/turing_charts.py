"""A scored round's charts."""

from collections.abc import Sequence

from analysis.charts.spec import Axis, Chart, Guide, Series, Tone
from analysis.explain.turing_verdict import level, margin_band, span
from analysis.explain.wording import listed, percent
from analysis.stats.turing.exact import Interval
from analysis.stats.turing.score import RoundScore
from analysis.stats.turing.tallies import PositionScore

MOST_EXPERTS_DRAWN = 24
MOST_REPORTS_NAMED = 24
MOST_POSITIONS_DRAWN = 10
TONES: dict[str, Tone] = {"real": "real", "simulated": "simulated", "control": "muted"}


def score_charts(score: RoundScore) -> tuple[Chart, ...]:
    by_position = (_positions(score.positions),) if len(score.positions) > 1 else ()
    return (_accuracy(score), _reports(score), *by_position)


def _accuracy(score: RoundScore) -> Chart:
    experts = sorted(score.experts, key=lambda expert: -expert.accuracy)
    title = "How often the calls were right"
    if len(experts) > MOST_EXPERTS_DRAWN:
        half = MOST_EXPERTS_DRAWN // 2
        title += f" (the {half} highest and {half} lowest of {len(experts):,} experts)"
        experts = experts[:half] + experts[-half:]
    names, series = [expert.name for expert in experts], []
    summary = "The panel's accuracy has no interval, so only the experts are shown."
    panel = score.panel
    if panel.accuracy is not None and panel.interval is not None:
        names.insert(0, "Whole panel")
        series.append(_intervals("Panel", "plain", 0, [(panel.accuracy, panel.interval)]))
        summary = (
            f"The panel's accuracy is {percent(panel.accuracy)}, with an interval of {span(panel.interval)}, "
            f"against a margin of {margin_band(score.margin)}."
        )
    each = [(expert.accuracy, expert.interval) for expert in experts]
    series.append(_intervals("Each expert", "muted", len(series), each))
    return Chart(
        title,
        summary,
        Axis("Right calls", 0, 1, percent=True),
        Axis(categories=tuple(names)),
        tuple(series),
        (Guide("x", 0.5 - score.margin, 0.5 + score.margin, "Margin"), Guide("x", 0.5, label="Guessing")),
    )


def _intervals(label: str, tone: Tone, first_row: int, rows: list[tuple[float, Interval]]) -> Series:
    return Series(
        "intervals",
        x=tuple(accuracy for accuracy, _ in rows),
        y=tuple(range(first_row, first_row + len(rows))),
        label=f"{label} ({level(rows[0][1])} interval)",
        tone=tone,
        low=tuple(interval.low for _, interval in rows),
        high=tuple(interval.high for _, interval in rows),
    )


def _reports(score: RoundScore) -> Chart:
    controls = score.controls.reports if score.controls else ()
    answered = [report for report in (*score.reports, *controls) if report.answered]
    ranked = sorted(answered, key=lambda report: -report.called_simulated / report.answered)
    named = len(ranked) <= MOST_REPORTS_NAMED
    series, averages = [], []
    for source, tone in TONES.items():
        shares = {
            place: report.called_simulated / report.answered
            for place, report in enumerate(ranked, start=0 if named else 1)
            if report.source == source
        }
        if shares:
            series.append(Series("points", tuple(shares), tuple(shares.values()), source.capitalize(), tone))
            averages.append(f"{percent(sum(shares.values()) / len(shares))} for {source} reports")
    return Chart(
        "How often each report was called simulated",
        f"The share of experts who called a report simulated averaged {listed(averages)}.",
        Axis("Reports, most suspected first", categories=tuple(report.name for report in ranked))
        if named
        else Axis("Rank of the report (1 is the most suspected)"),
        Axis("Called simulated", 0, 1, percent=True),
        tuple(series),
    )


def _positions(positions: Sequence[PositionScore]) -> Chart:
    """Neighbouring positions are pooled, because one holds only a call from each expert."""
    step = -(-len(positions) // MOST_POSITIONS_DRAWN)
    groups = [positions[start : start + step] for start in range(0, len(positions), step)]
    labels = (f"{g[0].position}–{g[-1].position}" if len(g) > 1 else str(g[0].position) for g in groups)
    middle = len(positions) // 2
    return Chart(
        "Right calls as the session went on",
        f"Calls were right {percent(_share_right(positions[:middle]))} of the time in the first half and "
        f"{percent(_share_right(positions[middle:]))} in the second.",
        Axis("Position in the expert's order", categories=tuple(labels)),
        Axis("Right calls", 0, 1, percent=True),
        (Series("line", tuple(range(len(groups))), tuple(map(_share_right, groups))),),
        (Guide("y", 0.5, label="Guessing"),),
    )


def _share_right(positions: Sequence[PositionScore]) -> float:
    return sum(position.correct for position in positions) / sum(position.answered for position in positions)
