import re
from pathlib import Path

import pytest
import soundfile

import engine
from tests.support.songs import heard_key, level_db

PAGE = (Path(__file__).parent.parent / "docs" / "api.md").read_text("utf-8")


def test_the_documented_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1], names)
    samples, _ = soundfile.read("spring.wav", dtype="float32")
    assert samples == pytest.approx(names["samples"], abs=1e-4)
    assert heard_key(samples, 1.7, 2.3) == pytest.approx(59, abs=0.3)
    assert level_db(samples, 3.0, 3.6) > -35
    assert engine.read_project(Path("spring.saezuri")) == names["project"]


def test_the_page_lists_exactly_what_is_exported():
    first_cells = re.findall(r"^\| (`.*?) \|", PAGE, re.MULTILINE)
    assert set(re.findall(r"`(\w+)`", " ".join(first_cells))) == set(engine.__all__)
    assert all(getattr(engine, name) for name in engine.__all__)
