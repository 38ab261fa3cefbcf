"""Reading a study file. docs/study-file.md describes the format."""

import codecs
import tomllib
from collections.abc import Callable, Sequence
from datetime import date, datetime, time
from functools import partial
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from analysis.errors import InputError
from analysis.study_file.conversion import at, checked
from analysis.study_file.files import load_files, read_bytes
from analysis.study_file.measures import breakdown_plan, key_and_label, measure_plan
from analysis.study_file.plan import (
    ContextPlan,
    DataFile,
    DatasetPlan,
    RealPlan,
    StudyPlan,
    VersionPlan,
)
from analysis.study_file.recipes import source_recipe
from analysis.study_file.schema import RealEntry, SourceEntry, StudyEntry, VersionEntry
from analysis.tables.parsing.decoding import NOT_WESTERN
from analysis.tables.recipe import Grouping
from analysis.tables.run_keys import is_run_name

FORMAT = 1
FilesOf = Callable[[SourceEntry], tuple[DataFile, ...]]


def read_study_file(path: str | Path) -> StudyPlan:
    """Loads the data files too, but does not parse them: see `shape_dataset`."""
    path = Path(path)
    content = read_bytes(path)
    with at(str(path)):
        return plan_study(_parsed(content), partial(load_files, path.parent))


def _parsed(content: bytes) -> StudyEntry:
    try:
        raw = tomllib.loads(_text(content))
    except UnicodeDecodeError:
        raise InputError("a study file is text, and this is not. Save it as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"this is not valid TOML. {error}.") from None
    if raw.get("format", FORMAT) != FORMAT:
        raise InputError(f"format: this simval reads format {FORMAT}, and the file says {raw['format']!r}.")
    return checked(_dates_as_text(raw), StudyEntry)


def _text(content: bytes) -> str:
    """TOML is UTF-8, but Notepad and PowerShell may have saved it as UTF-16 or in the Windows code page."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252")
        if "\0" in text or NOT_WESTERN.search(text):
            raise
        return text


def _dates_as_text(value: Any) -> Any:
    """TOML lets dates and times go without quotes."""
    if isinstance(value, dict):
        return {key: _dates_as_text(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_dates_as_text(each) for each in value]
    return str(value) if isinstance(value, date | datetime | time) else value


def plan_study(study: StudyEntry, files_of: FilesOf) -> StudyPlan:
    """`files_of` gives the data files that a source names."""
    _check_keys(study)
    _check_label_rules(study)
    measures = []
    for number, entry in enumerate(study.measures, 1):
        with at(f"measures[{number}]"):
            measures.append(measure_plan(entry))
    breakdowns = []
    for number, each in enumerate(study.breakdowns, 1):
        with at(f"breakdowns[{number}]"):
            breakdowns.append(breakdown_plan(each))
    real = _real(study, files_of)
    if not real and (lacking := [measure.key for measure in measures if measure.target is None]):
        raise InputError(f'there is no [real] data, and the measure "{lacking[0]}" has no target.')
    return StudyPlan(
        name=study.name,
        slug=study.slug or "",
        purpose=study.purpose,
        conditions=study.conditions,
        period_noun=study.period_noun,
        alpha=study.alpha,
        beta=study.beta,
        measures=tuple(measures),
        breakdowns=tuple(breakdowns),
        context=tuple(ContextPlan(*key_and_label(each)) for each in study.context),
        real=real,
        versions=_versions(study, files_of, real),
        report_title=study.report_title,
        layout=study.layout,
        merged_labels=study.merged_labels,
        common_labels=study.common_labels,
    )


def _check_keys(study: StudyEntry) -> None:
    """One key names one part of a report, so keys differ across the three sections."""
    seen = set()
    for section in ("measures", "breakdowns", "context"):
        for number, entry in enumerate(getattr(study, section), 1):
            with at(f"{section}[{number}]"):
                key = key_and_label(entry)[0]
                if key in seen:
                    raise InputError(f'the key "{key}" is already in use. Give this entry its own "key".')
                seen.add(key)


def _check_label_rules(study: StudyEntry) -> None:
    breakdowns = {key_and_label(entry)[0] for entry in study.breakdowns}
    context = {key_and_label(entry)[0] for entry in study.context}
    if unknown := set(study.merged_labels) - breakdowns - context:
        raise InputError(f'merged_labels: no breakdown or context has the key "{min(unknown)}".')
    if unknown := set(study.common_labels) - breakdowns:
        raise InputError(f'common_labels: no breakdown has the key "{min(unknown)}".')


def _real(study: StudyEntry, files_of: FilesOf) -> tuple[RealPlan, ...]:
    entries = [study.real] if isinstance(study.real, RealEntry) else study.real
    plans = []
    for number, entry in enumerate(entries, 1):
        with at("real" if entry is study.real else f"real[{number}]"):
            name = entry.name or ("Real data" if len(entries) == 1 else f"Real data {number}")
            dataset = _dataset(study, entry, name, files_of)
            plans.append(RealPlan(entry.use, replace(dataset, independent=entry.independent)))
    _check_names("real", [plan.dataset.name for plan in plans])
    return tuple(plans)


def _versions(study: StudyEntry, files_of: FilesOf, real: Sequence[RealPlan]) -> tuple[VersionPlan, ...]:
    plans = []
    for number, entry in enumerate(study.versions, 1):
        with at(f"versions[{number}]"):
            dataset = _dataset(study, entry, entry.name, files_of)
            if entry.paired:
                _check_pairing(dataset, real)
            dataset = replace(dataset, find_runs=_leaves_runs_open(entry, dataset.recipe.period))
            if any(1 < len(each.dataset.files) == len(dataset.files) for each in real):
                dataset = replace(dataset, files_mirror_real=True)
            is_said = entry.paired is not None
            plans.append(VersionPlan(entry.name, entry.changes, bool(entry.paired), dataset, is_said))
    _check_names("versions", [plan.name for plan in plans])
    return tuple(plans)


def _leaves_runs_open(entry: VersionEntry, grouping: Grouping) -> bool:
    if grouping.one_run:
        return False
    # Paired periods that are named by a column such as "run" are periods all the same.
    return not (entry.paired and is_run_name(grouping.column))


def _dataset(study: StudyEntry, source: SourceEntry, name: str, files_of: FilesOf) -> DatasetPlan:
    recipe = source_recipe(study, source, real=isinstance(source, RealEntry))
    return DatasetPlan(name, source.origin, files_of(source), source.reading, recipe)


def _check_pairing(version: DatasetPlan, real: Sequence[RealPlan]) -> None:
    """Matching by position would go wrong, unseen, on files in different orders."""
    if not real:
        raise InputError("paired: there is no [real] data to pair with.")
    for dataset in [version, *(plan.dataset for plan in real)]:
        if dataset.recipe.period.by == "row" and not dataset.recipe.period.column:
            raise InputError(
                f'paired: periods are matched by key, so "{dataset.name}" must say which column names them, '
                'as in period = "date".'
            )


def _check_names(section: str, names: list[str]) -> None:
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(f'{section}: two are called "{repeated[0]}".')
