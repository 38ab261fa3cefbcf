import secrets
from collections import Counter

from django.db import transaction
from django.urls import reverse

from analysis.errors import InputError
from analysis.explain.wording import count, listed
from analysis.jsonable import fingerprint, jsonable
from analysis.models import Dataset
from analysis.models.fields import save_valid
from analysis.tables.recipe import PeriodData
from reviews.face_validity.blind import outside_open_decks, still_judging, unblinding_warning
from reviews.models import Review
from reviews.panels.seats import NeedsReason
from reviews.panels.states import NO_EXPERTS, Todo, mark_open, require_state
from reviews.records.history_band import HistoryBand, bands_of
from reviews.records.review_snapshot import ReviewSnapshot, ShownAssumption, ShownMeasure, ShownQuestion
from reviews.records.style import Format
from reviews.reports.compose import compose_reports
from reviews.reports.study_layout import style_of, unmatched


def todos(review: Review) -> list[Todo]:
    """Both the modeller's to-do list and the gate."""
    if output := review.version.output():
        missing = _gaps_in(output, review)
    else:
        data_page = reverse("datasets", args=[review.study.slug])
        missing = [Todo(f"Upload the output of version {review.version}.", data_page)]
    return missing if review.seats.exists() else [*missing, NO_EXPERTS]


@transaction.atomic
def open_review(review: Review, *, by: str, unblinded_because: str = "") -> None:
    require_state(review, Review.State.DRAFT)
    review.refresh_from_db()
    output, missing = review.version.output(), todos(review)
    if output is None or missing:
        raise InputError(f"The review cannot open yet. {' '.join(todo.text for todo in missing)}")
    seats = list(review.seats.select_related("expert"))
    judging = still_judging(review.version, [seat.expert for seat in seats])
    if judging and not unblinded_because.strip():
        raise NeedsReason(unblinding_warning(review.version, judging))
    for seat in seats:
        if seat.expert in judging:
            seat.unblinded_because = unblinded_because
            save_valid(seat)
    review.showing = jsonable(_freeze(review, output))
    unblinded: dict[str, object] = {}
    if judging:
        unblinded = {"still_judging": [expert.number for expert in judging], "reason": unblinded_because}
    mark_open(review, fingerprint(review.showing), by=by, **unblinded)


def _gaps_in(output: Dataset, review: Review) -> list[Todo]:
    periods, gaps = output.periods(), []
    if not _measures(review, periods):
        gaps.append(Todo(f"Match at least one measure in {output.name}.", output.get_absolute_url()))
    if review.report_count and (labels := unmatched(style_of(review.study, [output]), output)):
        text = f"Match {listed(labels)} in {output.name}, or take it off the report."
        gaps.append(Todo(text, output.get_absolute_url()))
    if review.real and not _bands(review, periods):
        text = f"Show no real history: {output.name} does not have several runs over its periods."
        gaps.append(Todo(text, reverse("review_design", args=[review.study.slug, review.number])))
    if (free := len(outside_open_decks(review.version, periods))) < review.report_count:
        aside = " outside the decks of open rounds" if free < len(periods) else ""
        text = f"Show fewer reports: {review.version} has {count(free, 'period')}{aside}."
        gaps.append(Todo(text, reverse("review_design", args=[review.study.slug, review.number])))
    return gaps


def _freeze(review: Review, output: Dataset) -> ReviewSnapshot:
    """Reports are drawn at random, so that nobody can pick the model's best days."""
    periods = output.periods()
    drawn = _draw(outside_open_decks(review.version, periods), review.report_count)
    return ReviewSnapshot(
        version=review.version.name,
        paired=review.version.paired,
        period_noun=review.study.period_noun,
        output=output.provenance(),
        periods=tuple(drawn),
        reports=tuple(compose_reports(style_of(review.study, [output]), drawn)),
        measures=_measures(review, periods),
        questions=tuple(ShownQuestion(n, q.cause, q.effect) for n, q in enumerate(review.questions.all(), 1)),
        assumptions=tuple(ShownAssumption(a.number, a.statement) for a in review.assumptions.standing()),
        real=review.real.provenance() if review.real else None,
        bands=_bands(review, periods),
    )


def _draw(candidates: list[PeriodData], size: int) -> list[PeriodData]:
    """Each report is one run of one period. No period comes twice until every period has come once."""
    secrets.SystemRandom().shuffle(candidates)
    times_met: Counter[str] = Counter()
    turns = {}
    for candidate in candidates:
        turns[candidate.key] = times_met[candidate.period]
        times_met[candidate.period] += 1
    return sorted(candidates, key=lambda candidate: turns[candidate.key])[:size]


def _bands(review: Review, simulated: list[PeriodData]) -> tuple[HistoryBand, ...]:
    if review.real is None:
        return ()
    forms = {measure.key: measure.form for measure in _measures(review, simulated)}
    return bands_of(review.real.provenance(), review.real.periods(), simulated, forms)


def _measures(review: Review, periods: list[PeriodData]) -> tuple[ShownMeasure, ...]:
    """Over all periods: a summary of those outside a deck would show, by difference, which are in it."""
    shown = []
    runs = len({each.run for each in periods}) if len({each.period for each in periods}) > 1 else 1
    for measure in review.study.measures.all():
        form = Format(measure.label, measure.unit, measure.decimals, measure.step)
        rounded = (form.rounded(period.values.get(measure.key)) for period in periods)
        if values := sorted(value for value in rounded if value is not None):
            shown.append(ShownMeasure(measure.key, form, tuple(values), runs))
    return tuple(shown)
