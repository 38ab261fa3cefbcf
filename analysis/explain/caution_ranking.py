"""Which cautions could change a decision. Pages, reports and the dossier show those, and fold the rest."""

from collections.abc import Iterable

from analysis.notes import NoteKind, kind_of_note, of_kind

MOST_SHOWN = 2

_ANY_RESULT = (NoteKind.SCRIPTED, NoteKind.OUT_OF_DATE, NoteKind.POOLED, NoteKind.USES_UP)
_THE_DATA = (NoteKind.UNWEIGHTED, NoteKind.LEFT_OUT, NoteKind.GAPS)
# By outlook, the kinds that could undo it, gravest first. Data that a model was tuned to can only flatter it,
# so it does not undo a failure. A caution with no kind comes last: the first release stored no kinds.
COULD_UNDO = {
    "good": (
        *_ANY_RESULT,
        NoteKind.HINDSIGHT,
        NoteKind.OBJECTION,
        NoteKind.ECHO,
        NoteKind.DATA_USE,
        NoteKind.LOOKS,
        NoteKind.LAX_RISK,
        NoteKind.ASSUMPTION,
        *_THE_DATA,
        NoteKind.CONVENTION,
        NoteKind.GENERAL,
        NoteKind.LEAD,
    ),
    "bad": (
        *_ANY_RESULT,
        NoteKind.BLIND,
        NoteKind.ASSUMPTION,
        NoteKind.LOOKS,
        NoteKind.OBJECTION,
        *_THE_DATA,
        NoteKind.GENERAL,
    ),
    "open": (
        *_ANY_RESULT,
        NoteKind.OBJECTION,
        NoteKind.HINDSIGHT,
        NoteKind.TEXTBOOK,
        *_THE_DATA,
        NoteKind.GENERAL,
    ),
    "plain": (*_ANY_RESULT, NoteKind.DATA_USE, NoteKind.ASSUMPTION, *_THE_DATA, NoteKind.GENERAL),
}


def split_cautions(
    cautions: Iterable[str],
    outlook: str,
    kinds: tuple[NoteKind, ...] = (),
    *,
    always: tuple[NoteKind, ...] = (NoteKind.ROW_DOUBT,),
) -> tuple[list[str], list[str]]:
    """Those to show, gravest first, and those to fold. Kinds in `always` are shown besides the two.

    `kinds` replaces the usual list of what could undo a result with this outlook.
    """
    distinct = list(dict.fromkeys(cautions))
    kinds = kinds or COULD_UNDO[outlook]
    doubts = of_kind(distinct, *always)
    grave = [text for text in of_kind(distinct, *kinds) if text not in doubts]
    grave.sort(key=lambda text: kinds.index(kind_of_note(text)))
    shown = [*grave[:MOST_SHOWN], *doubts]
    return shown, [text for text in distinct if text not in shown]
