import sys
import time
from dataclasses import replace

import mido
import pytest

from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import Tempo, TempoMap
from tests.support import midi_keyboard
from tests.support.editor import until
from tests.support.midi_keyboard import send


@pytest.fixture
def backend():
    before = mido.backend
    yield mido.set_backend
    mido.set_backend(before)


@pytest.fixture
def keyboard(backend):
    backend(midi_keyboard.__name__)


def strike(*keys):
    time.sleep(0.04)
    for key in keys:
        send("note_on", note=key)
    for key in keys:
        send("note_on", note=key, velocity=0)
    until(lambda: True)


def places(desk):
    return [(note.start_tick, note.length_ticks, note.key) for note in desk.notes]


def test_steps_are_a_grid_long_and_the_pedal_rests(keyboard, desk):
    desk.open(Project(tracks=(SingingTrack(notes=(Note(240, 960, 50, "き"),)),)))
    desk.keys("Home", "K")
    strike(60, 61)
    strike(62)
    for value in (70, 127, 0):
        send("control_change", control=64, value=value)
    send("pitchwheel", pitch=100)
    strike(64)
    assert places(desk) == [(0, 240, 60), (240, 240, 62), (480, 240, 50), (720, 240, 64)]
    assert desk.lyrics[1] == "き"
    desk.keys("Ctrl+Z", "K")
    assert places(desk)[-1] == (480, 720, 50)
    assert not midi_keyboard.opened


def test_playing_in_time_is_one_undo_step_within_the_loop(loopback, keyboard, desk):
    slow = Project(tempo_map=TempoMap((Tempo(0, 60),)), tracks=(SingingTrack(),))
    desk.open(replace(slow, loop_ticks=(480, 1920)))
    desk.workspace.settings.update(count_in_bars=0)
    desk.workspace.tools.set_snap(480)
    transport = desk.workspace.transport
    desk.keys("L", "Shift+K")
    for time_s, kind, key in ((0.95, "on", 60), (1.9, "on", 64), (2.0, "off", 60)):
        until(lambda time_s=time_s: time_s <= transport.position_s != 1.0)
        send(f"note_{kind}", note=key)
    until(lambda: not transport.recording)
    assert places(desk) == [(480, 480, 60), (960, 960, 64)]
    assert not midi_keyboard.opened
    desk.keys("Ctrl+Z")
    assert not desk.notes


def test_without_the_driver_or_a_keyboard_the_editor_says_so(backend, desk, monkeypatch):
    monkeypatch.setitem(sys.modules, "rtmidi", None)
    monkeypatch.delitem(sys.modules, "mido.backends.rtmidi", raising=False)
    backend("mido.backends.rtmidi")
    desk.keys("K")
    assert "python-rtmidi" in desk.window.notices.label.text()
    assert not desk.window.guides.step.isChecked()
    backend(midi_keyboard.__name__)
    monkeypatch.setattr(midi_keyboard, "NAMES", midi_keyboard.NAMES[:1])
    desk.keys("Shift+K")
    assert "No MIDI keyboard" in desk.window.notices.label.text()
    assert not desk.workspace.transport.recording
