import itertools
import json
import os
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import soundfile

from engine.adapt.prompts import PROMPTS
from engine.errors import SaezuriError
from engine.studio.history import Ruling
from engine.studio.session import delete_session, list_sessions, new_session, open_session

SAMPLES = np.sin(np.arange(4800) / 10) / 4


def accept(session):
    session.history.settle(Ruling(session.history.retakes.versions()[0], None, replaces=True))


def contents(session):
    return {path.name: path.read_bytes() for path in session.corpus.iterdir()}


def test_every_change_is_undone_and_redone_after_reopening():
    session, states = new_session("pjs"), [{}]
    for change in (
        lambda: session.record(PROMPTS[0], SAMPLES),
        lambda: (session.record(PROMPTS[0], SAMPLES / 2), accept(session)),
        lambda: session.remove("prompt01"),
        lambda: session.record(PROMPTS[0], SAMPLES / 3),
    ):
        change()
        states.append(contents(session))
    session.record(PROMPTS[0], SAMPLES / 4)
    states.append(states[-1])  # it waits for its verdict
    history = open_session(session.folder).history
    for state in states[-2::-1]:
        assert history.undo() == "prompt01" and contents(session) == state
    assert not history.can_undo
    for state in states[1:]:
        assert history.redo() == "prompt01" and contents(session) == state
    assert not history.can_redo and len(history.retakes.versions()) == 1


def test_a_crash_at_any_write_of_a_retake_keeps_the_earlier_take(monkeypatch):
    real = os.replace
    for writes in itertools.count():
        session, left = new_session("pjs"), iter(range(writes))
        session.record(PROMPTS[0], SAMPLES)
        before = contents(session)
        with monkeypatch.context() as patch:
            patch.setattr(os, "replace", lambda *paths, left=left: (next(left), real(*paths)))
            try:
                session.record(PROMPTS[0], SAMPLES / 2)
                accept(session)
                break
            except (StopIteration, RuntimeError):
                pass
        while contents(session) != before:
            assert session.history.undo()
    assert writes > 5


def test_a_session_exists_once_it_has_a_take_and_can_be_reopened():
    session = new_session("mei")
    assert session.takes() == list_sessions() == ()
    session.record(PROMPTS[2], SAMPLES)
    replace(session, name="私 <b>", strength=0.5).save()
    (again,) = list_sessions()
    assert (again.base, again.name, again.strength) == ("mei", "私 <b>", 0.5)
    (item,) = again.takes()
    assert (item.name, item.text.read_text("utf-8").strip()) == ("prompt03", PROMPTS[2].text)
    delete_session(again)
    assert list_sessions() == ()


def test_a_retake_replaces_a_dropped_file_of_another_format(tmp_path):
    soundfile.write(tmp_path / "a.flac", SAMPLES, 16000)
    session = new_session("pjs")
    session.record(PROMPTS[0], SAMPLES)
    session.add_file(tmp_path / "a.flac", PROMPTS[0])
    accept(session)
    assert [item.audio.name for item in session.takes()] == ["prompt01.flac"]
    session.record(PROMPTS[0], SAMPLES)
    accept(session)
    assert sorted(path.name for path in session.corpus.iterdir()) == [
        "prompt01.txt",
        "prompt01.wav",
    ]
    session.remove("prompt01")
    assert session.takes() == ()


def test_a_damaged_file_does_not_replace_a_take(tmp_path):
    (tmp_path / "bad.mp3").write_bytes(b"not sound")
    session = new_session("pjs")
    session.record(PROMPTS[0], SAMPLES)
    with pytest.raises(SaezuriError, match=r"bad\.mp3"):
        session.add_file(tmp_path / "bad.mp3", PROMPTS[0])
    assert [item.audio.name for item in session.takes()] == ["prompt01.wav"]


def test_a_dropped_file_brings_its_text_and_overwrites_nothing(tmp_path):
    soundfile.write(tmp_path / "声 1.wav", SAMPLES, 16000)
    session = new_session("pjs")
    session.add_file(tmp_path / "声 1.wav")
    (tmp_path / "声 1.txt").write_text("こえ", "utf-8")
    session.add_file(tmp_path / "声 1.wav")
    assert {item.name: bool(item.text) for item in session.takes()} == {
        "file-声 1": False,
        "file-声 1-2": True,
    }


def test_a_version_1_session_opens():
    session = open_session(Path(__file__).parent.parent / "data" / "version-1-studio")
    assert (session.base, session.name, session.strength) == ("mei", "ことり", 0.8)


def test_a_newer_session_is_reported_and_the_others_are_listed():
    good, newer, warnings = new_session("pjs"), new_session("pjs"), []
    good.save()
    newer.save()
    path = newer.folder / "session.json"
    path.write_text(json.dumps({**json.loads(path.read_text()), "version": 2}))
    assert list_sessions(warnings.append) == (good,)
    assert "newer Saezuri" in warnings[0]
