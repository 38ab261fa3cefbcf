"""Whoever holds a link is let in, so no link may reach a log."""

import logging
import re

_AFTER_A_DOOR = re.compile(r"(/(?:judge|line-up|review|join|setup|reset/[^/\s]+)/)[\w-]+")
# A token by itself, as a database quotes it in an error, or in an address that was mangled on its way.
_TOKEN = re.compile(r"[0-9a-f]{32,}")


class WithoutLinks(logging.Formatter):
    """Works on the finished text, so that tracebacks are covered too."""

    def format(self, record: logging.LogRecord) -> str:
        return _TOKEN.sub("[hidden]", _AFTER_A_DOOR.sub(r"\1[hidden]", super().format(record)))
