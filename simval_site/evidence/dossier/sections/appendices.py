import platform
from importlib.metadata import version as installed

from msgspec.structs import replace

from analysis.explain.wording import listed
from analysis.pdf.cards import Card
from reviews.reports.pdf import report_card
from reviews.rounds.results import JudgedReport
from simval_site import __version__
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.sections.turing import WITHHELD
from simval_site.evidence.dossier.writer import Writer, lines

LIBRARIES = ("numpy", "scipy", "pandas", "Django", "reportlab")


def add_methods(writer: Writer) -> None:
    writer.appendix("Methods")
    by_users: dict[tuple[str, ...], list[str]] = {}
    for formula, users in writer.methods.items():
        by_users.setdefault(tuple(dict.fromkeys(users)), []).append(formula)
    if not by_users:
        writer.paragraph("Nothing has been computed.")
    for results, formulas in by_users.items():
        writer.lists({listed(results, len(results)).capitalize(): formulas})


def add_software(writer: Writer, record: Record) -> None:
    writer.appendix("Software and seeds")
    libraries = ", ".join(f"{name} {installed(name)}" for name in LIBRARIES)
    facts = [
        ("This dossier", f"simval {__version__}, on Python {platform.python_version()} with {libraries}")
    ]
    seeded: dict[int, list[str]] = {}
    for check in record.checks:
        seeded.setdefault(check.seed, []).append(str(check.number))
    checks = (f"{seed} for {listed(numbers, len(numbers))}" for seed, numbers in seeded.items())
    facts.append(("Seeds of checks", lines(*checks)))
    for round, results in record.round_results.items():
        drawn = (
            "The seed of the draw is withheld."
            if round in record.withheld
            else f"Deck drawn with seed {results.design.seed}\nFingerprint salted with {round.seal.salt}"
        )
        facts.append((str(round), f"{drawn}\nScored with seed {results.score.seed}"))
    facts.append((f"Digest of entry {record.event.number:,}", record.event.digest))
    writer.mark("digest")
    writer.known(facts)
    writer.postscript(
        "Each entry of the log includes the digest of the one before, so this digest vouches for them all."
    )


def add_decks(writer: Writer, record: Record) -> None:
    if not record.round_results:
        return
    writer.appendix("Decks and keys")
    for round, results in record.round_results.items():
        writer.heading(str(round), 2, numbered=False)
        if round in record.withheld:
            writer.note(WITHHELD, "Withheld")
            continue
        cards = [_card(each, record.study.period_noun, round.scripted) for each in results.reports]
        # The title and notes are the same on every report, so they are printed once.
        common = [
            b for b in cards[0].blocks if isinstance(b, str) and all(b in card.blocks for card in cards)
        ]
        writer.introduction(
            "Each report’s figures as the panel saw them, with its source, its period and the calls added. "
            f"Every report also carried these words: {' · '.join(f'“{words}”' for words in common)}"
        )
        bare = (replace(card, blocks=tuple(b for b in card.blocks if b not in common)) for card in cards)
        writer.cards(list(bare))


def _card(judged: JudgedReport, noun: str, scripted: bool) -> Card:
    card, tally = judged.card, judged.tally
    calls = f"Called simulated by {tally.called_simulated} of {tally.answered}"
    calls += " (scripted)." if scripted else "."
    calls = calls if tally.answered else "Nobody answered it."
    cues = ", ".join(f"{cue.name}\N{NO-BREAK SPACE}×{cue.ticked}" for cue in tally.cues)
    note = f"{noun.capitalize()} {card.period_text}. {calls}" + (f" Ticked: {cues}." if cues else "")
    note += f" {judged.alteration}" if judged.alteration else ""
    return replace(report_card(card.report, f"Report {card.number}", card.source.capitalize()), note=note)
