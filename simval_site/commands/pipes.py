"""Text for a pipe on Windows, where PowerShell takes UTF-8 for an old code page and prints `√` as `ΓêÜ`.

Writing in that code page would lose letters and trip up programs that expect UTF-8. ASCII suits both.
"""

import os
import stat
import sys

UTF_8, NO_CONSOLE = 65001, 0
SPELLED_OUT = str.maketrans(
    {
        **{"‘": "'", "’": "'", "“": '"', "”": '"', "–": "-", "—": "-", "−": "-", "…": "...", "•": "*"},
        **{"√": "sqrt", "±": "+/-", "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "×": "x", "÷": "/", "·": "*"},
        **{"²": "^2", "→": "->", "∞": "infinity", "Σ": "sum", "χ": "chi", "\N{NO-BREAK SPACE}": " "},
        **{"α": "alpha", "β": "beta", "δ": "delta", "λ": "lambda", "μ": "mu", "ρ": "rho", "σ": "sigma"},
    }
)


def for_stdout(prose: str) -> str:
    return prose.translate(SPELLED_OUT) if _is_misread() else prose


def _is_misread() -> bool:
    if sys.platform == "win32":
        try:
            is_pipe = stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
        except (OSError, ValueError):  # not a real file
            return False
        import ctypes

        return is_pipe and ctypes.windll.kernel32.GetConsoleOutputCP() not in (UTF_8, NO_CONSOLE)
    return False
