import threading
from dataclasses import replace

import numpy as np
import pytest
import soundfile

from engine.constants import SAMPLE_RATE
from engine.project.notes import Note
from engine.project.project import AudioTrack, Mix, Project, SingingTrack
from engine.project.tempo import Meter, Tempo, TempoMap
from engine.render.export import export_audio
from engine.render.renderer import Renderer
from gui.transport import priority
from gui.transport.device_box import DeviceBox
from gui.transport.metronome import clicks
from gui.transport.transport import Transport
from tests.support.loopback import PATIENCE_MS
from tests.support.tones import median_pitch_hz, tone


class GatedRenderer(Renderer):
    """Renders only while `gate` is set, and remembers what it was asked for."""

    def __init__(self):
        super().__init__()
        self.gate, self.asked = threading.Event(), []
        self.gate.set()

    def render(self, phrase):
        self.asked.append(phrase)
        self.gate.wait()
        return super().render(phrase)


@pytest.fixture
def transport(qapp):
    transport = Transport(GatedRenderer())
    yield transport
    transport.close()
    transport.renderer.gate.set()


@pytest.fixture
def until(qtbot):
    return lambda condition: qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)


def song(*keys):
    """One phrase of one note every four seconds."""
    notes = tuple(Note(480 + 3840 * index, 480, key) for index, key in enumerate(keys))
    return Project(tracks=(SingingTrack(notes=notes),))


def test_the_playhead_comes_first_and_a_newer_edit_drops_older_work(transport, until):
    renderer = transport.renderer
    renderer.gate.clear()
    transport.seek(12.7)
    transport.set_project(song(50, 51, 52, 53, 54))
    until(lambda: renderer.asked)
    transport.set_project(song(60, 51, 52, 53, 54))
    transport.set_project(song(61, 51, 52, 53, 54))
    renderer.gate.set()
    until(transport.is_idle)
    phrases = [state.placement.phrase for state in transport.phrases()]
    assert renderer.asked == [phrases[index] for index in (3, 0, 4, 2, 1)]


def test_an_edit_is_rendered_before_the_song_is_ranked(transport, until, monkeypatch):
    transport.set_project(song(50, 51, 52))
    until(transport.is_idle)
    asked = transport.renderer.asked = []
    monkeypatch.setattr(
        "gui.transport.render_queue.wanted", lambda *a: asked.append("rank") or priority.wanted(*a)
    )
    transport.set_project(song(50, 51, 60))
    until(transport.is_idle)
    assert asked == [transport.phrases()[2].placement.phrase, "rank"]


def test_an_edited_phrase_keeps_its_old_sound_until_the_new_one_is_ready(transport, until):
    transport.set_project(song(50, 52))
    until(transport.is_idle)
    before = transport.phrases()
    transport.renderer.gate.clear()
    transport.set_project(song(50, 55))
    transport.set_project(song(50, 57))
    untouched, edited = transport.phrases()
    assert untouched.rendered is before[0].rendered
    assert edited.pending
    assert edited.previous.rendered is before[1].rendered


def test_playback_waits_for_an_edit_only_before_it_has_begun(transport, until):
    transport.set_project(song(60))
    until(transport.is_idle)
    transport.renderer.gate.clear()
    transport.set_project(song(62))
    assert not transport._song.is_ready(0, SAMPLE_RATE, under_way=False)
    assert transport._song.is_ready(0, SAMPLE_RATE, under_way=True)
    transport.set_project(song(62, 64))
    assert not transport._song.is_ready(4 * SAMPLE_RATE, 5 * SAMPLE_RATE, under_way=True)


def test_an_edit_waits_for_what_playback_is_about_to_need(transport, until, monkeypatch):
    renderer = transport.renderer
    renderer.gate.clear()
    transport.set_project(song(50, 51, 52, 53))
    until(lambda: renderer.asked)
    transport.seek(2.0)
    monkeypatch.setattr(Transport, "playing", True)
    transport.set_project(song(50, 51, 52, 60))
    renderer.gate.set()
    until(transport.is_idle)
    assert [phrase.part.syllables[0].key for phrase in renderer.asked[1:3]] == [51, 60]


def test_a_failed_phrase_says_why_and_the_others_still_sound(transport, until):
    track = song(50).tracks[0]
    transport.set_project(Project(tracks=(replace(track, voice="nobody"), track)))
    until(transport.is_idle)
    assert "nobody" in transport.phrases(0)[0].error
    assert transport.phrases(1)[0].rendered.samples.any()


def test_only_a_budget_is_kept_around_the_playhead_and_the_view(transport, until, monkeypatch):
    def ready():
        until(transport.is_idle)
        return [index for index, state in enumerate(transport.phrases()) if state.rendered]

    project = song(*range(48, 60))
    placement = transport.renderer.plan(project)[1]
    monkeypatch.setattr(priority, "BUDGET_S", 3.5 * (placement.end_s - placement.start_s))
    transport.set_project(project)
    assert ready() == [0, 1, 2]
    transport.set_view(40, 42)
    assert ready() == [0, 1, 10]


def test_what_is_played_is_what_is_exported(transport, until, loopback, tmp_path):
    soundfile.write(tmp_path / "band.flac", tone(330, 0.8, 0.1, rate=22_050), 22_050)
    voice = replace(song(55).tracks[0], mix=Mix(volume_db=-3, pan=0.5))
    muted = replace(song(62).tracks[0], mix=Mix(mute=True))
    band = AudioTrack("Band", str(tmp_path / "band.flac"), offset_s=0.1, mix=Mix(pan=-1))
    project = Project(tracks=(voice, muted, band))
    export_audio(project, tmp_path / "mix.wav", Renderer())
    exported = soundfile.read(tmp_path / "mix.wav")[0]
    transport.set_project(project)
    with loopback.capture() as capture:
        transport.play()
        until(lambda: not transport.playing)
        finished_at = len(capture.samples())
        until(lambda: len(capture.samples()) > finished_at + SAMPLE_RATE / 4)
        heard = capture.samples()
    # A dropout on a busy machine adds silence, which leaves the energy as it is.
    np.testing.assert_allclose((heard**2).sum(axis=0), (exported**2).sum(axis=0), rtol=0.05)
    assert transport.position_s == 0
    assert transport.backing(band).length_s == pytest.approx(0.8)


def test_an_edit_is_heard_on_the_next_pass_of_a_loop(transport, until, loopback):
    def last_pass_hz():
        return median_pitch_hz(capture.sound()[-SAMPLE_RATE:])

    transport.set_project(replace(song(57), loop_ticks=(360, 1080)))
    transport.set_looping(True)
    with loopback.capture() as capture:
        transport.play()
        until(lambda: capture.sound_s() > 1)
        assert last_pass_hz() == pytest.approx(220, rel=0.03)
        transport.set_project(replace(song(52), loop_ticks=(360, 1080)))
        until(lambda: last_pass_hz() == pytest.approx(165, rel=0.03))
    assert transport.playing
    assert 0.375 <= transport.position_s <= 1.125


def test_a_note_is_auditioned_at_its_pitch(transport, until, loopback):
    transport.set_project(song())
    with loopback.capture() as capture:
        transport.audition(0, Note(9600, 9600, 57, "あ"))
        until(lambda: capture.sound_s() > 0.6)
        assert median_pitch_hz(capture.sound()) == pytest.approx(220, rel=0.03)


def test_without_a_device_it_says_so_and_still_renders(transport, until, loopback, qtbot):
    notices = []
    transport.output_problem.connect(notices.append)
    loopback.close()
    transport.set_project(song(57))
    transport.play()
    until(lambda: notices and transport.is_idle())
    assert notices[0].startswith("No sound output")
    assert not transport.playing
    assert transport.phrases()[0].rendered
    box = DeviceBox("output", "Headset")
    qtbot.addWidget(box)
    until(lambda: box.currentText() == "Headset (not connected)")
    assert box.device == "Headset"


def test_a_backing_file_that_cannot_be_read_is_named(transport, qtbot, tmp_path):
    track = AudioTrack("Band", str(tmp_path / "gone.wav"))
    with qtbot.waitSignal(transport.backing_changed, timeout=PATIENCE_MS):
        transport.set_project(Project(tracks=(track,)))
    assert "gone.wav" in transport.backing(track).error
    assert not transport.backing(track).peaks(0, 1, 10)[1].any()


def test_the_metronome_follows_tempo_and_meter():
    tempo_map = TempoMap((Tempo(0, 120), Tempo(960, 60)), (Meter(0, 2, 4), Meter(960, 3, 8)))
    found = list(clicks(tempo_map, 0.4, 2.9))
    assert [clip.start_frame / SAMPLE_RATE for clip in found] == [0.5, 1, 1.5, 2, 2.5]
    assert [clip.samples is found[1].samples for clip in found] == [False, True, False, False, True]
