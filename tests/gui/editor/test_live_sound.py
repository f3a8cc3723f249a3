import threading
from dataclasses import replace

import numpy as np
import pytest

from engine.audio.mixer import mix
from engine.constants import SAMPLE_RATE
from engine.dsp.trajectories import hz_to_midi
from engine.japanese.text.reading import read_sentences
from engine.project.project import Project, SpeechTrack
from gui.speech.views import SpeechPitchView
from gui.timeline.curve_lane import CurveLane
from gui.timeline.formant_lane import FormantLane
from tests.support.editor import SONG, until
from tests.support.gui import hover, press, release
from tests.support.tones import median_pitch_hz


class FakePlayer:
    """Keeps what the transport's player is asked to sound."""

    def __init__(self, transport, monkeypatch):
        self.held, self.programme = [], None
        for name in ("prepare_to_hold", "hold", "let_go", "play", "change", "song_frame"):
            monkeypatch.setattr(transport._player, name, getattr(self, name))

    def prepare_to_hold(self):
        self.held.clear()

    let_go = prepare_to_hold

    def hold(self, samples, gains):
        self.held.append(samples)

    def play(self, programme, frame=0):
        self.programme = programme

    change = play

    def song_frame(self):
        return 0

    def after_move(self, view, point):
        count = len(self.held)
        hover(view, point)
        until(lambda: len(self.held) > count)
        return self.held[-1]

    def song_midi(self, time_s):
        first, count = round((time_s - 0.1) * SAMPLE_RATE), SAMPLE_RATE // 5
        return midi_of(mix(self.programme.clips(first, first + count), first, count)[:, 0])


def midi_of(samples):
    return hz_to_midi(median_pitch_hz(samples))


@pytest.fixture
def player(desk, monkeypatch):
    desk.workspace.settings.update(hear_drags=True)
    return FakePlayer(desk.workspace.transport, monkeypatch)


def test_a_pitch_drag_is_heard_on_the_device_until_escape(loopback, desk):
    desk.window.menus.hear_drags.trigger()
    own = desk.pitch(2.25)
    desk.keys("4")

    def latest():
        return capture.samples()[-SAMPLE_RATE // 4 :, 0]

    with loopback.capture() as capture:
        press(desk.roll, desk.at(2.25, 59))
        for keys in (2, -3):
            hover(desk.roll, desk.at(2.25, 59 + keys))
            target = own + keys
            until(lambda t=target: latest().all() and abs(midi_of(latest()) - t) < 0.2)
        assert desk.document.project is SONG
        desk.keys("Esc")
        until(lambda: not latest().any())
    release(desk.roll, desk.at(2.25, 56))
    assert desk.document.undo_text is None


def test_turned_off_a_drag_is_silent(desk, player):
    assert desk.window.menus.hear_drags.isChecked()
    desk.window.menus.hear_drags.trigger()
    desk.keys("4")
    press(desk.roll, desk.at(2.25, 59))
    hover(desk.roll, desk.at(2.25, 61))
    assert not desk.workspace.transport._live.active
    assert not desk.workspace.settings.values.hear_drags


def test_the_newest_move_wins_and_none_sounds_after_release(desk, player, monkeypatch):
    renderer, gate, asked = desk.workspace.transport.renderer, threading.Event(), []
    held = renderer.held
    monkeypatch.setattr(renderer, "held", lambda *a: asked.append(a) or (gate.wait() and held(*a)))
    desk.keys("4")
    press(desk.roll, desk.at(2.25, 59))
    for midi in (60, 61, 62, 63):
        hover(desk.roll, desk.at(2.25, midi))
        until(lambda: asked)
    gate.set()
    until(lambda: len(player.held) == 2)
    assert midi_of(player.held[1]) - midi_of(player.held[0]) == pytest.approx(3, abs=0.1)
    gate.clear()
    hover(desk.roll, desk.at(2.25, 57))
    release(desk.roll, desk.at(2.25, 57))
    gate.set()
    until(desk.workspace.transport._live._job.done)
    assert not player.held


def test_loudness_is_heard_as_it_is_drawn(desk, player):
    lanes = desk.panel.lanes.findChildren(CurveLane)
    lane = desk.show_lane(next(each for each in lanes if each.kind.field == "loudness_db"))
    press(lane, (desk.x(2.0), lane.y_of(0.0)))
    level = player.after_move(lane, (desk.x(2.3), lane.y_of(0.0))).std()
    hover(lane, (desk.x(2.29), lane.y_of(-6.0)))
    until(lambda: len(player.held) == 2)
    softer = player.after_move(lane, (desk.x(2.2), lane.y_of(-6.0))).std()
    assert 20 * np.log10(softer / level) == pytest.approx(-6, abs=1.5)


def test_a_formant_is_heard_as_it_is_moved(desk, player):
    lane = desk.show_lane(desk.panel.lanes.findChild(FormantLane))
    phrase = desk.phrase(2.25)
    until(lambda: lane.tracks.result(phrase.rendered))
    means_hz, strengths = (a[phrase.frame_at(2.25)] for a in lane.tracks.result(phrase.rendered))
    from_hz = means_hz[np.argmax(strengths * (means_hz > 900) * (means_hz < 4000))]
    press(lane, (desk.x(2.25), lane.y_of(from_hz)))

    def power_above(ratio):
        samples = player.after_move(lane, (desk.x(2.25), lane.y_of(ratio * from_hz)))
        near = np.abs(np.fft.rfftfreq(len(samples), 1 / SAMPLE_RATE) / from_hz - 1.4) < 0.2
        return np.sum(np.abs(np.fft.rfft(samples))[near] ** 2)

    assert power_above(1.4) > 2 * power_above(0.7)


def test_speech_is_heard_too(desk, player):
    track = SpeechTrack(sentences=tuple(read_sentences("あおい海。")))
    desk.open(Project(tracks=(track,)))
    view = desk.window.findChild(SpeechPitchView)
    until(lambda: view.shown_phrases())
    (phrase,) = view.shown_phrases()
    time_s = phrase.origin_s + phrase.anchors[1].time_s(0.5)
    x, own = view.axis.x(time_s), phrase.pitch[phrase.frame_at(time_s)]
    press(view, (x, view.pitch_axis.y(own)))
    heard = player.after_move(view, (x, view.pitch_axis.y(own + 3)))
    assert midi_of(heard) == pytest.approx(own + 3, abs=0.5)


def test_a_loop_takes_the_drag_and_escape_and_undo_take_it_back(desk, player):
    desk.open(replace(SONG, loop_ticks=(480, 2880)))
    desk.keys("4", "L", "Space")
    own = player.song_midi(2.25)

    def raise_by_two():
        press(desk.roll, desk.at(2.25, 59))
        hover(desk.roll, desk.at(2.25, 61))
        until(lambda: abs(player.song_midi(2.25) - own - 2) < 0.15)
        assert desk.document.undo_text is None
        assert not player.held

    raise_by_two()
    desk.keys("Esc")
    until(lambda: player.song_midi(2.25) == own)
    release(desk.roll, desk.at(2.25, 61))
    raise_by_two()
    release(desk.roll, desk.at(2.25, 61))
    assert player.song_midi(2.25) == pytest.approx(own + 2, abs=0.15), "also until it is rendered"
    desk.settle()
    desk.document.undo()
    desk.settle()
    assert player.song_midi(2.25) == own
