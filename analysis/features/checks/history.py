"""What earlier checks and rounds mean for a new check."""

from collections.abc import Iterable, Mapping

from analysis.checks.kinds.expected_range import ExpectedRangeSettings
from analysis.checks.kinds.sensitivity import SensitivitySettings
from analysis.checks.registry import kind_of, kinds_where
from analysis.checks.settings import ComparisonSettings, History, Limits, Settings
from analysis.models import Check, Dataset, Measure, Study, Version
from analysis.provenance import Provenance


def history_of(
    study: Study,
    settings: Settings,
    datasets: Mapping[str, Dataset],
    version: Version | None,
    measure: Measure | None,
) -> History:
    kind = kind_of(settings)
    # A tolerance seen in one kind of comparison has been seen for the others too.
    alike = kinds_where(lambda each: each.by_measure) if kind.by_measure else [kind.name]
    earlier = study.checks.filter(kind__in=alike).defer("explanation").prefetch_related("datasets")
    late: set[str] = set()
    demoted: set[str] = set()
    for check in earlier if (stated := settings.tolerances()) else ():
        then = check.configured()
        unseen = {row.key for row in check.measure_results() if row.difference is None}
        seen = {subject: limits for subject, limits in then.tolerances().items() if subject not in unseen}
        if isinstance(then, ComparisonSettings):
            # A first tolerance on a breakdown can only make a pass harder.
            seen = {subject: seen[subject] for subject in seen.keys() - _uncounted(then)}
        late |= {subject for subject in stated.keys() & seen.keys() if _eased(seen[subject], stated[subject])}
        if isinstance(settings, ComparisonSettings) and isinstance(then, ComparisonSettings):
            was_primary = {each.key for each in then.measures if each.primary} - unseen
            demoted |= was_primary & {each.key for each in settings.measures if not each.primary}
            late |= _asking_less(then, settings) - unseen
            demoted |= _no_longer_counted(then, settings)
    return History(
        tuple(sorted(late)),
        tuple(sorted(demoted)),
        other_versions(datasets.values(), version),
        isinstance(settings, ExpectedRangeSettings) and _stated_first(settings, version, measure),
        isinstance(settings, SensitivitySettings) and _expectation_changed(settings, study),
        _looks(earlier, datasets, version) if kind.by_measure else 1,
    )


def _uncounted(settings: ComparisonSettings) -> set[str]:
    return {each.subject for each in settings.breakdowns if each.tolerance is None}


def _asking_less(then: ComparisonSettings, now: ComparisonSettings) -> set[str]:
    """Measures whose scope or criterion has changed in a way that a wider tolerance would."""
    before, found = {each.key: each for each in then.measures}, set()
    for measure in now.measures:
        if earlier := before.get(measure.key):
            only_the_mean = (earlier.scope, measure.scope) == ("behaviour", "mean")
            # Beside a tolerance, a first criterion is one more thing to meet.
            other_rule = earlier.criterion != measure.criterion and (
                earlier.criterion or not measure.tolerance
            )
            if only_the_mean or other_rule:
                found.add(measure.key)
    return found


def _no_longer_counted(then: ComparisonSettings, now: ComparisonSettings) -> set[str]:
    before, found = {each.key: each for each in then.breakdowns if each.tolerance}, set()
    for breakdown in now.breakdowns:
        earlier = before.get(breakdown.key)
        if earlier and (breakdown.tolerance is None or earlier.must_pass > breakdown.must_pass):
            found.add(breakdown.subject)
    return found


def _looks(earlier: Iterable[Check], datasets: Mapping[str, Dataset], version: Version | None) -> int:
    """How many different sets of files the version has been compared on, these included.

    Real data that is still in use beside this, or has another use, is a separate test and not another look.
    """
    real = datasets.get("real")
    forebears = {each.pk for each in _lineage(real)} if real else set()
    looks = {_files(dataset.provenance() for dataset in datasets.values())}
    for check in earlier:
        if version and check.version_id == version.pk and check.real_use == (real.use if real else ""):
            theirs = [each for each in check.datasets.all() if each.kind == Dataset.Kind.REAL]
            if all(each.retired_at or each.pk in forebears for each in theirs):
                looks.add(_files(check.provenances().values()))
    return len(looks)


def _files(provenances: Iterable[Provenance]) -> frozenset[str]:
    return frozenset(file.sha256 for provenance in provenances for file in provenance.files)


def line_to_continue(check: Check, datasets: Mapping[str, Dataset], asked: Check | None) -> Check | None:
    """The check that an unsaved one replaces. A verdict on other real data, still in use, always stands."""
    real = {dataset.pk for dataset in datasets.values() if dataset.kind == Dataset.Kind.REAL}
    tables = [dataset for dataset in datasets.values() if dataset.kind != Dataset.Kind.SIMULATED]
    forebears = {each.pk for dataset in tables for each in _lineage(dataset)}
    alike = Check.objects.filter(study=check.study, kind=check.kind, version=check.version)
    current = list(alike.current().for_lists())
    if asked and (latest := line_of(asked)[-1]) in current:
        kept = {dataset.pk for dataset in latest.datasets.real()}
        if kept <= real and (not check.declared.by_measure or latest.measure_id == check.measure_id):
            return latest
    for earlier in reversed(current):
        used = {dataset.pk for dataset in earlier.datasets.all() if dataset.kind != Dataset.Kind.SIMULATED}
        if len(used) == len(tables) and used <= forebears and _question(earlier) == _question(check):
            return earlier
    return None


def line_of(check: Check) -> list[Check]:
    """The check with all that it replaced and all that replaced it, oldest first."""
    alike = Check.objects.filter(study=check.study_id, kind=check.kind, version=check.version_id).for_lists()
    by_id = {each.pk: each for each in alike}
    after = {each.replaces_id: each for each in by_id.values()}
    line = [by_id[check.pk]]
    while (before := line[0].replaces_id) in by_id:
        line.insert(0, by_id[before])
    while line[-1].pk in after:
        line.append(after[line[-1].pk])
    return line


def _lineage(dataset: Dataset) -> list[Dataset]:
    """With all that it was read again or split from."""
    return [dataset, *(_lineage(dataset.replaces) if dataset.replaces else [])]


def _question(check: Check) -> object:
    """What a check looks at, as against how it judges."""
    if check.declared.by_measure:
        return check.measure_id
    apart = ("filters", "families", "parameters", "every_run")
    return _column_names(check.settings), [check.settings.get(name) for name in apart]


def _column_names(stored: object) -> list[str]:
    if isinstance(stored, dict):
        return [stored["name"]] if "is_measure" in stored else _column_names(list(stored.values()))
    return [name for each in stored for name in _column_names(each)] if isinstance(stored, list) else []


def _eased(before: Limits | None, now: Limits | None) -> bool:
    return now is not None and (before is None or not now.no_wider_than(before))


def _expectation_changed(settings: SensitivitySettings, study: Study) -> bool:
    """Against the first time that the question was asked."""
    for then in study.checks.filter(kind=kind_of(settings).name).values_list("settings", flat=True):
        if (then["setting"]["name"], then["output"]["name"]) == (settings.setting.name, settings.output.name):
            return bool(then["expected"] != settings.expected)
    return False


def other_versions(datasets: Iterable[Dataset], version: Version | None) -> tuple[str, ...]:
    if version is None:
        return ()
    used: set[int | None] = set()
    for dataset in datasets:
        if dataset.use == Dataset.Use.VALIDATION:
            for each in _lineage(dataset):
                used.update(each.checks.values_list("version", flat=True))
                used.update(each.rounds.exclude(opened_at=None).values_list("version", flat=True))
                used.update(each.lineups.exclude(opened_at=None).values_list("version", flat=True))
    others = version.study.versions.filter(pk__in=used - {None, version.pk})
    return tuple(others.values_list("name", flat=True))


def _stated_first(settings: ExpectedRangeSettings, version: Version | None, measure: Measure | None) -> bool:
    """Before the version's first output, since loading it again does not unsee it."""
    first = version and version.datasets.filter(kind=Dataset.Kind.SIMULATED).first()
    if not (first and measure):
        return False
    ends, stated_at = (settings.low, settings.high), measure.expected_set_at
    if ends == (measure.expected_low, measure.expected_high) and stated_at and stated_at < first.created_at:
        return True
    before = measure.checks.filter(kind=kind_of(settings).name, created_at__lt=first.created_at)
    return any((each["low"], each["high"]) == ends for each in before.values_list("settings", flat=True))
