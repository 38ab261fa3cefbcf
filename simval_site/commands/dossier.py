"""simval dossier: the current issued dossier of a version, or else a draft."""

import hashlib
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from analysis.errors import InputError
from analysis.explain.wording import count, listed
from analysis.features.studies.saving import find_study, find_version
from analysis.models import Study
from simval_site.commands.output import Output
from simval_site.evidence.dossier.staleness import current_dossier, state_of
from simval_site.models import Dossier
from simval_site.models.dossiers import USUAL_STANDARD


def add_arguments(parser: ArgumentParser) -> None:
    flag = parser.add_argument
    flag("study", metavar="SLUG")
    flag("--output", metavar="FILE.pdf", type=Path, required=True, help="the file to write")
    flag("--version", metavar="NAME", help="the version (the newest)")
    flag("--paper", type=str.capitalize, choices=Dossier.Paper.values, help="the paper size (A4)")
    flag(
        "--standard",
        type=str.lower,
        choices=Dossier.Standard.values,
        help=f"the reporting standard whose items an appendix maps to pages ({USUAL_STANDARD})",
    )
    names = parser.add_mutually_exclusive_group().add_argument
    names("--names", dest="named", action="store_true", default=None, help="print the experts' names")
    names("--pseudonyms", dest="named", action="store_false", default=None, help="never print their names")
    which = parser.add_mutually_exclusive_group().add_argument
    which("--number", metavar="N", type=int, help="this issued dossier, even if it is superseded")
    which("--draft", action="store_true", help="a draft, even if a current dossier has been issued")


def run(options: Namespace) -> Output:
    study = find_study(options.study)
    if options.number is not None:
        return _issued(_numbered(study, options), options.output)
    version = find_version(study, options.version)
    current = current_dossier(version)
    if current and not options.draft and not _contradiction(current, options):
        return _issued(current, options.output)
    from simval_site.evidence.dossier.render import render_dossier

    paper, standard = options.paper or "A4", options.standard or USUAL_STANDARD
    draft = render_dossier(version, named=bool(options.named), paper=paper, standard=standard)
    data = _write(options.output, draft.content) | {"version": version.name, "covers": draft.covers}
    text = f"Wrote a draft dossier of {version}, {count(draft.pages, 'page')}, to {options.output}."
    if current and not options.draft:
        text += f" {current} is current, but {_contradiction(current, options)}."
    for warning in draft.warnings:
        print(f"simval dossier: {warning}", file=sys.stderr)
    return Output(
        data | {"state": "draft", "number": None, "decision": None, "warnings": draft.warnings}, text
    )


def _numbered(study: Study, options: Namespace) -> Dossier:
    issued = {dossier.number: dossier for dossier in study.dossiers.all()}
    if (dossier := issued.get(options.number)) is None:
        known = listed([str(number) for number in issued]) or "none"
        raise InputError(f"--number: there is no dossier {options.number}. Issued so far: {known}.")
    if contradiction := _contradiction(dossier, options):
        raise InputError(f"--number: {dossier} never changes, and {contradiction}.")
    return dossier


def _contradiction(dossier: Dossier, options: Namespace) -> str:
    if options.version not in (None, dossier.version.name):
        return f"it is of {dossier.version}"
    if options.named not in (None, dossier.named):
        return "it names the experts" if dossier.named else "it uses pseudonyms"
    if options.standard not in (None, dossier.standard):
        return f"it maps {dossier.get_standard_display() or 'no standard'}"
    return "" if options.paper in (None, dossier.paper) else f"it is on {dossier.paper} paper"


def _issued(dossier: Dossier, path: Path) -> Output:
    if dossier.content is None:
        raise InputError(f"{dossier} was withdrawn, and its PDF deleted.")
    state = state_of(dossier)
    data = _write(path, dossier.content.read()) | {"version": dossier.version.name, "covers": dossier.covers}
    data |= {
        "state": state,
        "number": dossier.number,
        "decision": dossier.decision,
        "warnings": dossier.misprints,
    }
    for warning in dossier.misprints:
        print(f"simval dossier: {warning}", file=sys.stderr)
    names = " It names the experts." if dossier.named else ""
    decision = dossier.get_decision_display().lower()
    return Output(
        data,
        f"Wrote issued dossier {dossier.number} of {dossier.version} ({decision}; {state}) to {path}.{names}",
    )


def _write(path: Path, content: bytes) -> dict[str, object]:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"--output: cannot write {path}: {error.strerror}.") from error
    return {"output": str(path), "sha256": hashlib.sha256(content).hexdigest()}
