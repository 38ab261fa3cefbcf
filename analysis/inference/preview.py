"""An inferred study tried on its tables: the data ready to compare, and what to tell the modeller first."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from analysis.checks.data import CheckData, data_from_tables
from analysis.checks.matching import suggest_matched
from analysis.errors import InputError
from analysis.inference import obstacles, sentences
from analysis.inference.coverage import hours_sentences, spacing_doubts, with_whole_periods
from analysis.inference.document import study_plan
from analysis.inference.labels import on_shared_labels
from analysis.inference.mismatch import gross_mismatch
from analysis.inference.side_tables import SideTables
from analysis.inference.study import InferredStudy, MeasureChoice
from analysis.notes import Note, NoteKind
from analysis.study_file.plan import StudyPlan
from analysis.tables.run_keys import Taken, names_its_periods
from analysis.tables.table import Table


class RealFigures(Struct, frozen=True):
    """What helps to choose a tolerance. Nothing here gives the model's error away, short of a gross one."""

    mean: float | None = None
    sd: float | None = None  # between periods
    lowest: float | None = None
    highest: float | None = None
    mismatch: str = ""


@dataclass(frozen=True)
class Preview:
    study: InferredStudy  # with `matched` settled
    plan: StudyPlan
    simulated: CheckData
    real: CheckData
    figures: dict[str, RealFigures]  # by the measure's key
    taken: tuple[str, ...]
    doubts: tuple[str, ...]  # about the tables as a whole. Each measure's own is in its figures
    lasting: tuple[str, ...]  # those doubts that every later result on these data should repeat
    obstacle: str  # a doubt so grave that no verdict is given unless a person has read it first


def preview_study(
    study: InferredStudy, simulated: Sequence[Table], real: Sequence[Table], name: str, purpose: str = ""
) -> Preview:
    """Shapes both sides, and compares nothing. Raises InputError if that fails, or there is no measure."""
    if not study.measures:
        raise InputError(sentences.no_measures_sentence(study, simulated[0], real[0]))
    study, about_labels = on_shared_labels(study, simulated, real)
    sides = SideTables("model", simulated, study.simulated), SideTables("real data", real, study.real)
    study = with_whole_periods(study, *sides)
    plan = study_plan(study, name, purpose)
    version, observed = plan.versions[0], plan.real[0].dataset
    model_data = data_from_tables(version.name, "simulated", simulated, version.dataset.recipe)
    real_data = data_from_tables(
        observed.name, "real", real, observed.recipe, use=plan.real[0].use, independent=study.independent
    )
    matched = _matched(study, model_data, real_data)
    taken = [
        sentences.side_sentence("model", study.simulated, model_data),
        sentences.side_sentence("real data", study.real, real_data),
        sentences.clock_sentence(study.simulated),
        *sentences.real_run_sentences(study.real, real[0]),
        matched.sentence,
        *hours_sentences(study, *sides),
        sentences.summaries_sentence(study),
        *sentences.conversion_sentences(study),
        sentences.unused_sentence(study),
        sentences.pairing_sentence(study),
        sentences.labels_sentence(study, simulated[0], real[0]),
    ]
    figures = {each.key: _figures(each, model_data, real_data) for each in study.measures}
    about_periods = _about_the_periods(study, model_data, real_data, figures)
    about_all = [*about_periods, *obstacles.repeated_rows(sides[1])]
    if study.matched is None and not matched.value:
        about_all += obstacles.unlike_weekdays(*sides)
    about_any = {each.key: list(obstacles.about_a_measure(study, each, *sides)) for each in study.measures}
    primary = [each for each in study.measures if each.primary]
    grave = [*about_all, *(text for each in primary for text in about_any[each.key])]
    grave += obstacles.unsure_statistics(primary, *sides)  # the browser asks this in the measure's own row
    repeated = dict.fromkeys(chain(about_all, *about_any.values()))
    lasting = [*about_labels, *(Note(text, NoteKind.GAPS) for text in repeated)]
    doubts = [*lasting, *sentences.doubts_about_sides(study, simulated, real), *spacing_doubts(study, *sides)]
    if sentences.have_unlike_periods(study) and not about_periods:  # which has said so already
        doubts.append(sentences.unlike_periods_sentence(study))
    return Preview(
        study=replace(study, matched=matched.value),
        plan=replace(plan, versions=(replace(version, paired=matched.value, paired_is_said=True),)),
        simulated=model_data,
        real=real_data,
        figures=figures,
        taken=tuple(filter(None, taken)),
        doubts=tuple(dict.fromkeys(doubts)),
        lasting=tuple(lasting),
        obstacle=grave[0] if grave else "",
    )


def _about_the_periods(
    study: InferredStudy, simulated: CheckData, real: CheckData, figures: dict[str, RealFigures]
) -> list[str]:
    """Dates a week apart may be sampled days, so the modeller can overrule this by saying `paired`."""
    if not sentences.have_unlike_periods(study):
        return []
    are_dated = simulated.dates is not None and real.dates is not None
    is_far_out = any(figures[each.key].mismatch for each in study.measures if each.primary)
    if study.matched is None and (are_dated or is_far_out):
        remedy = (
            "Bring the shorter ones together first. If they are in fact alike, say whether they are paired."
        )
        return [f"{sentences.unlike_periods_sentence(study)} {remedy}"]
    return []


def _matched(study: InferredStudy, simulated: CheckData, real: CheckData) -> Taken[bool]:
    if study.matched is not None:
        return Taken(
            study.matched, f"The modeller says that the periods are{'' if study.matched else ' not'} matched."
        )
    if sentences.have_unlike_periods(study) and real.dates is None:
        return Taken(False)  # day 3 is not week 3
    suggested = suggest_matched(simulated, real)
    are_named = all(names_its_periods(layout.grouping) for layout in (study.simulated, study.real))
    if are_named and set(simulated.period_keys).isdisjoint(real.period_keys):
        firsts = f'"{simulated.period_keys[0]}" and "{real.period_keys[0]}"'
        advice = (
            "That is right unless the model was driven by those very periods' inputs. "
            f"Only then, name them alike to match them (the first are {firsts})."
        )
        return Taken(False, f"{suggested.sentence} {advice}")
    return suggested


def _figures(measure: MeasureChoice, simulated: CheckData, real: CheckData) -> RealFigures:
    values = real.matrix(measure.key).ravel()
    values = values[~np.isnan(values)]
    if not len(values):
        return RealFigures()
    return RealFigures(
        mean=float(values.mean()),
        sd=float(values.std(ddof=1)) if len(values) > 1 else None,
        lowest=float(values.min()),
        highest=float(values.max()),
        mismatch=gross_mismatch(measure.label, simulated.matrix(measure.key).ravel(), values),
    )
