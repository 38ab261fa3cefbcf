from argparse import ArgumentParser, Namespace

from analysis.explain.terminal import explanation_text
from analysis.explain.turing import explain_score
from analysis.stats.turing.score import score_round
from analysis.tables.judgments import read_judgments
from simval_site.commands.output import Output
from simval_site.commands.reading_flags import add_reading_flags, read_file


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        help="columns: expert, report, source, call; optional: confidence, position, cues",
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
    judgments, deck = read_judgments(read_file(options.file, options))
    score = score_round(judgments, deck=deck, alpha=options.alpha, margin=options.margin, seed=options.seed)
    return Output(score, explanation_text(explain_score(score)))
