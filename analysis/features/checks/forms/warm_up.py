from analysis.checks.kinds.warm_up import WarmUpSettings
from analysis.features.checks.forms.table import ColumnField, TableForm
from analysis.features.checks.jobs import Order


class WarmUpForm(TableForm):
    needs = "an output, such as the queue’s length, at equal steps from the start of one run or several"
    folded = ("run", *TableForm.folded)

    output = ColumnField("Output", "In order of time, from the very start of each run.")
    run = ColumnField(
        "Run", "The column that names the run, if simval does not find it.", numeric=False, required=False
    )

    def order(self) -> Order:
        output = self.column("output")
        settings = WarmUpSettings(output, self.optional_column("run"), filters=self.filters())
        return self.order_of(settings, self.measure_of(output))
