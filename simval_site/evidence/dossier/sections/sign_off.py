from analysis.templatetags.presenting import when
from simval_site.evidence.dossier.record import Record
from simval_site.evidence.dossier.writer import Writer, day, lines
from simval_site.models import Dossier


def add_sign_off(writer: Writer, record: Record, issued: Dossier | None) -> None:
    if issued:
        writer.mark("decision")
    writer.heading("Sign-off")
    facts = []
    if issued is None:
        writer.verdict(
            "plain", "Not signed off", "This is a draft. An admin records the decision on issuing it."
        )
    else:
        writer.verdict(decision_outlook(issued), issued.get_decision_display(), issued.reasons)
        if issued.beyond_evidence:
            writer.caution(lines("This acceptance goes beyond the evidence.", *issued.beyond_evidence))
        earlier = (
            f"{each}, {day(each.issued_at)}: {each.get_decision_display().lower()}"
            for each in record.version.dossiers.filter(number__lt=issued.number)
        )
        facts = [
            ("Issued", f"{when(issued.issued_at)}, by {issued.issued_by}"),
            ("Supersedes", lines(*earlier)),
        ]
    event = record.event
    writer.hold()
    writer.known(
        [
            *facts,
            ("Evidence up to", f"Entry {event.number:,} of the study’s log, {when(event.at)}"),
            ("Experts", "Named" if record.named else "Under pseudonyms"),
        ]
    )
    writer.pointer("That entry’s digest, which vouches for the whole log, is on", "digest")
    writer.postscript(
        "The study’s Dossier page gives each issued file’s SHA-256, and says whether it has been superseded."
    )


def decision_outlook(issued: Dossier) -> str:
    """A decision with limits is no open question, so it does not get that sign."""
    return "limited" if issued.outlook == "open" else issued.outlook
