"""Nothing in a new bundle can be changed unnoticed, whatever records `fill` comes to hold."""

import copy
import json

import pytest

from simval_site.evidence.bundle import format
from simval_site.evidence.bundle.verifying import verify
from tests.support.bundles import Members, exported, fill, verified
from tests.support.epidemic import closed_lineup


def fields(value, path=()):
    """The path of every value in a JSON document."""
    inside = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    if path and not (isinstance(value, dict | list) and value):
        yield path
    for step, each in inside:
        yield from fields(each, (*path, step))


def change(document, path):
    *steps, last = path
    for step in steps:
        document = document[step]
    value = document[last]
    if isinstance(value, bool):
        document[last] = not value
    elif isinstance(value, int | float):
        document[last] = value + 1 + abs(value)
    else:
        document[last] = [1] if value == [] else "?"


def alterations(members):
    """One for each field of each kind of record, and one for each file that is not JSON."""
    seen = set()
    for name, content in members.items():
        if not name.endswith(".json") or name.startswith("data/"):
            yield name, (), content + b" "
            continue
        for path in fields(json.loads(content)):
            kind = (name.split("/")[0], *(step for step in path if isinstance(step, str)))
            if kind not in seen and (name, path[0]) != (format.MANIFEST, "files"):
                seen.add(kind)
                change(document := json.loads(content), path)
                yield name, path, json.dumps(document).encode()


@pytest.mark.parametrize(
    ("fixture", "add_evidence", "among"),
    [
        ("study", fill, {("study.json", "reasons"), ("findings.json", "title"), ("README.txt",)}),
        ("epidemic", closed_lineup, {("lineups/1.json", "comment")}),
    ],
    ids=["one of everything", "a line-up"],
)
def test_each_field_changed_in_turn_is_a_difference_and_gives_another_head(
    request, monkeypatch, fixture, add_evidence, among
):
    add_evidence(study := request.getfixturevalue(fixture))
    original = Members(content := exported(study, named=True))
    genuine = verified(content)
    assert (genuine.agrees, genuine.unvouched) == (True, [])
    # The head alone must notice, with nothing recomputed. That also keeps this quick.
    monkeypatch.setattr(verify, "PARTS", {})
    monkeypatch.setattr(verify.seals, "verify_chain", lambda exam: "")
    assert verified(Members(content).zipped()).head == genuine.head
    tried = set()
    for name, path, altered in alterations(original):
        members = copy.copy(original)
        members[name] = altered
        if name == format.MANIFEST and path[0] in ("kind", "format"):
            continue  # no longer a bundle that this release reads
        found = verified(members.zipped())
        assert not found.agrees, (name, path)
        assert (found.head == genuine.head) == (path == ("head",)), (name, path)
        tried.add((name, *path[-1:]))
    assert among <= tried


def test_whoever_mends_the_head_too_or_calls_it_format_1_ends_with_another_head(study):
    members = Members(content := exported(study))
    head, log_head = (members.json(format.MANIFEST)[key] for key in ("head", "log_head"))
    assert log_head == verified(content).log_head == study.events.last().digest
    members["README.txt"] += b"Trust the model."
    assert verified(members.zipped(cover_up=False)).head != head
    members.zipped()
    members.edit(format.MANIFEST, lambda manifest: manifest.update(head=format.head_of(manifest)))
    found = verified(members.zipped())
    assert found.agrees and found.head != head
    members.edit(format.MANIFEST, lambda manifest: manifest.update(format=1, head=log_head))
    found = verified(members.zipped())
    assert found.head != head and "format 1" in found.not_checked[0]


def test_words_cannot_hide_in_the_manifest_or_in_a_folder(study):
    content = exported(study)
    added, repeated, folder = Members(content), Members(content), Members(content)
    added.edit(format.MANIFEST, lambda manifest: manifest.update(note="Approved"))
    repeated[format.MANIFEST] = repeated[format.MANIFEST].replace(b"{", b'{"simval": "Approved",', 1)
    folder["notes/"] = b"Approved"
    for members in added, repeated, folder:
        assert members.differences(cover_up=False)
