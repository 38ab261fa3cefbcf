"""One study with something of every kind in every state, and awkward text wherever text can go.

All answers in it are scripted. The outsider is the admin of a plain study beside it.
"""

import csv
import io
import json
import random
from datetime import timedelta
from types import SimpleNamespace

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.utils import timezone

from analysis.checks.kinds.adequacy import AdequacySettings
from analysis.checks.kinds.analytic import AnalyticSettings
from analysis.checks.kinds.contents import ContentsSettings
from analysis.checks.kinds.echo import EchoedInput, EchoSettings
from analysis.checks.kinds.expected_range import ExpectedRangeSettings
from analysis.checks.kinds.fit import FitSettings
from analysis.checks.kinds.homogeneity import HomogeneitySettings
from analysis.checks.kinds.independence import IndependenceSettings
from analysis.checks.kinds.littles_law import LittlesLawSettings
from analysis.checks.kinds.sensitivity import SensitivitySettings
from analysis.checks.kinds.trace import TraceSettings
from analysis.checks.settings import Column, Limits
from analysis.features.checks import running
from analysis.features.datasets import uploads
from analysis.features.datasets.drafts import change_draft
from analysis.features.datasets.matching import try_matching
from analysis.features.datasets.storing import add_dataset
from analysis.features.datasets.suggesting import matching_of
from analysis.features.studies.saving import set_role
from analysis.models import Dataset, Job
from analysis.tables.reader import read_table
from analysis.tables.recipe import Recipe
from reviews.assumptions.saving import save_assumption
from reviews.findings import create_findings, decisions, merging, replies
from reviews.models import Assumption, FindingMessage
from reviews.verification.checklist import tick
from simval_site.database.load_study import load_study_file
from simval_site.evidence.bundle.tasks import export_task
from simval_site.evidence.dossier import tasks
from simval_site.evidence.dossier.issuing import issue_dossier, withdraw_dossier
from simval_site.evidence.dossier.staleness import last_evidence
from simval_site.evidence.overview.repeating import REPEATED, repeat_task
from simval_site.models import Invitation
from simval_site.quick_start.drafts import add_files
from simval_site.quick_start.tasks import start_work
from tests.support.clinic import write_clinic
from tests.support.describing import describe
from tests.support.panels import add_lineups, add_reviews, add_rounds

MARK = "=Zq"  # starts every text in the study, and is in no random token
BY = "-admin+1"

STUDY_FILE = """
slug = "everything"
name = {name}
purpose = {purpose}
conditions = {conditions}
period_noun = {noun}
report_title = {title}
measures = [
  {{ key = "wait", column = {wait}, label = {wait}, unit = {unit}, tolerance = 1, expected = [5, 30] }},
  {{ key = "seen", column = {seen}, label = {seen}, decimals = 0, tolerance = 10 }},
]
context = [{{ key = "shift", label = {shift}, column = {shift} }}]
real = [
  {{ name = {used}, origin = {origin}, use = "calibration", file = "used.csv", period = {day} }},
  {{ name = {held}, origin = {origin}, use = "validation", file = "held.csv", period = {day} }},
]
versions = [
  {{ name = {rerun}, changes = {changes}, file = "runs.csv", period = {day}, run = "run", paired = true }},
  {{ name = {first}, changes = {changes}, file = "first.csv", period = {day} }},
  {{ name = {second}, changes = {changes}, file = "second.csv", period = {day} }},
]
layout = [
  {{ type = "context", items = ["shift"] }},
  {{ type = "figures", title = {figures}, measures = ["wait", "seen"] }},
  {{ type = "chart", kind = "bar", breakdown = "arrivals", title = {chart} }},
  {{ type = "table", breakdowns = ["arrivals"], title = {table} }},
  {{ type = "text", text = {note} }},
]

[[breakdowns]]
key = "arrivals"
label = {arrivals}
unit = {unit}
axis_label = {axis}
by = "columns"
columns = {{ {morning} = {morning}, {evening} = {evening} }}
"""


def awkward(label):
    """A formula, markup, both quotes, placeholders, an entity, a line break and a header after it."""
    short = f"{MARK}<odd>\" odd='%s{{0}}&lt;"
    return (
        short if label in ("unit", "noun") else f"{short} {label}\r\nBcc: a_long_name_with_nowhere_to_break"
    )


def build_everything(folder, words=awkward):
    """`words(label)` gives each text."""
    study = load_study_file(_write_files(folder, words), by=BY)
    other = load_study_file(write_clinic(folder / "clinic"), by="outsider")
    e = SimpleNamespace(study=study, other=other, users={})
    for name, username, within, role in (
        ("admin", BY, study, "admin"),
        ("modeller", "@modeller", study, "modeller"),
        ("forgetful", "forgetful", study, "modeller"),
        ("outsider", "outsider", other, "admin"),
    ):
        e.users[name] = User.objects.create_user(username, f"{name}@example.org")
        set_role(within, e.users[name], role, by=BY)
    e.with_runs, e.first, e.second = study.versions.all()
    e.real = study.datasets.real().first()
    e.invitation = Invitation.objects.create(
        study=study, label=words("invited"), created_by=BY, expires_at=timezone.now() + timedelta(days=1)
    )
    describe(e.first, words, by=BY)
    _add_data(e, words)
    _add_checks(e, words)
    e.rounds, e.reviews = add_rounds(e.first, words), add_reviews(e.second, words)
    e.lineups = add_lineups(e.with_runs, words)
    add_rounds(other.versions.get(), str)  # so that the same numbers exist under the outsider's slug
    add_reviews(other.versions.get(), str)
    _add_findings(e, words)
    _add_dossiers(e, words)
    return e


def _days(words, seed, mean_wait):
    rng, text = random.Random(seed), io.StringIO()
    columns = ("day", "wait", "seen", "morning", "evening", "shift", "busy", "clock")
    rows = [[_one_line(words(name)) for name in columns]]
    for day in range(24):
        morning, evening = rng.randint(40, 70), rng.randint(30, 60)
        figures = round(rng.gauss(mean_wait, 2), 3), morning + evening, morning, evening
        rows.append([f"{words('period')} {seed}{day:02}", *figures, words("ab"[day % 2] * 2), day % 2, day])
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def _runs(words):
    """Three runs over the days that are held back."""
    rows = []
    for run in range(3):
        header, *days = csv.reader(io.StringIO(_days(words, 1, 12 + run).decode(), newline=""))
        rows += [[*day, run] for day in days]
    text = io.StringIO()
    csv.writer(text).writerows([[*header, "run"], *rows])
    return text.getvalue().encode()


def _one_line(text):
    return " ".join(text.split())


def _write_files(folder, words):
    class Texts(dict):
        def __missing__(self, label):
            is_column = label in ("day", "wait", "seen", "morning", "evening", "shift")
            return json.dumps(_one_line(words(label)) if is_column else words(label))

    for seed, (name, mean_wait) in enumerate({"used": 12, "held": 12, "first": 16, "second": 12}.items()):
        (folder / f"{name}.csv").write_bytes(_days(words, seed, mean_wait))
    (folder / "runs.csv").write_bytes(_runs(words))
    (folder / "study.toml").write_text(STUDY_FILE.format_map(Texts()))
    return folder / "study.toml"


def _add_data(e, words):
    def draft(kind, content):
        dataset = Dataset(study=e.study, kind=kind, name=words("draft"), origin=words("origin"))
        dataset.use = "calibration" if kind == "real" else ""
        uploads.start_draft(dataset, [ContentFile(content, name)], None, by=BY)
        uploads.read_draft(lambda share: None, dataset.pk, {})
        return Dataset.objects.get(pk=dataset.pk)

    content, name = _days(words, 9, 12), f"{words('file')}.csv"
    table = Dataset(study=e.study, kind="supporting", name=words("table"), origin=words("origin"))
    e.table = add_dataset(table, [content], [read_table(content, name)], Recipe(), by=BY)
    e.draft_table, e.unreadable, e.tried = (
        draft("supporting", content),
        draft("real", b""),
        draft("real", content),
    )
    change_draft(e.tried, matching=matching_of(e.tried))
    try_matching(lambda share: None, e.tried.pk)
    for side, waiting in ("real", _days(words, 7, 12)), ("simulated", _runs(words)):
        add_files(e.study, side, [ContentFile(waiting, name)], by=BY)
    start_work(e.study, by=BY)
    job = {"study": e.study, "title": words("job"), "arguments": {}, "back_url": e.study.get_absolute_url()}
    tomorrow = timezone.now() + timedelta(days=1)
    e.jobs = [Job.objects.create(**job, heard_at=tomorrow, error=error) for error in ("", words("error"))]


def _add_checks(e, words):
    wait, seen, morning, evening, shift, busy, clock = (
        Column(_one_line(words(name)), words(name), words("unit"))
        for name in ("wait", "seen", "morning", "evening", "shift", "busy", "clock")
    )
    measure, limits = e.study.measures.first(), Limits(-10, 10, percent=True)
    e.comparison = running.compare_version(e.first, e.real, by=BY)
    running.compare_version(e.first, e.real, by=BY, measure=measure)
    table = {"table": e.table}
    for settings in (
        FitSettings(wait, families=("normal",), resamples=99),
        IndependenceSettings(wait),
        HomogeneitySettings(wait, shift),
    ):
        running.run_check(e.study, settings, table, by=BY)
    for settings in (
        AdequacySettings(morning, evening, "noisy", limits),
        ContentsSettings(clock, shift, morning),
        TraceSettings(clock, morning, busy, servers=1),
        AnalyticSettings({"mean_wait": wait}, arrival_rate=0.1, mean_service=7, tolerance=limits),
        LittlesLawSettings(seen, morning, wait, limits),
        EchoSettings((EchoedInput(seen, 100),), limits),
        SensitivitySettings(busy, wait, "rise"),
    ):
        running.run_check(e.study, settings, table, by=BY, version=e.second)
    expected = ExpectedRangeSettings(Column(measure.key, measure.label, measure.unit, True), 5, 30)
    output = {"simulated": e.second.output()}
    running.run_check(e.study, expected, output, by=BY, version=e.second, measure=measure)
    e.checks = list(e.study.checks.all())
    versions = {"source_id": e.first.pk, "target_id": e.second.pk}
    repeat_task(lambda share: None, **versions, real_id=None, with_round=False, by=BY)
    e.repeated = e.study.events.get(action=REPEATED)
    texts = {field: words(field) for field in ("statement", "source", "evidence")}
    e.assumption = save_assumption(Assumption(study=e.study, **texts), by=BY)
    tick(e.second, "trace", done_by=words("checker"), done_on=timezone.localdate(), note=words("note"), by=BY)


def _add_findings(e, words):
    said = list(e.study.findings.all())
    for finding in said:
        if replies.recipients([finding]):
            for recipient in replies.reply([finding], words("reply"), by=BY):
                e.answer = FindingMessage.objects.create(
                    source=recipient.source, text=words("answer"), unread=True
                )
    e.kept, e.merged, e.fixed, e.accepted = (
        create_findings.write_finding(e.first, words(title), text=words("details"), severity="major", by=BY)
        for title in ("kept", "merged", "fixed", "accepted")
    )
    e.judged = e.rounds.scored.said.first().finding
    merging.merge(e.kept, [e.merged, said[0], e.answer.source.finding], by=BY)
    decisions.mark_fixed([e.fixed], e.second, reason=words("reason"), by=BY)
    decisions.accept([e.accepted], words("reason"), by=BY)


def _add_dossiers(e, words):
    choices = {"decision": "accepted-with-limits", "reasons": words("reasons"), "named": True, "by": BY}
    e.dossiers = [
        issue_dossier(version, covers=last_evidence(e.study).number, **choices)
        for version in (e.first, e.second)
    ]
    e.withdrawn = issue_dossier(e.first, covers=last_evidence(e.study).number, **choices | {"named": False})
    withdraw_dossier(e.withdrawn, by=BY)
    e.ticket = tasks.draft_task(lambda share: None, version_id=e.first.pk, paper="A4").partition("=")[2]
    ready = export_task(lambda share: None, version_id=e.second.pk, named=True)
    e.bundle_ticket = ready.partition("=")[2]
