"""Where a dataset's numbers came from. Checks and rounds keep a copy, so that they can be recomputed."""

from msgspec import Struct

from analysis.tables.read_options import Reading
from analysis.tables.recipe import Recipe


class FileRecord(Struct, frozen=True):
    name: str
    sha256: str
    reading: Reading


class Provenance(Struct, frozen=True, omit_defaults=True):
    name: str
    kind: str  # real, simulated or supporting
    use: str  # of real data: calibration or validation
    files: tuple[FileRecord, ...]
    recipe: Recipe
    fingerprint: str  # of the files' hashes, the readings and the recipe
    independent: bool = False  # the modeller states that consecutive real periods do not affect each other
