"""A line-up's score in words."""

from collections.abc import Sequence

from analysis.charts.spec import Axis, Chart, Series, Tone
from analysis.explain.explanation import Explanation, FigureTable
from analysis.explain.wording import count, p_number, percent
from analysis.stats.lineup import LineupScore, charts_needed

NO_PASS = "That is no pass: a line-up can expose a model, but cannot show that it is right."
METHOD = (
    "Line-up: p is the share of charts, the real one included, with at least as many picks as the real one. "
    "If the model is valid, the real history is one more run, so p is exact even where experts think alike."
)


def explain_lineup(
    score: LineupScore, *, cautions: Sequence[str] = (), histories: Chart | None = None
) -> Explanation:
    """`histories` is the picture of the real history among the runs, which then comes first."""
    charts = [histories] if histories else []
    if score.experts:
        charts.append(_picks_chart(score))
    figures = (
        ("Charts", str(score.charts)),
        ("Experts counted", str(score.experts)),
        ("Picks of the real history", str(score.real_picks)),
        ("p", p_number(score.p_value)),
        ("Alpha", f"{score.alpha:g}"),
    )
    verdict, sentence = _in_words(score)
    return Explanation(
        title="Line-up",
        outlook="bad" if score.verdict == "exposed" else "open",
        verdict=verdict,
        sentence=sentence,
        cautions=tuple(cautions),
        charts=tuple(charts),
        tables=(FigureTable("The test", ("Figure", "Value"), figures),),
        formulas=(METHOD,),
    )


def too_few_runs(runs: int, alpha: float, most_runs: int) -> str:
    """Why so few runs can give no verdict, and what would give one. Empty if they are enough."""
    needed = charts_needed(alpha) - 1
    if runs >= needed:
        return ""
    ways = []
    if needed <= most_runs:
        ways.append(f"upload output with at least {count(needed, 'run')}")
    if runs >= 4:
        least_alpha = -(-1000 // (runs + 1)) / 1000  # rounded up
        ways.append(f"accept a greater risk, with an alpha of {least_alpha:g}")
    if not ways:
        ways.append(f"upload output with {most_runs} runs, and use an alpha of {1 / (most_runs + 1):g}")
    return (
        f"With {count(runs, 'run')} there can be no verdict, only comments: luck alone could make the real "
        f"history the favourite 1 time in {runs + 1}, which is more than alpha ({alpha:g}) allows. "
        f"For a verdict, {', or '.join(ways)}."
    )


def _in_words(score: LineupScore) -> tuple[str, str]:
    if not score.experts:
        return "No verdict", "No expert’s pick was counted."
    found = (
        f"{score.real_picks} of {count(score.experts, 'expert')} picked the real history "
        f"from among {score.charts} charts."
    )
    if score.verdict == "exposed":
        risk = percent(score.alpha, 1).replace(".0", "")
        luck = f"If the model were valid, that history would be such a favourite at most {risk} of the time."
        return "Exposed: the real history stands out from the runs", f"{found} {luck}"
    if score.verdict == "no verdict":
        needed = charts_needed(score.alpha)
        return (
            "No verdict: too few runs",
            f"{found} A verdict at alpha {score.alpha:g} takes {needed} charts.",
        )
    if score.real_picks:
        rivals = sum(picks >= score.real_picks for picks in score.picks) - 1
        found += f" {count(rivals, 'run')} got as many picks or more."
    return "Not exposed", f"{found} {NO_PASS}"


def _picks_chart(score: LineupScore) -> Chart:
    def bars(label: str, tone: Tone, numbers: list[int]) -> Series:
        heights = tuple(float(score.picks[number - 1]) for number in numbers)
        return Series("bars", tuple(float(number - 1) for number in numbers), heights, label, tone)

    numbers = range(1, score.charts + 1)
    runs = [number for number in numbers if number != score.real]
    most = max(score.picks[number - 1] for number in runs)
    return Chart(
        "Which charts the experts took for the real one",
        f"The real history, chart {score.real}, got {count(score.real_picks, 'pick')}. "
        f"The most that a run got was {most}.",
        Axis("Chart", categories=tuple(map(str, numbers))),
        Axis("Picks", low=0.0),
        (bars("Real", "real", [score.real]), bars("Runs", "simulated", runs)),
    )
