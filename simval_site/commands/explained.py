from analysis.explain.explanation import Explanation
from analysis.explain.terminal import explanation_text
from simval_site.commands.output import Output


def explained(figures: dict[str, object], explanation: Explanation, notes: list[str]) -> Output:
    """The figures and their wording. `notes` say how the files were read."""
    words = {"sentence": explanation.sentence, "cautions": explanation.cautions, "notes": notes}
    reading = ["\n".join(["Reading", *(f"- {note}" for note in notes)])] if notes else []
    return Output(figures | words, "\n\n".join([explanation_text(explanation), *reading]))
