from analysis.forms.checks import comparisons, input_data, known_values, one_run
from analysis.forms.checks.adequacy import AdequacyForm
from analysis.forms.checks.base import CheckForm
from analysis.forms.checks.sensitivity import SensitivityForm

FORMS: dict[str, type[CheckForm]] = {
    "comparison": comparisons.ComparisonForm,
    "measure": comparisons.OneMeasureForm,
    "adequacy": AdequacyForm,
    "expected-range": comparisons.ExpectedRangeForm,
    "contents": one_run.ContentsForm,
    "analytic": known_values.AnalyticForm,
    "littles-law": known_values.LittlesLawForm,
    "echo": known_values.EchoForm,
    "trace": one_run.TraceForm,
    "sensitivity": SensitivityForm,
    "fit": input_data.FitForm,
    "independence": input_data.IndependenceForm,
    "homogeneity": input_data.HomogeneityForm,
}
