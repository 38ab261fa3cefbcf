from analysis.stats.turing.judgments import SOURCES
from analysis.stats.turing.twin import Twin, numerical_twin
from reviews.records.round_design import Design


def twin_of(design: Design) -> Twin:
    """The numerical twin of a round, on its figures as they were rounded for the experts."""
    labels = [form.label for form in design.style.measures.values()]
    real, simulated = (
        {
            form.label if labels.count(form.label) == 1 else f"{form.label} ({key})": [
                form.rounded(card.period.values.get(key)) for card in design.deck if card.source == source
            ]
            for key, form in design.style.measures.items()
        }
        for source in SOURCES
    )
    return numerical_twin(real, simulated, alpha=design.alpha)
