"""Whether the runs bear out an expert's answer. A bundle's verifier uses this too."""

from typing import Any, Literal

Agreement = Literal["agrees", "disagrees", "inconclusive"]


def agreement_with(result: dict[str, Any], expected: str) -> Agreement:
    """Whatever the modeller expected when running the check, its direction and interval answer any expert."""
    if expected == result["expected"]:
        return result["expectation_verdict"]
    if result["direction"] != "unclear":
        return "agrees" if result["direction"] == expected else "disagrees"
    interval, negligible = result["simulated"]["interval"], result["negligible"]
    too_little = {"rise": interval["high"] <= negligible, "fall": interval["low"] >= -negligible}
    return "disagrees" if too_little.get(expected) else "inconclusive"
