"""What a closed round's experts wrote."""

from collections import Counter, defaultdict

from analysis.explain.wording import count, listed
from reviews.rounds.results import RoundResults
from simval_site.evidence.dossier.writer import Writer

KINDS_OF_COMMENT = {
    ("simulated", "simulated"): "Comments on simulated reports that were caught",
    ("real", "simulated"): "Comments on real reports that were called simulated",
    ("simulated", "real"): "Comments on simulated reports that passed for real",
    ("real", "real"): "Comments on real reports that were called real",
    ("simulated", ""): "Comments on simulated reports, after seeing the key",
    ("real", ""): "Comments on real reports, after seeing the key",
    ("control", "simulated"): "Comments on controls that were caught, which say nothing of the model",
    ("control", "real"): "Comments on controls that passed for real, which say nothing of the model",
}
MOST_QUOTED = 3  # in the body


def add_commonest_comments(writer: Writer, results: RoundResults) -> None:
    """For the body: what was said of the simulated reports that were caught."""
    said: Counter[str] = Counter()
    for judged in results.reports:
        if judged.card.source == "simulated":
            said.update(remark.text for remark in judged.remarks if remark.call == "simulated")
    if not said:
        return
    writer.label("Said of the simulated reports that were caught")
    for text, times in said.most_common(MOST_QUOTED):
        writer.quotation(writer.shortened(text, 4), f"{times:,} of {count(said.total(), 'comment')}")


def add_comments(writer: Writer, results: RoundResults) -> None:
    """Words that recur are printed once, with everyone who wrote them."""
    said: defaultdict[tuple[str, str], dict[str, dict[str, list[str]]]] = defaultdict(dict)
    for judged in results.reports:
        for remark in judged.remarks:
            authors = said[judged.card.source, remark.call].setdefault(remark.text, {})
            authors.setdefault(remark.expert, []).append(str(judged.card.number))
    for kind, title in KINDS_OF_COMMENT.items():
        if said[kind]:
            writer.label(title)
        for text, authors in said[kind].items():
            places = (
                f"{who}, on {'report' if len(numbers) == 1 else 'reports'} {listed(numbers, len(numbers))}"
                for who, numbers in authors.items()
            )
            writer.quotation(text, "; ".join(places))
