from msgspec.structs import replace

from analysis.explain.explanation import Explanation
from analysis.explain.terminal import explanation_text
from analysis.notes import NoteKind, of_kind
from simval_site.commands.output import Output


def explained(figures: dict[str, object], explanation: Explanation, notes: list[str]) -> Output:
    """The figures and their wording. `notes` say how the files were read."""
    doubts = of_kind(notes, NoteKind.ROW_DOUBT)  # rows that were used, and may not be data
    explanation = replace(explanation, cautions=(*doubts, *explanation.cautions))
    words = {"sentence": explanation.sentence, "cautions": explanation.cautions, "notes": notes}
    reading = ["\n".join(["Reading", *(f"- {note}" for note in notes)])] if notes else []
    return Output(figures | words, "\n\n".join([explanation_text(explanation), *reading]))
