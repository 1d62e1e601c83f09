import io
import sys

import pytest

from escapement import progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize("stream", [Terminal(), io.StringIO()], ids=["terminal", "log"])
def test_a_terminal_gets_a_bar_and_a_log_gets_lines(monkeypatch, stream):
    monkeypatch.setattr(sys, "__stderr__", stream)
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0)
    monkeypatch.setattr(progress, "LINE_SECONDS", 0)
    lines = []
    assert list(progress.counting("ab", "Drawing", "stock", lines.append)) == ["a", "b"]
    with progress.stages("big.csv", ["reading", "checking"], is_shown=True) as next_stage:
        next_stage()
    if stream.isatty():
        assert "0/2" in stream.getvalue() and "big.csv, reading" in stream.getvalue() and not lines
    else:
        assert (stream.getvalue(), lines) == ("", ["Drawing: 1 of 2 stocks done."])
