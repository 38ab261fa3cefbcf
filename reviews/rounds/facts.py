from analysis.explain.wording import count, percent
from reviews.models import Round


def design_facts(round: Round) -> list[tuple[str, str]]:
    """A round's design in words, with nothing of its key."""
    band = f"{percent(0.5 - round.margin)} to {percent(0.5 + round.margin)}"
    practice = f"{round.practice_count} real and {round.practice_count} simulated, labelled"
    deck = f"{count(round.size, 'report')}: {round.real_count} real, {round.simulated_count} simulated"
    if round.control_count:
        deck += f", {count(round.control_count, 'control')}"
    return [
        ("Deck", deck),
        ("The split", "Told to the experts" if round.split_disclosed else "Not told to the experts"),
        ("Practice reports", practice if round.practice_count else "None"),
        ("Margin", f"The model passes if the panel’s accuracy is shown to lie within {band}"),
        ("Alpha", f"{round.alpha:g}"),
    ]
