"""A comparison as static HTML: no script, and nothing to fetch. Every text passes through `escape`."""

from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files

from analysis.charts.spec import Chart
from analysis.charts.svg import chart_svg
from analysis.checks.results import MeasureResult
from analysis.explain.explanation import Explanation, FigureTable
from analysis.explain.wording import count, number
from analysis.validation.figures import interval_text, limits_text, most_urgent_first, signed
from analysis.validation.report import LIMITS, TAKEN_HEADING, Report

POLICY = "default-src 'none'; style-src 'unsafe-inline'"
SIGNS = {"good": "✓", "bad": "×", "open": "?", "plain": "–"}
CHART_WIDTH = 480  # its text can be read on a phone, and two fit side by side on a desk
MOST_CARDS = 8
LEADING_CHARTS = 2
CHARTS_IN_VIEW = 6
CHART_BYTES = 220_000  # keeps the file small enough to mail


def report_page(report: Report) -> str:
    """A whole file."""
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">\n'
        f"<title>{escape(report.explanation.verdict)} · {escape(report.title)}</title>\n{_style()}\n</head>\n"
        f'<body>\n<main class="simval">\n{_body(report, "h1")}\n</main>\n</body>\n</html>\n'
    )


def report_fragment(report: Report) -> str:
    """For a notebook's cell. The classes keep MathJax from reading "$" as the start of a formula."""
    return f'<div class="simval tex2jax_ignore mathjax_ignore">{_style()}\n{_body(report, "p")}\n</div>'


def _style() -> str:
    return f"<style>{files(__package__).joinpath('report.css').read_text('utf-8')}</style>"


def _body(report: Report, title_tag: str) -> str:
    explanation = report.explanation
    drawn = _drawn_charts(explanation.charts)
    cautions, remarks = report.cautions()
    parts = [
        f"<header>{_paragraph(report.purpose or 'A model against the real system', 'quiet')}"
        f'<{title_tag} class="title">{escape(report.title)}</{title_tag}></header>',
        _verdict(explanation),
        _list(cautions, "cautions"),
        _charts(drawn[:LEADING_CHARTS]),
        _paragraph(report.advice, "advice"),
        _cards(report.result.measures),
        _folded(count(len(remarks), "more caution"), _list(remarks)) if remarks else "",
        _charts(drawn[LEADING_CHARTS:CHARTS_IN_VIEW]),
    ]
    if report.taken:
        parts += [f"<h2>{TAKEN_HEADING}</h2>", _list(report.taken)]
    parts += [f'<div class="more">{_folded_parts(explanation, drawn)}</div>', f"<footer>{LIMITS}</footer>"]
    return "\n".join(filter(None, parts))


def _verdict(explanation: Explanation) -> str:
    words = _paragraph(explanation.verdict, "words") + _paragraph(explanation.sentence)
    sign = f'<span class="sign" aria-hidden="true">{SIGNS[explanation.outlook]}</span>'
    return f'<div class="verdict {explanation.outlook}">{sign}<div>{words}</div></div>'


def _cards(measures: Sequence[MeasureResult]) -> str:
    cards = [_card(measure) for measure in most_urgent_first(measures)[:MOST_CARDS]]
    others = len(measures) - len(cards)
    rest = _paragraph(f"The tables below have {count(others, 'more measure')}.", "quiet") if others else ""
    return f'<div class="cards">{"".join(cards)}</div>{rest}'


def _card(measure: MeasureResult) -> str:
    unit = escape(f", {measure.unit}" if measure.unit else "")
    interval = interval_text(measure)
    details = [measure.problem or f"Difference {signed(measure.difference)}"]
    details += [f"Could be {interval}"] if interval else []
    details += [f"Tolerance {limits_text(measure.tolerance, measure.unit)}"] if measure.tolerance else []
    details += [] if measure.primary else ["Not counted in the verdict"]
    return (
        f'<div class="card {measure.outlook if measure.primary else "plain"}">'
        f"{_paragraph(measure.label, 'name')}"
        f'<p><span class="tag">{escape(measure.verdict_words.capitalize())}</span></p>'
        f'<p class="means"><span class="real">Real{unit} <b>{number(measure.real_mean, 4)}</b></span> '
        f'<span class="model">Model{unit} <b>{number(measure.simulated_mean, 4)}</b></span></p>'
        f'<p class="quiet">{"<br>".join(map(escape, details))}</p></div>'
    )


def _drawn_charts(charts: Sequence[Chart]) -> list[str]:
    """From the first, as many as the file has room for."""
    drawn: list[str] = []
    size = 0
    for chart in charts:
        picture = chart_svg(chart, width=CHART_WIDTH)
        size += len(picture)
        if drawn and size > CHART_BYTES:
            break
        caption = f"<figcaption>{escape(chart.title)}</figcaption>"
        drawn.append(f"<figure>{caption}{picture}{_paragraph(chart.summary, 'quiet')}</figure>")
    return drawn


def _charts(drawn: Sequence[str]) -> str:
    return f'<div class="charts">{"".join(drawn)}</div>' if drawn else ""


def _folded_parts(explanation: Explanation, drawn: Sequence[str]) -> str:
    parts = []
    if others := len(explanation.charts) - len(drawn[:CHARTS_IN_VIEW]):
        undrawn = len(explanation.charts) - len(drawn)
        rest = f"To keep this file small, {count(undrawn, 'chart is', 'charts are')} only in the PDF report."
        content = _charts(drawn[CHARTS_IN_VIEW:]) + _paragraph(rest if undrawn else "", "quiet")
        parts.append(_folded(count(others, "more chart"), content))
    parts += [_folded(table.title or "Figures", _table(table)) for table in explanation.tables]
    if explanation.assumptions:
        rows = tuple((each.name, each.status.capitalize(), each.detail) for each in explanation.assumptions)
        parts.append(
            _folded("Assumptions", _table(FigureTable("", ("Assumption", "Status", "Detail"), rows)))
        )
    if explanation.formulas:
        parts.append(_folded("How this is worked out", _list(explanation.formulas)))
    return "\n".join(parts)


def _folded(title: str, content: str) -> str:
    return f"<details><summary>{escape(title)}</summary>{content}</details>"


def _table(table: FigureTable) -> str:
    head = "".join(f'<th scope="col">{escape(column)}</th>' for column in table.columns)
    rows = []
    for name, *cells in table.rows:
        figures = "".join(f"<td>{escape(cell)}</td>" for cell in cells)
        rows.append(f'<tr><th scope="row">{escape(name)}</th>{figures}</tr>')
    # Quarto would otherwise rebuild the table, and read its cells as Markdown.
    return (
        '<div class="scroll" tabindex="0"><table data-quarto-disable-processing="true">'
        f"<thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table></div>"
        f"{_paragraph(table.note, 'quiet')}"
    )


def _list(items: Iterable[str], style: str = "") -> str:
    entries = "".join(f"<li>{escape(item)}</li>" for item in items)
    return f'<ul class="{style}">{entries}</ul>' if entries else ""


def _paragraph(words: str, style: str = "") -> str:
    if not words:
        return ""
    return f'<p class="{style}">{escape(words)}</p>' if style else f"<p>{escape(words)}</p>"
