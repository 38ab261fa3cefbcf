"""The families by name, and a distribution from the parameters a person states."""

import math
from collections.abc import Mapping

from analysis.errors import InputError
from analysis.stats.inputs.families.base import Distribution
from analysis.stats.inputs.families.bounded import Triangular, Uniform
from analysis.stats.inputs.families.counts import NegativeBinomial, Poisson
from analysis.stats.inputs.families.lifetimes import Exponential, Gamma, ShiftedExponential, Weibull
from analysis.stats.inputs.families.normal import Lognormal, Normal

_IN_ORDER: tuple[type[Distribution], ...] = (
    Exponential,
    Normal,
    Lognormal,
    Gamma,
    Weibull,
    Uniform,
    Triangular,
    Poisson,
    ShiftedExponential,
    NegativeBinomial,
)
# A family's place here picks its random stream, so new ones go at the end.
FAMILIES = {family.name: family for family in _IN_ORDER}
FIRST_EDITION_FAMILIES = tuple(FAMILIES)[:8]
LARGEST_COUNT = 1e9


def family_named(name: str) -> type[Distribution]:
    if (family := FAMILIES.get(name.lower())) is None:
        raise InputError(f"There is no family called '{name}'. Choose from {', '.join(FAMILIES)}.")
    return family


def distribution(name: str, parameters: Mapping[str, float]) -> Distribution:
    """The member of a family that has these parameters."""
    family = family_named(name)
    names = family.parameter_names
    if set(parameters) != set(names):
        given = ", ".join(parameters) or "none"
        raise InputError(f"A {family.name} distribution needs {', '.join(names)}; you gave {given}.")
    values = [parameters[key] for key in names]
    for key, value in zip(names, values, strict=True):
        if not math.isfinite(value):
            raise InputError(f"The {family.name} {key} must be a finite number, not {value}.")
        is_location = family.bounded or ((family.shifted or issubclass(family, Normal)) and key == names[0])
        if value <= 0 and not is_location:
            raise InputError(f"The {family.name} {key} must be above 0, not {value:g}.")
    if family.discrete and values[0] > LARGEST_COUNT:
        raise InputError(f"The {family.name} {names[0]}, {values[0]:g}, is too large for a count.")
    if family.bounded and (values != sorted(values) or values[0] == values[-1]):
        raise InputError(f"A {family.name} distribution needs {' ≤ '.join(names)}, with low below high.")
    return family(*values)
