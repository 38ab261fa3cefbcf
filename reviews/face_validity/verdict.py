"""A review's verdict. It is opinion: it can find fault with a model, but never pass one."""

from collections.abc import Sequence

from analysis.explain.explanation import Outlook
from analysis.explain.wording import count, listed
from reviews.face_validity.remarks import Remark
from reviews.face_validity.tally import MeasureTally, Tally
from reviews.records.review_answers import Severity

OPINION = "This is opinion, which can expose a fault but cannot show that the model is valid."


def verdict_of(tally: Tally, remarks: Sequence[Remark]) -> tuple[Outlook, str, str]:
    """The outlook, a few words, and the sentences behind them."""
    grave, lesser = _grave(tally, remarks), _lesser(tally, remarks)
    sentence = " ".join([*grave, *lesser, OPINION])
    if grave:
        return "bad", "The panel found fault with the model", sentence
    if lesser:
        return "open", "The panel raised doubts", sentence
    if not any(each.ratings for each in tally.measures):
        return "open", "Nobody rated the model", "So this review says nothing of how plausible it is."
    return "plain", "The panel raised no doubts", f"Every rating given was “plausible”. {OPINION}"


def _grave(tally: Tally, remarks: Sequence[Remark]) -> list[str]:
    found = []
    if rejected := [each for each in tally.measures if each.rejected]:
        found.append(f"Rated implausible by most who rated it: {_labels(rejected)}.")
    if against := sum(2 * each.contradicted > len(each.directions) for each in tally.questions):
        found.append(f"On {count(against, 'sensitivity question')}, the runs contradict most of the answers.")
    if critical := sum(remark.severity == Severity.CRITICAL for remark in remarks):
        found.append(f"The panel marked {count(critical, 'comment')} as critical.")
    return found


def _lesser(tally: Tally, remarks: Sequence[Remark]) -> list[str]:
    found = []
    if doubted := [each for each in tally.measures if each.doubts and not each.rejected]:
        found.append(f"Doubted by at least one: {_labels(doubted)}.")
    if missed := [each for each in tally.measures if each.misses]:
        found.append(f"Mostly outside a range expected beforehand: {_labels(missed)}.")
    if against := sum(0 < 2 * each.contradicted <= len(each.directions) for each in tally.questions):
        found.append(f"On {count(against, 'sensitivity question')}, the runs contradict some of the answers.")
    if disputed := sum(bool(each.positions["dispute"]) for each in tally.assumptions):
        found.append(f"{count(disputed, 'assumption')} {'was' if disputed == 1 else 'were'} disputed.")
    comments = [remark for remark in remarks if remark.assumption is None]
    if comments and not any(remark.severity == Severity.CRITICAL for remark in comments):
        found.append(f"The panel left {count(len(comments), 'comment')}.")
    return found


def _labels(measures: Sequence[MeasureTally]) -> str:
    return listed([each.measure.form.label for each in measures])
