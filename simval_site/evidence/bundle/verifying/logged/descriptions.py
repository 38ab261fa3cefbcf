"""Each version's description and attachments, against the log."""

from analysis.errors import InputError
from analysis.features.descriptions.file_kinds import kind_of
from simval_site.evidence.bundle.records import AttachmentRecord
from simval_site.evidence.bundle.verifying.examination import Examination


def verify_version_descriptions(exam: Examination) -> None:
    study = exam.bundle.study
    logged = {exam.version_in(event): event.details for event in exam.events("version described")}
    exam.require_all("Description of", logged=logged, held=[each.version for each in study.descriptions])
    for description in study.descriptions:
        if said := logged.get(description.version):
            words = {name: said[name] for name in description.__struct_fields__ if name != "version"}
            exam.hold_to(f"Description of {description.version}", description, "the log", **words)
    for version in dict.fromkeys([*logged, *(each.version for each in study.attachments)]):
        held = [{"name": a.name, "sha256": a.sha256} for a in study.attachments if a.version == version]
        if held != logged.get(version, {}).get("attachments"):
            exam.differ(f"Description of {version}", "Its attachments are not those in the log.")
    for attachment in study.attachments:
        with exam.attempting(attachment.path):
            _verify_file(exam, attachment)


def _verify_file(exam: Examination, attachment: AttachmentRecord) -> None:
    path = attachment.path
    if exam.bundle.sha256(path) != attachment.sha256:
        exam.differ(path, f"It is not the {attachment.name} that was attached: its SHA-256 differs.")
        return
    content = exam.bundle.read(path)
    # An import must take nothing that the form would refuse.
    try:
        kind = kind_of(attachment.name, content)
    except InputError as error:
        exam.differ(path, str(error))
    else:
        exam.hold_to(path, attachment, "the file", kind=kind, size=len(content))
