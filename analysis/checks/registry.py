"""Every kind of check, gathered from the files in `kinds/`. Light enough for any page."""

import pkgutil
from collections.abc import Callable
from importlib import import_module

import msgspec

from analysis.checks import kinds
from analysis.checks.declaration import Kind
from analysis.checks.settings import Settings
from analysis.errors import InputError


def _declared_kinds() -> dict[str, Kind]:
    declared: list[Kind] = []
    for module in pkgutil.iter_modules(kinds.__path__):
        declared.append(import_module(f"{kinds.__name__}.{module.name}").KIND)
    declared.sort(key=lambda kind: kind.position)
    return {kind.name: kind for kind in declared}


KINDS = _declared_kinds()


def kind_of(settings: Settings) -> Kind:
    return next(kind for kind in KINDS.values() if kind.settings is type(settings))


def kinds_where(test: Callable[[Kind], bool]) -> list[str]:
    """Their names, for a query."""
    return [kind.name for kind in KINDS.values() if test(kind)]


def read_settings(kind: str, stored: object) -> Settings:
    if kind not in KINDS:
        raise InputError(f"This version of simval has no check of the kind “{kind}”.")
    try:
        return msgspec.convert(stored, KINDS[kind].settings)
    except msgspec.ValidationError as error:
        raise InputError(f"The settings of the {kind} check cannot be read: {error}.") from error
