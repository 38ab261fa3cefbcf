"""What weakens a closed round's verdict, though its score cannot show it."""

from collections.abc import Iterator

import msgspec
from django.db.models import Value
from django.db.models.functions import Coalesce

from analysis.explain.wording import count, listed
from analysis.features.checks.history import other_versions
from analysis.features.datasets.row_notes import row_notes
from analysis.models import Dataset
from analysis.notes import Note, NoteKind
from analysis.provenance import Provenance
from reviews.models import Round
from reviews.panels.caveats import exclusions, output_replaced
from reviews.rounds.paper.cautions import typed_in_cautions

SCRIPTED = Note(
    "Scripted judgments: calls in this round were made by a rule that saw only the report, not by people. "
    "They show how simval works, and are not expert evidence.",
    NoteKind.SCRIPTED,
)


def verdict_caveats(round: Round) -> list[str]:
    cautions: list[str] = [SCRIPTED] if round.scripted else []
    cautions += [*_of_the_reports(round), *_of_the_panel(round), *typed_in_cautions(round)]
    if others := round.version.rounds.exclude(state=Round.State.DRAFT).count() - 1:
        cautions.append(
            Note(
                f"This version has had {count(others, 'other round')}. Read them together: "
                "the best of several rounds overstates the model.",
                NoteKind.HINDSIGHT,
            )
        )
    return cautions


def on_calibration_data(round: Round) -> bool:
    return bool(round.seal.design["datasets"]["real"]["use"] == Dataset.Use.CALIBRATION)


def output_changed(round: Round) -> bool:
    files = round.seal.design["datasets"]["simulated"]["files"]
    return output_replaced(round.version, [file["sha256"] for file in files])


def _of_the_reports(round: Round) -> Iterator[str]:
    design = round.seal.design
    if on_calibration_data(round):
        yield (
            Note(
                "The real reports come from data used for calibration, which flatters the model. "
                "Confirm the result on held-back data.",
                NoteKind.DATA_USE,
            )
        )
    elif round.real and (others := other_versions([round.real], round.version)):
        yield (
            Note(
                f"The real reports come from held-back data that has also been used on {listed(others)}. "
                "Each version tried on the same data makes a lucky pass more likely.",
                NoteKind.DATA_USE,
            )
        )
    if output_changed(round):
        yield Note(
            "The version’s output has been replaced since this round, so the verdict is on the earlier one.",
            NoteKind.OUT_OF_DATE,
        )
    yield from row_notes(round.study, msgspec.convert(list(design["datasets"].values()), list[Provenance]))
    if design["flags"]:
        yield (
            Note(
                f"The round was opened despite {count(len(design['flags']), 'flag')}, so something other "
                "than the model’s behaviour may have given reports away.",
                NoteKind.BLIND,
            )
        )


def _of_the_panel(round: Round) -> Iterator[str]:
    counted = round.seats.filter(excluded_because="")
    yield from exclusions(round.seats.exclude(excluded_because="").count())
    if knew := counted.exclude(seen_because="").count():
        yield Note(f"{count(knew, 'expert')} had met some of these reports before.", NoteKind.BLIND)
    primed = counted.filter(
        expert__review_seats__review__version=round.version,
        expert__review_seats__revealed_at__lt=Coalesce("handed_in_at", Value(round.closed_at)),
    )
    if shown := primed.distinct().count():
        yield Note(
            f"{count(shown, 'expert')} had seen this version’s output, labelled, in a review beforehand.",
            NoteKind.BLIND,
        )
