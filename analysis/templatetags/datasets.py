from django import template

from analysis.features.datasets.pooling import pooling_warning
from analysis.models import Dataset

register = template.Library()


@register.inclusion_tag("datasets/pooled.html", takes_context=True)
def pooled_runs_notice(context: template.Context, dataset: Dataset | None) -> dict[str, object]:
    """Warns of output whose runs were pooled, and offers the remedy. Keep it outside any form."""
    warning = pooling_warning(dataset) if dataset and not dataset.retired_at else ""
    return {
        "dataset": dataset,
        "warning": warning,
        "study": context["study"],
        "csrf_token": context.get("csrf_token"),
    }
