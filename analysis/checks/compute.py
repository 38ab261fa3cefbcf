"""The one way in: pages, `simval validate` and the bundle verifier all compute a check here."""

from collections.abc import Callable, Mapping

import msgspec

from analysis.checks.cautions import cautioned
from analysis.checks.data import DataByRole, data_from_files
from analysis.checks.declaration import Inputs
from analysis.checks.registry import kind_of, read_settings
from analysis.checks.results import Outcome
from analysis.checks.settings import MOST_SEED, Settings
from analysis.errors import InputError
from analysis.provenance import Provenance


def compute(
    settings: Settings,
    data_by_role: DataByRole,
    seed: int = 0,
    progress: Callable[[float], None] | None = None,
    *,
    brief: bool = False,
) -> Outcome:
    """Each settings class says which data it reads.

    `brief` gives the same result sooner: its explanation may hold only the verdict, sentence and cautions.
    """
    if not 0 <= seed <= MOST_SEED:
        raise InputError(f"The seed must be a whole number from 0 to {MOST_SEED:,}, not {seed}.")
    outcome = kind_of(settings).run(settings, Inputs(data_by_role, seed, progress, brief))
    return cautioned(outcome, settings, data_by_role)


def recompute(
    kind: str, settings: object, seed: int, inputs: Mapping[str, object], content_of: Callable[[str], bytes]
) -> Outcome:
    """A stored check again, from its JSON fields. `content_of` gives the bytes of a file by its SHA-256."""
    try:
        provenances = msgspec.convert(inputs, dict[str, Provenance])
    except msgspec.ValidationError as error:
        raise InputError(f"The inputs of the {kind} check cannot be read: {error}.") from error
    data_by_role = {role: data_from_files(each, content_of) for role, each in provenances.items()}
    return compute(read_settings(kind, settings), data_by_role, seed, brief=True)
