from django.contrib.auth.models import User
from django.db import transaction
from django.utils.text import slugify

from analysis.errors import InputError
from analysis.features.studies.log import record
from analysis.models import Dataset, Member, Study, Version
from analysis.models.fields import save_valid

DESCRIPTION = ("name", "purpose", "conditions", "period_noun", "alpha", "beta")
DIFFERENCE = ("difference", "difference_details", "testable_parts")


def free_slug(name: str) -> str:
    stem = slugify(name)[:50].strip("-") or "study"
    taken = set(Study.objects.filter(slug__startswith=stem).values_list("slug", flat=True))
    candidates = (stem if n == 1 else f"{stem}-{n}" for n in range(1, len(taken) + 2))
    return next(slug for slug in candidates if slug not in taken)


@transaction.atomic
def save_study(study: Study, *, by: str) -> Study:
    action = "study created" if study.pk is None else "study changed"
    study.slug = study.slug or free_slug(study.name)
    save_valid(study)
    stated = [field for field in DIFFERENCE if getattr(study, field)]
    record(study, by, action, **{field: getattr(study, field) for field in (*DESCRIPTION, *stated)})
    return study


@transaction.atomic
def save_version(version: Version, *, by: str) -> Version:
    action = "version added" if version.pk is None else "version changed"
    was = Version.objects.filter(pk=version.pk).values_list("name", flat=True).first()
    renamed = {} if was in (None, version.name) else {"was": was}
    save_valid(version)
    details = {"version": version.name, "changes": version.changes, "paired": version.paired}
    record(version.study, by, action, **details, **renamed)
    return version


@transaction.atomic
def set_role(study: Study, user: User, role: str, *, by: str) -> None:
    study.lock()
    Member.objects.update_or_create(study=study, user=user, defaults={"role": role})
    _require_an_admin(study)
    record(study, by, "member's role set", member=user.username, role=role)


@transaction.atomic
def remove_member(member: Member, *, by: str) -> None:
    member.study.lock()
    member.delete()
    _require_an_admin(member.study)
    record(member.study, by, "member removed", member=member.user.username)


def adopt_unowned_studies(*, by: str) -> None:
    """A study that a command loaded has no members, so it goes to those who set simval up."""
    for study in list(Study.objects.filter(members__isnull=True)):
        for owner in User.objects.filter(is_superuser=True):
            set_role(study, owner, Member.Role.ADMIN, by=by)


def find_study(slug: str) -> Study:
    if study := Study.objects.filter(slug=slug).first():
        return study
    known = ", ".join(Study.objects.values_list("slug", flat=True)) or "none yet; load one with `simval load`"
    raise InputError(f"There is no study “{slug}”. Studies: {known}.")


def find_version(study: Study, name: str | None) -> Version:
    """The newest, unless one is named."""
    if version := (study.versions.filter(name=name) if name else study.versions).last():
        return version
    known = ", ".join(study.versions.values_list("name", flat=True))
    raise InputError(
        f"There is no version “{name}”. Versions: {known}." if known else "The study has no version."
    )


def find_real(study: Study, name: str) -> Dataset:
    """The newest real dataset of that name, as `--real` gives it."""
    if dataset := study.datasets.real().filter(name=name).last():
        return dataset
    known = ", ".join(study.datasets.real().values_list("name", flat=True)) or "none"
    raise InputError(f"--real: there is no real dataset “{name}”. The study has: {known}.")


def _require_an_admin(study: Study) -> None:
    if not study.members.filter(role=Member.Role.ADMIN).exists():
        raise InputError("A study needs at least one admin. Make someone else an admin first.")
