"""Scripted judges. Each is a rule that sees a report and nothing else, as a person would."""

from dataclasses import dataclass

from reviews.records.report import MEASURE_CUE, FiguresPart, Report

# The 10th and 90th percentiles of the calibration days: a stand-in for knowing the airport.
USUAL = {
    "on_time": (62.1, 93.0),
    "mean_delay": (4.1, 34.1),
    "over_an_hour": (4, 53.5),
    "cancelled": (0, 22),
    "longest_delay": (129, 421),
    "busiest_hour": (20, 27),
}


@dataclass(frozen=True)
class Opinion:
    call: str
    confidence: int
    cues: list[str]
    comment: str


@dataclass(frozen=True)
class ScriptedJudge:
    """Calls a report simulated when a figure that it watches is unusual."""

    watches: tuple[str, ...]

    def judge(self, report: Report) -> Opinion:
        figures = {f.cue: f for part in report.parts if isinstance(part, FiguresPart) for f in part.figures}
        doubts = {}
        for key in self.watches:
            figure, (low, high) = figures[MEASURE_CUE + key], USUAL[key]
            value = float(figure.text.replace(",", ""))
            if not low <= value <= high:
                way = "lower" if value < low else "higher"
                doubts[figure.cue] = f"“{figure.label}” is {way} than on nine days in ten."
        if not doubts:
            return Opinion("real", 2, [], "")
        return Opinion(
            "simulated", min(3, len(doubts)), list(doubts), f"Scripted: {' '.join(doubts.values())}"
        )


PANEL = (
    ScriptedJudge(("longest_delay", "cancelled")),
    ScriptedJudge(("over_an_hour", "busiest_hour")),
    ScriptedJudge(("on_time", "longest_delay", "busiest_hour")),
    ScriptedJudge(("mean_delay", "over_an_hour", "cancelled")),
    ScriptedJudge(("on_time", "mean_delay", "busiest_hour")),
    ScriptedJudge(("longest_delay", "over_an_hour", "on_time")),
)
