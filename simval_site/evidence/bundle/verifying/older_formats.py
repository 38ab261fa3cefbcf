"""What cannot be vouched for in a bundle of format 1, whose head covers only its log."""

from simval_site.evidence.bundle.verifying.examination import Examination

NOT_IN_THE_LOG = (
    "experts’ names and roles; revised answers and debriefs; the words of findings and replies, and a "
    "severity or measure that a finding began with; a dossier’s reasons and warnings; datasets’ origins and "
    "notes; which checklist item an entry is for; and times that the log does not give"
)


def unvouched(exam: Examination) -> list[str]:
    """Importing such a bundle and making a new one must not pass for a seal on what it held."""
    if exam.bundle.manifest.format == 1:
        return [
            "This bundle is in format 1, whose head covers only the log. So these could have been changed "
            f"unnoticed: a draft PDF; {NOT_IN_THE_LOG}. A new bundle of the original study would cover them."
        ]
    older = [event for event in exam.events("study imported") if event.details.get("format", 1) == 1]
    if not older:
        return []
    return [
        f"The study was imported from a bundle in format 1, at event {older[-1].number}. "
        f"These could have been changed unnoticed before then: {NOT_IN_THE_LOG}."
    ]
