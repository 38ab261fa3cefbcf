"""Wards, sites and settings that only one side has. Pooled with the rest, they would decide the verdict."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from analysis.errors import InputError
from analysis.inference import keys, names
from analysis.inference.slips import quoted
from analysis.inference.study import InferredStudy, Layout
from analysis.notes import Note, NoteKind
from analysis.tables.recipe import Filter
from analysis.tables.table import Table, as_texts

MOST_LABELS = 100


def on_shared_labels(
    study: InferredStudy, simulated: Sequence[Table], real: Sequence[Table]
) -> tuple[InferredStudy, list[Note]]:
    """The study without the rows of labels that the other side lacks, and a sentence for each column.

    Where each side has labels of its own they may be spellings of each other, so all are kept.
    """
    said = []
    for ours, theirs in _label_columns(study, simulated[0], real[0]):
        our_labels, their_labels = _labels(simulated, ours), _labels(real, theirs)
        only_ours = [label for key, label in our_labels.items() if key not in their_labels]
        only_theirs = [label for key, label in their_labels.items() if key not in our_labels]
        if not our_labels.keys() & their_labels.keys() or len(our_labels | their_labels) > MOST_LABELS:
            continue
        if study.real.rows == "period" and len(their_labels) > 1:
            raise InputError(
                f'Each real {study.noun} has one "{theirs}", but the model has a row for each of '
                f"{quoted(list(our_labels.values()))}. Keep the model's rows that match the real ones."
            )
        divides = ours == study.simulated.category or theirs == study.real.category
        # An outcome that only the model has is one of its errors, and must stay in.
        is_a_part = names.names_a_place(theirs) or (divides and not names.names_an_outcome(theirs))
        if (only_ours and only_theirs) or ((only_ours or only_theirs) and not is_a_part):
            alone = [
                f"only the {side} has {quoted(labels, 5)}"
                for side, labels in (("model", only_ours), ("real data", only_theirs))
                if labels
            ]
            said.append(Note(f'In "{theirs}", {" and ".join(alone)}. Those rows are used.', NoteKind.GAPS))
        elif only_ours:
            study = replace(study, simulated=_without(study.simulated, ours, only_ours))
            text = f'Left out the model\'s "{ours}" {quoted(only_ours, 5)}, which the real data lacks.'
            said.append(Note(text, NoteKind.LEFT_OUT))
        elif only_theirs:
            study = replace(study, real=_without(study.real, theirs, only_theirs))
            text = (
                f'Left out the real "{theirs}" {quoted(only_theirs, 5)}, which the model lacks. '
                "The verdict says nothing of those rows."
            )
            said.append(Note(text, NoteKind.LEFT_OUT))
    return study, said


def _label_columns(study: InferredStudy, simulated: Table, real: Table) -> Iterator[tuple[str, str]]:
    """Each side's name for those that divide a period, and for text that never changes on one side."""
    if study.simulated.rows == study.real.rows == "period":
        return
    for column in real.columns:
        ours, theirs = keys.named_in(simulated, column.name), column.name
        if not ours or simulated.column(ours).kind != column.kind:
            continue
        divides = ours == study.simulated.category or theirs == study.real.category
        is_a_key = ours in study.simulated.key_columns or theirs in study.real.key_columns
        if not divides and (column.kind != "text" or is_a_key):
            continue
        model_has_one, real_has_one = simulated.frame[ours].nunique() == 1, real.frame[theirs].nunique() == 1
        if study.simulated.rows == "period":
            if model_has_one:
                yield ours, theirs
        elif divides or real_has_one or (model_has_one and study.real.rows != "period"):
            yield ours, theirs


def _labels(tables: Sequence[Table], name: str) -> dict[str, str]:
    """By the form in which a filter compares them."""
    labels: dict[str, str] = {}
    for table in tables:
        cells = table.frame[table.column(name).name].dropna().drop_duplicates()
        labels |= {text.casefold(): text for text in as_texts(cells) if text}
    return labels


def _without(layout: Layout, name: str, labels: list[str]) -> Layout:
    return replace(layout, filters=(*layout.filters, *(Filter(name, "!=", label) for label in labels)))
