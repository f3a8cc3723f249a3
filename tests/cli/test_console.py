import io
import sys

import pytest

from cli.console import prepare_streams


@pytest.mark.parametrize(
    ("code_page", "expected"),
    [
        ("cp932", "ミク\\u2661".encode("cp932")),
        ("cp1252", "ミク♡".encode()),
        ("ascii", "ミク♡".encode()),
        ("utf-8", "ミク♡".encode()),
    ],
)
def test_any_name_can_be_piped(monkeypatch, code_page, expected):
    pipe = io.BytesIO()
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(pipe, code_page))
    monkeypatch.setattr(sys, "stderr", None)
    prepare_streams()
    print("ミク♡", "\udc83", end="", flush=True)
    assert pipe.getvalue() == expected + b" \\udc83"
    with sys.stderr:
        assert sys.stderr.write("ミク♡") == 3
