"""A round's verdict in a few words, and in a sentence for someone with no statistics."""

from analysis.explain.explanation import Outlook
from analysis.explain.turing_reservations import Reservation, reservations
from analysis.explain.wording import UNDEFINED, count, listed, number, p_phrase, percent
from analysis.stats.turing.exact import Interval
from analysis.stats.turing.judgments import FEWEST_TO_GENERALISE
from analysis.stats.turing.score import RoundScore
from analysis.stats.turing.twin import Twin

MOST_CAUGHT = 0.75  # of the calls on controls: halfway from guessing to catching them all


def word_verdict(score: RoundScore, twin: Twin | None = None) -> tuple[Outlook, str, str]:
    """The verdict's box: its colour, its headline, and its sentences, with every reservation among them."""
    outlook, headline, _ = _bare_verdict(score)
    found = reservations(score, twin)
    if score.verdict == "indistinguishable" and any(each.weighty for each in found):
        outlook, headline = "plain", _qualified_pass(score, found)
    return outlook, headline, " ".join(verdict_paragraphs(score, twin))


def verdict_paragraphs(score: RoundScore, twin: Twin | None = None) -> list[str]:
    """The box's sentences, for a page that has room to part them."""
    *_, sentence = _bare_verdict(score)
    paragraphs = [sentence, *(each.sentence for each in reservations(score, twin)), _on_controls(score)]
    return [text for text in paragraphs if text]


def _qualified_pass(score: RoundScore, found: list[Reservation]) -> str:
    counted = score.panel.experts_counted
    limit = "overall" if counted >= FEWEST_TO_GENERALISE else f"for {_whom(counted)} only"
    return f"Indistinguishable {limit}, but {listed([each.brief for each in found if each.weighty])}"


def _whom(counted: int) -> str:
    return "this expert" if counted == 1 else "these experts"


def _on_controls(score: RoundScore) -> str:
    """Controls show attention, not fine judgment, so no more is claimed."""
    controls = score.controls
    if score.verdict == "distinguishable" or score.reason in ("controls-missed", "no-judgments"):
        return ""
    if controls is None:
        passed = score.verdict == "indistinguishable"
        return "The deck had no controls, so nothing shows that the panel looked." if passed else ""
    if not controls.noticed or controls.caught is None:
        return "The panel did not clearly pick out the controls, so nothing shows that it looked."
    rates = f"{percent(controls.caught)} of the time"
    if controls.caught >= MOST_CAUGHT:
        return f"The panel was paying attention: it caught the controls {rates}."
    # One careful expert among several who guess can be enough for the test.
    return (
        f"The panel noticed the controls, but caught them only {rates}, and accused real reports "
        f"{percent(controls.false_alarms)}. Some experts may not have looked closely."
    )


def _controls_missed(score: RoundScore) -> str:
    controls = score.controls
    assert controls
    if controls.caught is None:
        what = "Nobody answered the controls, which were altered on purpose."
    else:
        what = (
            f"The panel called the controls, which were altered on purpose, simulated "
            f"{percent(controls.caught)} of the time, and real reports {percent(controls.false_alarms)}. "
            f"Luck could explain that ({p_phrase(controls.p_value)})."
        )
    return (
        f"{what} A panel that guesses would pass any model, so this is not a pass, although the calls on the "
        f"model were near chance. {_accuracy(score)}"
    )


def _bare_verdict(score: RoundScore) -> tuple[Outlook, str, str]:
    if score.verdict == "distinguishable":
        return "bad", "Distinguishable: the experts could tell", _distinguishable(score)
    if score.verdict == "indistinguishable":
        return "good", *_indistinguishable(score)
    why, sentence = _inconclusive(score)
    return "open", f"Inconclusive: {why}", sentence


def level(interval: Interval) -> str:
    return f"{number(100 * interval.level, 5)}%"


def span(interval: Interval | None, decimals: int = 0) -> str:
    if interval is None:
        return UNDEFINED
    return f"{percent(interval.low, decimals)} to {percent(interval.high, decimals)}"


def margin_band(margin: float) -> str:
    return f"{number(50 - 100 * margin)}% to {number(50 + 100 * margin)}%"


def _accuracy(score: RoundScore) -> str:
    panel = score.panel
    if panel.interval is None:
        return f"{panel.correct:,} of {count(panel.answered, 'call')} were right."
    # An end that only just misses the margin must not be rounded onto it.
    ends, edges = (panel.interval.low, panel.interval.high), (0.5 - score.margin, 0.5 + score.margin)
    apart = (
        d for d in range(4) if all(percent(end, d) != percent(edge, d) for end in ends for edge in edges)
    )
    return (
        f"The panel's accuracy was {percent(panel.accuracy)} ({level(panel.interval)} interval "
        f"{span(panel.interval, next(apart, 0))}), where guessing gives 50%."
    )


def _distinguishable(score: RoundScore) -> str:
    who = "The expert" if len(score.experts) == 1 else "The experts"
    return (
        f"{who} told the model's reports from real ones more often than luck would explain "
        f"({p_phrase(score.panel.p_value)}). {_accuracy(score)}"
    )


def _indistinguishable(score: RoundScore) -> tuple[str, str]:
    counted = score.panel.experts_counted
    whom = _whom(counted)
    limit = f"for {whom} only" if counted < FEWEST_TO_GENERALISE else "the experts could not tell"
    return f"Indistinguishable: {limit}", (
        f"{whom.capitalize()} could not reliably tell the model's reports from real ones. {_accuracy(score)} "
        f"The whole interval is inside the margin of {margin_band(score.margin)}. This supports the model "
        "for what the reports show, and no further."
    )


def _inconclusive(score: RoundScore) -> tuple[str, str]:
    match score.reason:
        case "no-judgments":
            return "no judgments", (
                "No expert answered any report, so this round says nothing about the model. Run a new round."
            )
        case "too-few-reports":
            return "too few reports", _too_few_reports(score)
        case "expert-can-tell":
            return _expert_can_tell(score)
        case "controls-missed":
            return "nothing shows that the panel looked", _controls_missed(score)
        case "nobody-counted":
            return "accuracy could not be measured", (
                f"The calls given show no clear difference ({p_phrase(score.panel.p_value)}), but that is "
                "not a pass. No expert both answered every report and gave each call at least a tenth of the "
                "time. Run a new round in which at least five do."
            )
        case "below-chance":
            return "the panel had it backwards", (
                f"The calls were wrong more often than luck easily explains. {_accuracy(score)} The experts "
                "may see a difference and take the model's reports for the real ones. Ask them what made a "
                "report look real before running another round."
            )
    return "no evidence of inadequacy", (
        "This round neither shows that the experts can tell the model's reports from real ones "
        f"({p_phrase(score.panel.p_value)}) nor rules it out, so it is not a pass. {_accuracy(score)} A pass "
        f"needs the whole interval inside {margin_band(score.margin)}. {_what_would_settle(score)}"
    )


def _too_few_reports(score: RoundScore) -> str:
    judged = [report.source for report in score.reports if report.answered]
    p_value = score.panel.p_value
    stood_out = p_value is not None and p_value <= score.alpha
    return (
        f"The judgments cover {judged.count('real'):,} real and "
        f"{count(judged.count('simulated'), 'simulated report')}. "
        + (f"The lone report did stand out ({p_phrase(p_value)}), so look at why. " if stood_out else "")
        + "A verdict on the model needs at least two of each, and a pass usually takes about twenty of each."
    )


def _expert_can_tell(score: RoundScore) -> tuple[str, str]:
    sharp = [
        f"{expert.name} ({expert.correct:,} of {expert.answered:,} right)"
        for expert in score.experts
        if expert.p_holm <= score.alpha
    ]
    return f"{'one expert' if len(sharp) == 1 else count(len(sharp), 'expert')} could tell", (
        f"The panel as a whole showed no clear difference ({p_phrase(score.panel.p_value)}), but "
        f"{listed(sharp)} did better than luck would explain, even allowing for the number of experts. "
        "Ask them how they knew: the model cannot pass while somebody can tell."
    )


def _what_would_settle(score: RoundScore) -> str:
    needed = score.shortfall
    additions = []
    if needed and needed.more_reports:
        total = len(score.reports) + needed.more_reports
        additions.append(f"{count(needed.more_reports, 'more report')} ({total:,} in all)")
    if needed and needed.more_experts:
        total = score.panel.experts_counted + needed.more_experts
        additions.append(f"{count(needed.more_experts, 'more expert')} ({total:,} in all)")
    if not needed or not additions:
        return "No round of a practical size is likely to settle it with this margin."
    return (
        f"If the true accuracy is near {percent(needed.assumed_accuracy)}, a new round with about "
        f"{(' and ' if needed.both_needed else ' or ').join(additions)} would probably settle it."
    )
