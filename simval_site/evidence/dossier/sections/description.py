"""What the modellers say the version is: its workings, its inputs, and how it was run."""

from analysis.models import Description
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.writer import Writer

HOW_IT_WAS_RUN = (
    ("software", "Software", "software"),  # the field, its label and its mark
    ("revision", "Code revision", "revision"),
    ("seeds", "Seeds and runs", "seeds"),
    ("run_length", "Run length", "run length"),
    ("warm_up", "Warm-up", "start"),
    ("starting_state", "Starting state", "start"),
)


def add_description(writer: Writer, record: Record) -> None:
    writer.heading("What was tested", 2)
    if (description := record.description) is None:
        writer.paragraph("The modellers have not described this version.")
        return
    if description.version != record.version:
        copied = (
            f"This is the description of {description.version}. Nobody has confirmed it for {record.version}."
        )
        writer.caution(copied, "Copied forward")
    if description.text:
        writer.mark("description")
        writer.paragraph(description.text)
    _add_attachments(writer, record)
    if inputs := description.inputs():
        writer.mark("inputs")
        writer.rows(
            "Inputs",
            ("Input", "Kind", "Range tested"),
            ((name, kind, tested or "Not stated") for name, kind, tested in inputs),
            "A decision variable is one that the decision can change. Nothing here speaks for values outside "
            "these ranges.",
        )
    _add_how_it_was_run(writer, description)


def _add_attachments(writer: Writer, record: Record) -> None:
    for attachment in record.attachments:
        if attachment.is_picture:
            writer.mark("picture")
            writer.picture(attachment.content.read(), attachment.name)
    if documents := [each.name for each in record.attachments if not each.is_picture]:
        writer.label("Documents, which are in the evidence bundle")
        writer.bullets(documents)
        writer.pointer("Their fingerprints are on", "attachments")


def _add_how_it_was_run(writer: Writer, description: Description) -> None:
    writer.label("How it was run")
    facts = []
    for field, label, mark in HOW_IT_WAS_RUN:
        if stated := getattr(description, field):
            writer.mark(mark)
        facts.append((label, stated or "Not stated."))
    writer.facts(facts)
    writer.postscript("These are the modellers’ own statements. simval does not run the model.")
