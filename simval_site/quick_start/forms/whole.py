"""All the forms of "Is this right?", which are sent together. What is sent replaces what was stored."""

from django import forms
from django.http import QueryDict
from msgspec.structs import replace

from simval_site.models import QuickStart
from simval_site.quick_start.answers import BY_COLUMNS, MOST_ROWS, SIDES, Answers, ChartRow, MeasureRow
from simval_site.quick_start.drafts import answers_of, drafts_of, shown_of
from simval_site.quick_start.forms.periods import PeriodsForm, QuestionsForm
from simval_site.quick_start.forms.rows import FAMILY, ChartForm, MeasureForm

SPARE_ROWS = 3  # blank and folded away, so that adding one needs neither a script nor a new page


class WholeForm:
    def __init__(self, data: QueryDict | None, start: QuickStart) -> None:
        self.stored, self.shown, drafts = answers_of(start), shown_of(start), drafts_of(start)
        self.questions = QuestionsForm(data, drafts)
        self.periods: PeriodsForm | None = None
        self.measures: list[MeasureForm] = []
        self.charts: list[ChartForm] = []
        is_read = len(drafts) == len(SIDES) and all(draft.drafted().is_read for draft in drafts.values())
        # A page that was drawn before the files could be read has sent none of the rest.
        if not is_read or (data is not None and "measure" not in data):
            return
        outlines = {side: draft.outlined() for side, draft in drafts.items()}
        self.periods = PeriodsForm(data, self.stored, self.shown, outlines)
        self.measures = [MeasureForm(data, row, self.shown, outlines) for row in self._measure_rows(data)]
        titles = {form.number: form["label"].value() or form.title for form in self.measures}
        for number, row in self._chart_rows(data).items():
            self.charts.append(ChartForm(data, number, row, titles, self.shown))

    def _measure_rows(self, data: QueryDict | None) -> list[MeasureRow]:
        stored = {row.number: row for row in self.stored.measures}
        if data is not None:
            numbers = _numbers(data, "measure")
        else:
            first_free = max(stored, default=-1) + 1
            numbers = [*stored, *range(first_free, first_free + SPARE_ROWS)][:MOST_ROWS]
        return [stored.get(number, MeasureRow(number=number)) for number in numbers]

    def _chart_rows(self, data: QueryDict | None) -> dict[int, ChartRow]:
        if data is None:
            can_have_more = self.shown.real.has_parts and self.shown.simulated.has_parts
            rows = [*self.stored.charts, *[ChartRow()] * (SPARE_ROWS if can_have_more else 0)]
            return dict(enumerate(rows[:MOST_ROWS]))
        sent = {}
        for number in _numbers(data, "chart"):
            of, by = (data.get(f"chart-{number}-{name}", "") for name in ("of", "by"))
            if of.startswith(FAMILY):
                sent[number] = ChartRow(by=BY_COLUMNS, family=of.removeprefix(FAMILY))
            else:
                sent[number] = next((row for row in self.stored.charts if row.by == by), ChartRow())
        return sent

    @property
    def parts(self) -> list[forms.Form]:
        return [self.questions, *filter(None, [self.periods]), *self.measures, *self.charts]

    @property
    def has_errors(self) -> bool:
        return any([part.errors for part in self.parts])  # noqa: C419 (each part must be cleaned)

    def is_valid(self, *, to_compare: bool) -> bool:
        for form in self.measures if to_compare else ():
            form.require_both_columns()
        return self.questions.is_bound and not self.has_errors

    def answers(self) -> Answers:
        answers = self.stored
        if self.periods:
            measures = tuple(row for form in self.measures if (row := form.row()))
            kept = {None, *(row.number for row in measures)}
            charts = tuple(chart for form in self.charts if (chart := form.row()) and chart.measure in kept)
            answers = replace(self.periods.applied_to(answers), measures=measures, charts=charts)
        is_laid_out_anew = (answers.said, answers.run) != (self.stored.said, self.stored.run)
        if is_laid_out_anew and not (self.shown.real.has_parts or self.shown.simulated.has_parts):
            # Nobody has been asked how rows are summarised, and now it may matter.
            answers = replace(answers, measures=tuple(replace(row, summary="") for row in answers.measures))
        if is_laid_out_anew and not answers.measures:
            return replace(answers, wants_suggestions=True)
        return answers


def _numbers(data: QueryDict, name: str) -> list[int]:
    """Of the rows that the page had."""
    sent = [int(text) for text in data.getlist(name) if text.isdecimal() and len(text) < 7]
    return list(dict.fromkeys(sent))[:MOST_ROWS]
