"""simval's code is in a package called `analysis`, which is also what many modellers call their own."""

import importlib
import importlib.util
import sys
from pathlib import Path

OURS = Path(__file__).resolve().parents[1] / "analysis" / "__init__.py"


def claim_analysis_package() -> None:
    """Imports our `analysis`, or says what is in its way. The other file is located, and never run."""
    found = _location()
    if found is not None and found.resolve() != OURS:
        theirs = found.parent if found.name == "__init__.py" else found
        raise ImportError(
            f'simval cannot load, because {theirs} hides simval\'s own package called "analysis": '
            f'rename yours, to "my_{theirs.name}" for example, and start Python again.',
            name="simval",
        )
    # Imported now, so that a later change of folder cannot put another in its place.
    importlib.import_module("analysis")


def _location() -> Path | None:
    """The file or folder that `import analysis` would give."""
    if "analysis" in sys.modules:
        spec = sys.modules["analysis"].__spec__
    else:
        spec = importlib.util.find_spec("analysis")
    if spec is None:
        return None
    places = [spec.origin] if spec.origin else list(spec.submodule_search_locations or ())
    return Path(places[0]) if places else None
