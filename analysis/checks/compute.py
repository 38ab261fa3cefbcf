"""The one way in: pages, `simval validate` and the bundle verifier all compute a check here."""

from collections.abc import Callable, Mapping
from functools import partial

import msgspec

from analysis.checks import input_data, verification
from analysis.checks.adequacy import adequacy
from analysis.checks.cautions import cautioned
from analysis.checks.every_measure import check_every_measure
from analysis.checks.kinds import kind_of, read_settings
from analysis.checks.one_measure import check_one_measure
from analysis.checks.results import Outcome
from analysis.checks.settings import MOST_SEED, Settings
from analysis.checks.sources import Sources, source_from_files
from analysis.errors import InputError
from analysis.provenance import Provenance


def compute(
    settings: Settings, sources: Sources, seed: int = 0, progress: Callable[[float], None] | None = None
) -> Outcome:
    """Each settings class says which sources it reads."""
    if not 0 <= seed <= MOST_SEED:
        raise InputError(f"The seed must be a whole number from 0 to {MOST_SEED:,}, not {seed}.")
    functions: dict[str, Callable[..., Outcome]] = {
        "comparison": check_every_measure,
        "measure": check_one_measure,
        "adequacy": adequacy,
        "expected-range": verification.expected_range,
        "contents": verification.contents,
        "analytic": verification.analytic,
        "littles-law": verification.littles_law,
        "echo": verification.echo,
        "trace": verification.trace,
        "sensitivity": verification.sensitivity,
        "fit": partial(input_data.fit, progress=progress),
        "independence": input_data.independence,
        "homogeneity": input_data.homogeneity,
    }
    return cautioned(functions[kind_of(settings)](settings, sources, seed), settings, sources)


def recompute(
    kind: str, settings: object, seed: int, inputs: Mapping[str, object], content_of: Callable[[str], bytes]
) -> Outcome:
    """A stored check again, from its JSON fields. `content_of` gives the bytes of a file by its SHA-256."""
    try:
        provenances = msgspec.convert(inputs, dict[str, Provenance])
    except msgspec.ValidationError as error:
        raise InputError(f"The inputs of the {kind} check cannot be read: {error}.") from error
    sources = {role: source_from_files(each, content_of) for role, each in provenances.items()}
    return compute(read_settings(kind, settings), sources, seed)
