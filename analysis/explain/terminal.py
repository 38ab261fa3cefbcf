"""An explanation as text for the terminal."""

import textwrap

from analysis.explain.explanation import Explanation, FigureTable

WIDTH = 100


def explanation_text(explanation: Explanation) -> str:
    """Lays an explanation out as the commands do.

    Args:
        explanation: From any of the `explain_` functions.

    Returns:
        Plain text, 100 characters wide.

    Example:
        >>> waits = [2.79, 1.12, 2.24, 3.45, 3.13, 2.38]
        >>> explanation = simval.explain_comparison(simval.compare_one_sample(waits, 4.3), label="Wait")
        >>> explanation.verdict in simval.explanation_text(explanation)
        True
    """
    parts = [f"{explanation.title}\n{explanation.verdict}", textwrap.fill(explanation.sentence, WIDTH)]
    parts += [hanging(f"! {caution}") for caution in explanation.cautions]
    parts += [table_text(table) for table in explanation.tables]
    if explanation.assumptions:
        lines = (hanging(f"- {a.name} ({a.status}): {a.detail}") for a in explanation.assumptions)
        parts.append("\n".join(["Assumptions", *lines]))
    if explanation.formulas:
        parts.append("\n".join(["Method", *(hanging(f"- {line}") for line in explanation.formulas)]))
    return "\n\n".join(parts)


def table_text(table: FigureTable) -> str:
    rows = [table.columns, *table.rows]
    widths = [max(len(cell) for cell in column) for column in zip(*rows, strict=True)]
    lines = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return "\n".join(filter(None, [table.title, *lines, textwrap.fill(table.note, WIDTH)]))


def hanging(text: str) -> str:
    return textwrap.fill(text, WIDTH, subsequent_indent="  ")
