import io
import sys
import threading

from simval_site.commands import progress


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.written = threading.Event()

    def isatty(self):
        return True

    def flush(self):
        self.written.set()


def test_long_work_shows_its_stage_on_a_terminal_and_then_wipes_it(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    progress.announce("Reading runs.csv")
    with progress.progress_line():
        assert terminal.written.wait(30)
    *shown, wiped, after = terminal.getvalue().split("\r")
    assert shown[1].startswith("Reading runs.csv... ") and wiped.isspace() and after == ""


def test_short_work_and_pipes_show_nothing(monkeypatch):
    for stream, quiet in (Terminal(), 60), (io.StringIO(), 0):
        monkeypatch.setattr(sys, "stderr", stream)
        monkeypatch.setattr(progress, "QUIET_SECONDS", quiet)
        with progress.progress_line():
            threading.Event().wait(0.05)
        assert stream.getvalue() == ""
