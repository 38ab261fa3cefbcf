from analysis.explain.wording import count
from reviews.models import Lineup


def design_facts(lineup: Lineup) -> list[tuple[str, str]]:
    """A line-up's design in words, with nothing of its key."""
    if lineup.state == Lineup.State.DRAFT:
        measure = lineup.study.measures.filter(key=lineup.measure_key).first()
        return [("Measure", measure.label if measure else "Not chosen"), ("Alpha", f"{lineup.alpha:g}")]
    shown = lineup.shown()
    runs = count(len(shown.histories) - 1, "run")
    return [
        ("Measure", shown.form.label),
        ("Charts", f"The real history and {runs}, each over {count(shown.length, 'period')}"),
        ("Alpha", f"{lineup.alpha:g}"),
    ]
