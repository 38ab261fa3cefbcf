from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from msgspec.structs import replace

from analysis.explain.explanation import Explanation
from analysis.explain.terminal import explanation_text
from analysis.explain.turing import explain_score
from analysis.jsonable import jsonable
from analysis.notes import NoteKind, of_kind
from analysis.stats.turing.score import RoundScore, score_round
from analysis.stats.turing.standouts import find_standouts
from analysis.tables.judgments import read_judgments, spelling_notes
from simval_site.commands.output import Output
from simval_site.commands.reading_flags import add_reading_flags, read_file


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        help="columns: expert, report, source (real, simulated or control), call; "
        "optional: confidence, position, cues",
    )
    parser.add_argument(
        "--alpha",
        type=float,
        default=0.05,
        metavar="A",
        help="the risk of condemning a valid model (default 0.05)",
    )
    parser.add_argument(
        "--margin",
        type=float,
        default=0.15,
        metavar="M",
        help="a pass needs accuracy shown to be within 0.5 ± M (default 0.15)",
    )
    parser.add_argument(
        "--seed", type=int, default=0, help="for rounds too large to count exactly (default 0)"
    )
    add_reading_flags(parser)
    # A file of judgments has no totals: an expert named "Total" must not be dropped as one.
    parser.set_defaults(keep_totals=True)


def run(options: Namespace) -> Output:
    # Names are not numbers or dates: an expert may be called NA, and reports 1.1 and 1.10 differ.
    options.text_columns = ["expert", "report", "cues", *(options.text_columns or ())]
    table = read_file(options.file, options)
    judgments, deck = read_judgments(table)
    score = score_round(judgments, deck=deck, alpha=options.alpha, margin=options.margin, seed=options.seed)
    doubts = of_kind(table.notes, NoteKind.LEFT_OUT, NoteKind.ROW_DOUBT)
    notes = [*(f"{table.file_name}: {note}" for note in doubts), *spelling_notes(table)]
    return score_output(score, explain_score(score), notes)


def score_output(score: RoundScore, explanation: Explanation, notes: Sequence[str] = ()) -> Output:
    """What `score` and `round close` print. `notes` are about how the file was read."""
    data = jsonable(score) | {"standouts": find_standouts(score), "notes": notes}
    return Output(data, explanation_text(replace(explanation, cautions=(*notes, *explanation.cautions))))
