"""Who may use each route, and the addresses at which tests try it. A new route needs a line here."""

from enum import Enum
from typing import NamedTuple

from django.urls import resolve, reverse

from analysis.checks.registry import KINDS
from reviews.findings.actions import ACTIONS
from simval_site.accounts import first_admin
from simval_site.accounts.resetting import reset_link


class Rule(Enum):
    ANYONE = "anyone"
    SIGNED_IN = "anyone with an account"
    MEMBERS = "the study's modellers and admins"
    ADMINS = "the study's admins"
    EXPERT = "whoever holds an expert's link"
    INVITED = "whoever holds a link that makes an account or sets its password"


class Address(NamedTuple):
    route: str
    rule: Rule
    url: str

    @property
    def arguments(self):
        return resolve(self.url.partition("?")[0]).kwargs


def addresses(e):
    """Of the study from `build_everything`."""
    found = []
    for rule, routes in _table(e).items():
        slug = [e.study.slug] if rule in (Rule.MEMBERS, Rule.ADMINS) else []
        for route, cases in routes.items():
            for case in cases:
                arguments = [str(each) for each in (case if isinstance(case, tuple) else [case])]
                query = arguments.pop() if arguments and arguments[-1].startswith("?") else ""
                found.append(Address(route, rule, reverse(route, args=slug + arguments) + query))
    return found


def _table(e):
    """Each case is a route's arguments after the slug, and perhaps a query."""
    return {
        Rule.ANYONE: _each("healthz login logout password_reset"),
        Rule.SIGNED_IN: _each("home study_new password_change email_change bundle_upload"),
        Rule.INVITED: {
            "join": [e.invitation.token],
            "password_reset_confirm": [tuple(reset_link(e.users["forgetful"]).split("/")[-3:-1])],
            "setup": [first_admin._token()],
        },
        Rule.ADMINS: {
            **_each("study_delete invite"),
            "member_change": [e.study.members.last().pk],
            "invitation_withdraw": [e.invitation.pk],
            "expert_erase": [e.rounds.scored.expert.number],
            "bundle_export": [(e.second.pk, f"?ready={e.bundle_ticket}")],
            "bundle_finished": [e.bundle_ticket],
            "dossier_issue": [e.second.pk],
            "dossier_withdraw": [e.dossiers[0].number],
        },
        Rule.MEMBERS: _study(e)
        | _data(e)
        | _checks(e)
        | _rounds(e.rounds)
        | _lineups(e.lineups)
        | _reviews(e)
        | _findings(e),
        Rule.EXPERT: _sessions(e.rounds, e.reviews) | _lineup_sessions(e.lineups),
    }


def _each(routes, *cases):
    return dict.fromkeys(routes.split(), cases or [()])


def _study(e):
    return {
        **_each("study study_settings members log measures measure_new versions experts"),
        **_each("layout layout_preview"),
        **_each("version version_edit repeat dossier_draft", e.second.pk),
        "version_description": [e.first.pk, e.second.pk],
        "attachment": [each.pk for each in e.first.attachments.all()],
        "ask_experts": [f"?version={e.with_runs.pk}"],
        "measure": [e.study.measures.first().pk],
        "job": [job.pk for job in e.jobs],
        "repeated": [e.repeated.number],
        "expert": [e.rounds.scored.expert.number],
        "dossiers": [f"?draft={e.ticket}"],
        "dossier": [e.dossiers[1].number, e.withdrawn.number],
        "dossier_pdf": [dossier.number for dossier in e.dossiers],
        "dossier_finished_draft": [e.ticket],
    }


def _data(e):
    return {
        **_each("datasets quick_start quick_start_files version_drop"),
        "dataset_upload": ["?kind=real", f"?version={e.second.pk}", "?kind=supporting"],
        "detail": [detail.pk for detail in e.study.details.all()],
        "dataset": [e.real.pk, e.table.pk, e.second.output().pk],
        **_each(
            "dataset_periods dataset_edit dataset_read_again dataset_hold_back dataset_retire",
            e.real.pk,
        ),
        **_each("dataset_match dataset_filter dataset_review dataset_discard", e.tried.pk),
        "dataset_file": [(e.table.pk, e.table.files.get().pk)],
        "dataset_preview": [e.tried.pk, e.unreadable.pk, e.draft_table.pk],
        "dataset_keep_runs_apart": [e.second.output().pk],
        "dataset_keep": [e.draft_table.pk],
        "dataset_define": [(e.tried.pk, kind) for kind in ("measure", "breakdown", "context")]
        + [(e.real.pk, "breakdown", "?key=arrivals")],
    }


def _checks(e):
    return {
        "checks": [()],
        "check": [check.number for check in e.checks],
        "check_new": [("fit",)] + [(kind, f"?version={e.second.pk}&dataset={e.table.pk}") for kind in KINDS],
        "check_plan": [(), "?aim=pass&size=1&method=welch&sd=1&power=80&label=%3DZq%3Codd%3E"],
        "check_rerun": [e.comparison.number],
        "check_closer": [(e.comparison.number, "?measure=wait")],
        "compare_version": [e.second.pk],
        "verification": [f"?version={e.second.pk}"],
        **_each("checklist_item checklist_withdraw", (e.second.pk, "trace")),
    }


def _rounds(r):
    return {
        **_each("rounds round_new"),
        "round": [r.draft.number, r.open.number, r.closed.number],
        **_each("round_design round_discard round_open flag_accept flag_mend seat_add", r.draft.number),
        **_each("round_close round_email round_slips", r.open.number),
        **_each("round_deck round_export", r.closed.number),
        "seat_code": [(r.open.number, r.fresh.pk)],
        "seat_remove": [(r.draft.number, r.drafted.pk)],
        **_each(
            "seat_revoke seat_replace seat_exclude paper_deck paper_answers", (r.open.number, r.fresh.pk)
        ),
    }


def _lineups(r):
    return {
        "lineup_new": [()],
        "lineup": [r.draft.number, r.open.number, r.closed.number],
        **_each("lineup_design lineup_discard lineup_open lineup_seat_add", r.draft.number),
        **_each("lineup_close lineup_email lineup_slips", r.open.number),
        "lineup_export": [r.closed.number],
        "lineup_seat_remove": [(r.draft.number, r.drafted.pk)],
        **_each("lineup_seat_revoke lineup_seat_replace lineup_seat_exclude", (r.open.number, r.fresh.pk)),
        "lineup_seat_code": [(r.open.number, r.fresh.pk)],
    }


def _lineup_sessions(r):
    stages = r.fresh, r.midway, r.elsewhere, r.finished, r.scored, r.absent
    return {
        "lineup_session": [seat.token for seat in stages],
        "lineup_session_charts": [r.midway.token],
    }


def _reviews(e):
    r = e.reviews
    return {
        **_each("reviews review_new assumptions assumption_new"),
        "assumption": [e.assumption.number],
        "review": [r.draft.number, r.open.number, r.closed.number],
        **_each("review_design review_discard review_open question_add review_seat_add", r.draft.number),
        **_each("review_close review_email review_slips", r.open.number),
        "review_export": [r.closed.number],
        **_each("question_remove question_link", (r.draft.number, r.draft.questions.get().pk)),
        "review_seat_code": [(r.open.number, r.fresh.pk)],
        "review_seat_remove": [(r.draft.number, r.drafted.pk)],
        **_each("review_seat_revoke review_seat_replace review_seat_exclude", (r.open.number, r.fresh.pk)),
    }


def _findings(e):
    return {
        "findings": [f"?status=all&version={e.first.pk}"],
        "finding_new": [()],
        "finding": [e.kept.number, e.merged.number, e.fixed.number, e.judged.number],
        "finding_unmerge": [e.merged.number],
        "finding_split": [(e.judged.number, e.rounds.scored.said.first().pk)],
        "finding_read": [(e.kept.number, e.answer.pk)],
        "findings_act": [
            (action, f"?finding={e.kept.number}&finding={e.fixed.number}") for action in ACTIONS
        ],
    }


def _sessions(rounds, reviews):
    def stages(r):
        return [seat.token for seat in (r.fresh, r.finished, r.scored, r.absent)]

    midway, complete = reviews.midway.token, reviews.complete.token
    return {
        "session": stages(rounds),
        "session_briefing": [rounds.midway.token],
        "session_report": [(rounds.midway.token, 1), (rounds.midway.token, 3), (rounds.elsewhere.token, 1)],
        "session_overview": [rounds.midway.token, rounds.elsewhere.token, rounds.complete.token],
        "review_session": stages(reviews),
        **_each("review_session_briefing review_session_reveal", midway),
        "review_session_overview": [midway, complete],
        "review_session_page": [
            (midway, "ranges"),
            (midway, "directions"),
            (reviews.elsewhere.token, "ranges"),
        ]
        + [(complete, page) for page in ("ranges", "report-1", "ratings", "assumptions")],
        "review_session_replies": [reviews.scored.token],
    }
