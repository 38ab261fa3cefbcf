"""Shows whether a simulation model can be trusted.

    import simval

    result = simval.validate("runs.csv", "observed.csv", tolerance={"wait": 1, "served": "5%"})
    print(result)
    result.save("report.html")

`dir(simval)` lists the single tests and plans too. Each is loaded when it is first used.
"""

import importlib

from simval._clash import claim_analysis_package
from simval._names import MODULE_OF
from simval_site import __version__ as __version__

claim_analysis_package()

__all__ = sorted(MODULE_OF)


def __getattr__(name: str) -> object:
    if name not in MODULE_OF:
        raise AttributeError(f"module 'simval' has no attribute {name!r}")
    value = getattr(importlib.import_module(MODULE_OF[name]), name)
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
