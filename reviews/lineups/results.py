"""A closed line-up, read once for its page, the command line and the dossier."""

from dataclasses import dataclass
from functools import cached_property

import msgspec
from django.urls import reverse

from analysis.charts.spec import Chart
from analysis.errors import InputError
from analysis.explain.explanation import Explanation, FigureTable
from analysis.explain.lineup import explain_lineup
from analysis.explain.wording import count, percent
from analysis.features.checks.views.next_step import NextStep
from analysis.features.datasets.row_notes import row_notes
from analysis.notes import Note, NoteKind
from analysis.stats.lineup import LineupScore
from reviews.lineups.closing import final_picks
from reviews.lineups.export import pick_rows
from reviews.lineups.panel import met_in_rounds
from reviews.models import Lineup
from reviews.panels.caveats import exclusions, output_replaced
from reviews.records.history_band import band_chart, band_of

SCRIPTED = Note(
    "Some or all of these picks were scripted: they were made by a rule, not by people.", NoteKind.SCRIPTED
)


@dataclass(frozen=True)
class Reason:
    expert: str
    chart: int
    is_real: bool
    text: str


class LineupResults:
    def __init__(self, lineup: Lineup, *, named: bool = True) -> None:
        if lineup.state != Lineup.State.CLOSED:
            raise InputError(f"{lineup} is not closed. Until it is, nobody sees its picks.")
        self.lineup, self.design = lineup, lineup.seal.opened()
        self.score = msgspec.convert(lineup.score, LineupScore)
        self.seats = list(lineup.seats.select_related("expert"))
        self.picks = final_picks(lineup)
        experts = [seat.expert for seat in self.seats]
        self.names = {expert.pseudonym: expert.name if named else expert.pseudonym for expert in experts}

    @cached_property
    def explanation(self) -> Explanation:
        return explain_lineup(self.score, cautions=self.cautions(), histories=self._histories_chart())

    def cautions(self) -> list[str]:
        cautions: list[str] = [SCRIPTED] if self.lineup.scripted else []
        cautions += [*self.design.cautions, *self._of_the_panel()]
        cautions += row_notes(self.lineup.study, self.design.datasets.values())
        if self.output_changed():
            text = f"The output of {self.lineup.version} has changed since this line-up opened."
            cautions.append(Note(text, NoteKind.OUT_OF_DATE))
        if self.score.verdict == "exposed":
            if self.score.real_picks == 1:
                cautions.append("The verdict rests on one pick. Read its reason before you act on it.")
            if (tries := self.lineup.version.lineups.filter(state=Lineup.State.CLOSED).count()) > 1:
                risk = percent(min(1, tries * self.score.alpha))
                cautions.append(
                    f"This version has had {count(tries, 'line-up')}. The chance that one of them would "
                    f"expose a valid model is up to {risk}."
                )
        elif self.design.datasets["real"].use == "calibration":
            cautions.append("The model was calibrated on this history, which makes it easier to hide.")
        return cautions

    def next_step(self) -> NextStep:
        study = self.lineup.study
        if self.score.verdict == "exposed":
            why = "Mend what set the real history apart, then try the new version."
            return NextStep(why, "Go to the findings", reverse("findings", args=[study.slug]))
        why = "A line-up cannot pass a model. See what else this version needs."
        return NextStep(why, "Go to the overview", study.get_absolute_url())

    def output_changed(self) -> bool:
        files = self.design.datasets["simulated"].files
        return output_replaced(self.lineup.version, [file.sha256 for file in files])

    def _of_the_panel(self) -> list[str]:
        counted = {pick.expert for pick in self.picks if not pick.excluded}
        experts = [seat.expert for seat in self.seats if seat.expert.pseudonym in counted]
        assert self.lineup.closed_at
        return [
            *exclusions(sum(bool(seat.excluded_because) for seat in self.seats)),
            *met_in_rounds(self.design.real_history(), experts, self.lineup.closed_at),
        ]

    def reasons(self) -> list[Reason]:
        """Those of the experts who found the real history come first."""
        reasons = []
        for pick in self.picks:
            if pick.comment and not pick.excluded:
                is_real = pick.chart == self.score.real
                reasons.append(Reason(self.names[pick.expert], pick.chart, is_real, pick.comment))
        return sorted(reasons, key=lambda reason: not reason.is_real)

    def charts(self) -> list[Chart]:
        """Every chart in order of number, titled with what it was and how often it was picked."""
        drawn = self.design.charts.drawn(range(1, self.score.charts + 1))
        labelled = []
        for number, chart in enumerate(drawn, start=1):
            run, picks = self.design.runs[number - 1], self.score.picks[number - 1]
            title = f"{number}. Real" if run is None else f"{number}. Run {run}"
            if picks:
                title += f": {count(picks, 'pick')}"
            line = msgspec.structs.replace(chart.series[0], tone="real" if run is None else "simulated")
            labelled.append(msgspec.structs.replace(chart, title=title, series=(line,)))
        return labelled

    def values(self) -> FigureTable | None:
        numbers = range(1, self.score.charts + 1)
        return self.design.charts.table(numbers, [f"Chart {number}" for number in numbers])

    def pick_rows(self) -> list[dict[str, object]]:
        scripted = {seat.expert.pseudonym for seat in self.seats if seat.expert.scripted}
        return pick_rows(self.design, self.picks, self.names, scripted)

    def _histories_chart(self) -> Chart:
        charts = self.design.charts
        runs = [each for each, run in zip(charts.histories, self.design.runs, strict=True) if run is not None]
        band = band_of(self.design.measure, self.design.real_history(), runs)
        outside = band.periods_outside()
        return band_chart(
            band,
            title=f"{charts.form.label}: the real history among the runs",
            summary=f"The real history is outside the range of the {len(runs)} runs in {outside} of "
            f"{count(charts.length, 'period')}.",
            axes=(charts.period_noun.capitalize(), charts.form.unit),
            labels=("Real", "Range of the runs"),
        )
