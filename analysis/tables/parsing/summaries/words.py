"""Words that label a summary. They only raise a suspicion: structure and arithmetic decide."""

import re
from typing import Literal

Meaning = Literal["total", "mean", "spread", "subtotal", "perhaps"]

_TOTAL = (
    r"(grand |sub[- ]?)?tota(l|ls|le|li|al|ux|les)|sum|(zwischen)?summe|somme|suma|soma|summa"
    r"|gesamt(summe|ergebnis)?|insgesamt|итого|всего"
)
_MEAN = r"(overall |grand )?(mean|average|avg)|mittelwert|durchschnitt|moyenne|promedio|gemiddelde"
_SPREAD = (
    r"s\.?d|s\.?e\.?m?|std|st(andar)?d?\.? ?(dev(iation)?|err(or)?)|variance|half[- ]?width"
    r"|(9\d ?% )?(c\.?i|confidence interval)"
)
_PERHAPS = r"overall|summary|all|median|min(imum)?|max(imum)?|count|n|range"
_TAIL = r"( ?\(.*\)| (of|for|over|all) .*)?"

_MEANINGS: dict[Meaning, re.Pattern[str]] = {
    "total": re.compile(rf"\W*({_TOTAL}){_TAIL}\W*", re.I),
    "mean": re.compile(rf"\W*({_MEAN}){_TAIL}\W*", re.I),
    "spread": re.compile(rf"\W*({_SPREAD}){_TAIL}\W*", re.I),
    # "Max" may be a person, and "Total hip" a clinic.
    "subtotal": re.compile(rf"(.* )?({_TOTAL})\b.*", re.I),
    "perhaps": re.compile(rf"\W*({_PERHAPS}){_TAIL}\W*|(.* )?({_MEAN})\b.*|(all|overall) .*", re.I),
}
PLAIN = ("total", "mean", "spread")  # meanings that leave little doubt
# In a table with a row for each statistic, "Total" is a statistic like any other.
NAMES_STATISTICS = re.compile(r"(stat(istic)?|metric|measure|variable|output|kpi|indicator)s?( ?name)?", re.I)
NAMES_RUNS = re.compile(
    r"\W*(sim(ulation)?.?)?(rep(lication|licate)?|run|seed|iteration|trial)(\b|_|n|id).*", re.I
)


def meaning_of(label: str) -> Meaning | None:
    for meaning, pattern in _MEANINGS.items():
        if pattern.fullmatch(label[:80]):
            return meaning
    return None
