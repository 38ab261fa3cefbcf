"""simval's own commands. Each is a module of this package with `add_arguments(parser)` and `run(options)`."""

from typing import Literal, NamedTuple


class Command(NamedTuple):
    summary: str
    example: str
    # What must be ready before the module is imported. Commands on files alone write nothing.
    needs: Literal["files", "settings", "database"] = "files"


COMMANDS = {
    "demo": Command("Serve simval with the demo study loaded", "demo", "database"),
    "serve": Command("Migrate if needed, then serve", "serve --port 8000", "database"),
    "inspect": Command("Show how a file is read", "inspect runs.xlsx --sheet Results"),
    "compare": Command(
        "Compare a model's output with the real system",
        "compare runs.csv --measure wait --real observed.csv --tolerance 1",
    ),
    "plan": Command("Find the runs needed, or the power", "plan --sd 1.66 --difference 1 --power 0.9"),
    "fit": Command("Fit distributions to input data", "fit times.csv --column minutes"),
    "adequacy": Command(
        "Test output against a reference", "adequacy runs.csv --simulated sim --reference exact --exact"
    ),
    "score": Command("Score a Turing test from its judgments", "score judgments.csv"),
    "trace": Command(
        "Look for impossible states in a trace",
        "trace trace.csv --servers 1 --clock time --in-system n --busy busy",
    ),
    "validate": Command(
        "Judge a model from two tables, or from a study file",
        "validate runs.csv observed.csv --tolerance wait=1 --report report.html",
    ),
    "warm-up": Command("Find how much of each run's start to leave out", "warm-up runs.csv --column queue"),
    "verify": Command("Recompute an evidence bundle and name what differs", "verify evidence.zip"),
    "load": Command("Load a study file or an evidence bundle", "load study.toml", "database"),
    "round": Command(
        "Open, close or export a round", "round open clinic --minutes 20 --expert A ...", "database"
    ),
    "lineup": Command("Open, close or export a line-up", "lineup open flu --expert Ward-1", "database"),
    "dossier": Command("Write a study's dossier", "dossier clinic --output dossier.pdf", "database"),
    "bundle": Command("Write a study's evidence bundle", "bundle clinic --output evidence.zip", "database"),
    "backup": Command("Copy everything to one file, even while serving", "backup simval.backup", "settings"),
    "restore": Command("Bring a backup back", "restore simval.backup", "settings"),
    "reset-link": Command("Print a link that sets a member's password", "reset-link USERNAME", "database"),
}
