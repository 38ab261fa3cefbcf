"""Versions side by side: each measure's difference against its tolerance, and the Turing accuracy."""

from collections.abc import Mapping, Sequence

from analysis.charts.spec import Axis, Chart, Guide, Series
from analysis.checks.measure_rows import Move, breakdown_row, move_between
from analysis.checks.results import MeasureResult
from analysis.explain.explanation import Explanation, FigureTable
from analysis.explain.wording import UNDEFINED, difference_size, listed, number, percent
from analysis.features.checks.reruns import is_out_of_date
from analysis.models import Check, Dataset, Measure, Study, Version
from reviews.models import Round

Results = Mapping[str, Mapping[str, MeasureResult]]  # by version name, then measure key

MOVES: dict[Move, str] = {
    "closer": "came closer to the real system",
    "further": "moved further from the real system",
    "mixed": "came closer in one way and moved further in another",
    "no clear change": "shows no clear change",
}


def side_by_side(study: Study, versions: Sequence[Version]) -> Explanation | None:
    checks = _comparisons(study)
    rounds = list(study.rounds.filter(state=Round.State.CLOSED).select_related("version"))
    if not checks and not rounds:
        return None
    shown = {version.name: checks[version.pk] for version in versions if version.pk in checks}
    results = {name: {row.key: row for row in check.measure_results()} for name, check in shown.items()}
    measures = list(study.measures.all())
    charts = [_accuracy_chart(rounds), *(_measure_chart(measure, results) for measure in measures)]
    tables = [_measure_table(measures, shown, results), _accuracy_table(rounds)]
    return Explanation(
        "Versions side by side",
        "plain",
        "From version to version",
        _change(results),
        _cautions(shown),
        tuple(chart for chart in charts if chart.series[0].x),
        tuple(table for table in tables if table.rows),
    )


def _comparisons(study: Study) -> dict[int | None, Check]:
    """For each version its latest comparison, on held-back data if there is one."""
    current = study.checks.current().of_kinds(lambda kind: kind.every_measure).defer("explanation")
    ranked = sorted(current, key=lambda check: check.real_use == Dataset.Use.VALIDATION)
    return {check.version_id: check for check in ranked}


def _change(results: Results) -> str:
    if len(results) < 2:
        return "Once two versions have been compared with the real system, this says what changed."
    (old_name, old), (new_name, new) = list(results.items())[-2:]
    moves: dict[Move, list[str]] = {move: [] for move in MOVES}
    for key, row in new.items():
        if key in old and (move := move_between(old[key], row)):
            moves[move].append(row.label)
    found = [f"{MOVES[move]} on {listed(labels)}" for move, labels in moves.items() if labels]
    if not found:
        return f"{old_name} and {new_name} have no measure in common that could be compared."
    return f"From {old_name} to {new_name}, the model {'; and '.join(found)}."


def _cautions(shown: Mapping[str, Check]) -> tuple[str, ...]:
    cautions = []
    if len({check.inputs.get("real", {}).get("fingerprint") for check in shown.values()}) > 1:
        cautions.append("The versions were compared with different real data, which may explain some change.")
    if tuned := [name for name, check in shown.items() if check.real_use == Dataset.Use.CALIBRATION]:
        cautions.append(f"Compared on data used for calibration, which flatters a model: {listed(tuned)}.")
    if sum(check.real_use == Dataset.Use.VALIDATION for check in shown.values()) > 1:
        held = [
            c.inputs["real"]["fingerprint"] for c in shown.values() if c.real_use == Dataset.Use.VALIDATION
        ]
        if len(set(held)) < len(held):
            cautions.append(
                "The same held-back data has been used on several versions, so it is no longer fresh."
            )
    if stale := [name for name, check in shown.items() if is_out_of_date(check)]:
        cautions.append(f"The data or tolerances have changed since the comparison of {listed(stale)}.")
    return tuple(cautions)


def _measure_table(measures: Sequence[Measure], shown: Mapping[str, Check], results: Results) -> FigureTable:
    def cell(row: MeasureResult | None) -> str:
        if row is None or row.difference is None:
            return UNDEFINED
        interval = "" if row.low is None else f" ({number(row.low)} to {number(row.high)})"
        return f"{row.verdict_words.capitalize()}: {difference_size(row.difference, row.unit)}{interval}"

    rows = [
        (m.label, m.tolerance_text or "Not stated", *(cell(each.get(m.key)) for each in results.values()))
        for m in measures
    ]
    rows += _breakdown_rows(shown)
    rows.append(
        ("Overall", "", *(f"{check.verdict_word} (check {check.number})" for check in shown.values()))
    )
    note = "Each measure is taken alone, with the interval that its verdict rests on."
    return FigureTable(
        "Simulated minus real", ("Measure", "Tolerance", *shown), tuple(rows) if shown else (), note
    )


def _breakdown_rows(shown: Mapping[str, Check]) -> list[tuple[str, ...]]:
    """Those that count in some version's verdict."""
    cells: dict[str, dict[str, str]] = {}
    for name, check in shown.items():
        for row in check.breakdown_results():
            if row.tolerance:
                failing = listed([slot.name for slot in row.slots if slot.fails_overall], 3)
                verdict = breakdown_row(row, None).verdict
                cells.setdefault(row.label, {})[name] = f"{verdict} at {failing}" if failing else verdict
    return [
        (label, "For each slot", *(by_version.get(name, UNDEFINED) for name in shown))
        for label, by_version in cells.items()
    ]


def _measure_chart(measure: Measure, results: Results) -> Chart:
    rows = {name: each[measure.key] for name, each in results.items() if measure.key in each}
    spans = {
        name: (row.difference, row.low, row.high)
        for name, row in rows.items()
        if row.difference is not None and row.low is not None and row.high is not None
    }
    tolerance = next((row.tolerance for row in reversed(rows.values()) if row.tolerance), None)
    band = (Guide("x", tolerance.low, tolerance.high, "Tolerance"),) if tolerance else ()
    across = Axis(f"Simulated minus real ({measure.unit})" if measure.unit else "Simulated minus real")
    return _intervals(measure.label, across, spans, (*band, Guide("x", 0)))


def _accuracy_chart(rounds: Sequence[Round]) -> Chart:
    spans = {
        _name(round): (panel["accuracy"], panel["interval"]["low"], panel["interval"]["high"])
        for round in rounds
        if (panel := round.score["panel"])["interval"]
    }
    across = Axis("Right calls", 0, 1, percent=True)
    return _intervals("Turing accuracy", across, spans, (Guide("x", 0.5, label="Guessing"),))


def _accuracy_table(rounds: Sequence[Round]) -> FigureTable:
    from reviews.rounds.brief import brief_of  # scipy loads only when it is needed

    def row(round: Round) -> tuple[str, ...]:
        panel, interval = round.score["panel"], round.score["panel"]["interval"]
        span = f"{percent(interval['low'])} to {percent(interval['high'])}" if interval else UNDEFINED
        return _name(round), percent(panel["accuracy"]), span, brief_of(round).words

    columns = ("Version and round", "Accuracy", "Interval", "Verdict")
    return FigureTable(
        "Turing tests", columns, tuple(map(row, rounds)), "Nearer to 50% is better for the model."
    )


def _name(round: Round) -> str:
    return f"{round.version}, round {round.number}{' (scripted)' if round.scripted else ''}"


def _intervals(
    title: str, across: Axis, spans: Mapping[str, tuple[float, float, float]], guides: tuple[Guide, ...]
) -> Chart:
    middles, lows, highs = (tuple(span[part] for span in spans.values()) for part in range(3))
    series = Series("intervals", middles, tuple(map(float, range(len(spans)))), low=lows, high=highs)
    summary = f"{title} for each version, with its interval."
    return Chart(title, summary, across, Axis(categories=tuple(spans)), (series,), guides)
