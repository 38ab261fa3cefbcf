"""What a draft line-up still needs. It is both the modeller's to-do list and the gate."""

from dataclasses import dataclass, field

from django.urls import reverse
from django.utils import timezone

from analysis.explain.lineup import too_few_runs
from analysis.explain.wording import count
from analysis.models import Dataset
from reviews.lineups.draw import MOST_RUNS
from reviews.lineups.panel import met_in_rounds, objections
from reviews.lineups.steps import uneven_steps
from reviews.models import Lineup
from reviews.panels.states import NO_EXPERTS, Todo
from reviews.records.histories import FEWEST_PERIODS, Histories, histories_of
from reviews.records.real_history import RealHistory
from reviews.records.style import Format


@dataclass(frozen=True)
class Material:
    """What the charts would be made of."""

    real: Dataset
    output: Dataset
    form: Format
    histories: Histories

    def real_history(self) -> RealHistory:
        return RealHistory.read_from(self.real.provenance(), self.histories.periods, self.histories.real)


@dataclass
class Readiness:
    material: Material | None = None
    todos: list[Todo] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)  # about the data. They stay with the result
    no_verdict: str = ""  # why there can be none, if so
    about_the_panel: list[str] = field(default_factory=list)  # the result works these out afresh

    @property
    def warnings(self) -> list[str]:
        return [*self.cautions, *self.about_the_panel]


def readiness(lineup: Lineup) -> Readiness:
    state, experts = Readiness(), [seat.expert for seat in lineup.seats.select_related("expert")]
    found = _material(lineup)
    if isinstance(found, Todo):
        state.todos.append(found)
    elif todo := _shortfall(lineup, found) or _giveaway(lineup, found):
        state.todos.append(todo)
    else:
        state.material, state.cautions = found, _cautions(found)
        state.no_verdict = too_few_runs(min(len(found.histories.runs), MOST_RUNS), lineup.alpha, MOST_RUNS)
        history = found.real_history()
        state.todos += [Todo(text, "#panel") for text in objections(history, experts)]
        state.about_the_panel = met_in_rounds(history, experts, timezone.now())
    if not experts:
        state.todos.append(NO_EXPERTS)
    return state


def _material(lineup: Lineup) -> Material | Todo:
    study, output = lineup.study, lineup.version.output()
    data_page = reverse("datasets", args=[study.slug])
    design_page = reverse("lineup_design", args=[study.slug, lineup.number])
    if output is None:
        return Todo(f"Upload the output of version {lineup.version}.", data_page)
    if not study.datasets.real().exists():
        return Todo("Upload the real history.", data_page)
    if (real := study.datasets.real().filter(pk=lineup.real_id or 0).first()) is None:
        return Todo("Choose real data that is still in use.", design_page)
    if (measure := study.measures.filter(key=lineup.measure_key).first()) is None:
        return Todo("Choose the measure to show.", design_page)
    form = Format(measure.label, measure.unit, measure.decimals, measure.step)
    periods = {dataset: dataset.periods() for dataset in (real, output)}
    for dataset, its_periods in periods.items():
        if all(period.values.get(measure.key) is None for period in its_periods):
            return Todo(f"Match {measure} in {dataset.name}, or show another.", dataset.get_absolute_url())
    return Material(real, output, form, histories_of(periods[real], periods[output], measure.key, form))


def _shortfall(lineup: Lineup, material: Material) -> Todo | None:
    histories, output = material.histories, material.output
    if len(histories.runs) < 2:
        text = (
            f"A line-up needs several runs over the same periods, and {output.name} has one. Upload output "
            f"with {MOST_RUNS} runs, or say which column holds the run. For separate periods, plan a round."
        )
    elif len(histories.periods) < FEWEST_PERIODS:
        text = (
            f"The real history and the runs have {count(len(histories.periods), 'period')} in common, and a "
            f"chart needs {FEWEST_PERIODS}. Name the periods alike on both sides, and run all of them. "
            "If the model does not replay the real periods, plan a round."
        )
    else:
        return None
    return Todo(text, output.get_absolute_url())


def _cautions(material: Material) -> list[str]:
    histories, cautions = material.histories, []
    shown, runs = len(histories.periods), list(histories.runs.values())
    if shown < histories.real_length:
        cautions.append(
            f"The histories differ in length, and a short chart would give itself away. So every chart shows "
            f"only the {shown} of the real history’s {histories.real_length} periods that all the runs have. "
            "To show more, make each run report every period, even after it has died out."
        )
    if (copies := len(runs) - len(set(runs))) > 0:
        cautions.append(
            f"{count(copies, 'run repeats', 'runs repeat')} another exactly, so a history that is unlike "
            "them may stand out for that alone. Check that each run has a seed of its own."
        )
    return cautions + uneven_steps(histories, material.form)


def _giveaway(lineup: Lineup, material: Material) -> Todo | None:
    """Whole numbers on one side alone would expose a valid model, so the line-up cannot open with them."""
    real_is_whole = _all_whole(material.histories.real)
    if any(_all_whole(run) == real_is_whole for run in material.histories.runs.values()):
        return None
    side = "the real history has" if real_is_whole else "the runs have"
    text = f"Show {material.form.label} with no decimals. Only {side} nothing but whole numbers: a giveaway."
    return Todo(text, reverse("measures", args=[lineup.study.slug]))


def _all_whole(values: tuple[float, ...]) -> bool:
    return all(value.is_integer() for value in values)
