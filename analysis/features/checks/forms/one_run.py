"""Checks that read one run's log."""

from django import forms

from analysis.checks.kinds.contents import ContentsSettings
from analysis.checks.kinds.trace import TraceSettings
from analysis.features.checks.forms.table import ColumnField, TableForm
from analysis.features.checks.jobs import Order


class TraceForm(TableForm):
    needs = "a row for each event of one run, with the clock, the number in the system and the busy servers"
    offers_measures = False

    clock = ColumnField("Clock", "The time of each event.", numeric=False)
    in_system = ColumnField("Number in the system", "Waiting or being served, just after the event.")
    busy = ColumnField("Busy servers")
    servers = forms.IntegerField(label="Number of servers", initial=1, min_value=1, max_value=10**9)

    def order(self) -> Order:
        clock, in_system, busy = map(self.column, ("clock", "in_system", "busy"))
        servers = self.cleaned_data["servers"]
        return self.order_of(TraceSettings(clock, in_system, busy, servers, filters=self.filters()))


class ContentsForm(TableForm):
    needs = "a row for each reading in one run: the clock, a component’s name, and what it then holds"
    offers_measures = False

    clock = ColumnField("Clock", "The time of each reading.", numeric=False)
    component = ColumnField(
        "Component",
        "Under More options, leave out one that is meant to fill up, such as a sink.",
        numeric=False,
    )
    contents = ColumnField("Current contents")
    totals = ColumnField("Total count", "How many have entered so far.", required=False)

    def order(self) -> Order:
        clock, component, contents = map(self.column, ("clock", "component", "contents"))
        totals = self.optional_column("totals")
        return self.order_of(ContentsSettings(clock, component, contents, totals, filters=self.filters()))
