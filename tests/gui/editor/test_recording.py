"""The loopback device is the singer: what the backing plays, the microphone hears."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import correlate

from engine.constants import FRAME_S, FRAME_SAMPLES, SAMPLE_RATE
from engine.dsp.pitch import track_pitch
from engine.japanese.text.reading import read_phrases
from engine.project.project import AudioTrack, Project, SingingTrack, SpeechTrack
from engine.project.sentences import Sentence
from engine.render.export import render_audio
from engine.storage.audio_files import read_audio, write_audio
from tests.support import guides
from tests.support.editor import until
from tests.support.gui import answering, click

PHRASE = range(8)
"""From 0.5 to 3.9 s."""


def with_singer(project, tmp_path, offset_s=0.0):
    write_audio(tmp_path / "singer.wav", guides.sung())
    singer = AudioTrack("singer", str(tmp_path / "singer.wav"), offset_s)
    return replace(project, tracks=(*project.tracks, singer))


def notice(desk):
    notices = desk.window.notices
    return notices.label.text() if notices.isVisible() else ""


def finish(desk):
    until(lambda: not desk.workspace.transport.recording)
    until(lambda: not desk.window.guides.following.step)


def record_unbroken(desk, project, selection):
    """A busy machine may starve the device, which the editor reports."""
    for _ in range(5):
        desk.open(project)
        desk.document.select(selection)
        click(desk.window.transport_bar.widgetForAction(desk.window.guides.record))
        until(lambda: desk.window.guides.bar.meter.level_db > -30)
        finish(desk)
        if "broke off" not in notice(desk):
            return
    pytest.fail("the device never played a whole take")


def cents(samples):
    hz = track_pitch(samples, len(samples) // FRAME_SAMPLES, singing=True)
    return 1200 * np.log2(np.where(hz > 0, hz, np.nan))[: round(4.2 / FRAME_S)]


def test_a_take_is_heard_in_the_voice_in_time_and_is_one_undo_step(loopback, desk, tmp_path):
    late_s, delay_s, lags = 0.05, 0.15, np.arange(-10, 50)
    desk.workspace.settings.update(recording_delay_ms=1000 * delay_s)
    desk.window.guides.bar.as_sung.setChecked(True)
    project = with_singer(guides.score(), tmp_path, late_s + delay_s)
    record_unbroken(desk, project, PHRASE)
    assert desk.workspace.transport.playing

    (take,) = desk.document.track.takes
    piece = guides.sung()[SAMPLE_RATE : 2 * SAMPLE_RATE]
    found_s = correlate(
        read_audio(desk.window.guides.following.file(take)).mono_48k(), piece, "valid"
    )
    found_s = take.offset_s(project.tempo_map) + found_s.argmax() / SAMPLE_RATE
    assert found_s == pytest.approx(1 + late_s, abs=0.02)

    sung = cents(guides.sung())
    voice = cents(render_audio(replace(project, tracks=(desk.document.track,))))
    errors = [np.nanmean(np.minimum(np.abs(voice - np.roll(sung, lag)), 100)) for lag in lags]
    assert lags[np.argmin(errors)] * FRAME_S == pytest.approx(late_s, abs=0.02)
    assert min(errors) < 12
    assert desk.notes[8:] == project.tracks[0].notes[8:]

    desk.keys("Ctrl+Z")
    assert desk.notes == project.tracks[0].notes
    assert len(desk.document.track.takes) == 1


def test_the_loop_punches_in_and_an_empty_stretch_gets_notes(loopback, desk, tmp_path):
    project = Project(tracks=(SingingTrack(),), loop_ticks=(1200, 2640))
    desk.workspace.settings.update(count_in_bars=0)
    desk.workspace.transport.set_looping(True)
    record_unbroken(desk, with_singer(project, tmp_path), ())
    assert [note.key for note in desk.notes] == list(guides.KEYS[2:6])


def test_a_wrong_take_is_kept_and_a_silent_one_is_not(loopback, desk, tmp_path):
    wrong = guides.score(keys=(50, 61, 51, 62, 50, 57, 63, 52, 60, 60, 60, 60, 60))
    desk.workspace.settings.update(count_in_bars=0)
    desk.open(with_singer(wrong, tmp_path))
    desk.document.select(PHRASE)
    desk.keys("Shift+R")
    finish(desk)
    assert notice(desk) == "Take 1: it does not have the melody of these notes"
    assert desk.notes == wrong.tracks[0].notes
    assert desk.window.guides.following.file(desk.document.track.takes[0]).is_file()

    desk.open(wrong)
    desk.keys("Shift+R")
    until(lambda: desk.workspace.transport.position_s > 0.5)
    desk.keys("Space")
    assert "is silent" in notice(desk)
    assert not desk.document.modified


def test_stopping_in_the_count_in_leaves_nothing(loopback, desk):
    desk.document.select([3])
    with loopback.capture() as capture:
        desk.keys("Shift+R")
        until(lambda: capture.sound_s() > 0.6)
        desk.keys("Shift+R")
        clicking = np.abs(capture.sound()[: round(0.6 * SAMPLE_RATE)]) > 0.003
    assert clicking[: SAMPLE_RATE // 20].any()
    assert not clicking[SAMPLE_RATE // 10 : 4 * SAMPLE_RATE // 10].any()
    assert not desk.document.modified
    assert not desk.window.guides.bar.isVisible()


def test_closing_asks_about_the_take_under_way(loopback, desk, tmp_path):
    desk.workspace.settings.update(count_in_bars=0)
    desk.open(with_singer(guides.score(), tmp_path))
    desk.keys("Shift+R")
    until(lambda: desk.workspace.transport.position_s > 1)
    with answering("Cancel"):
        desk.window.close()
    assert len(desk.document.track.takes) == 1


def test_a_sentence_is_said_and_followed(loopback, desk):
    text = "あしたは晴れるでしょう"
    first, plain = (Sentence(each, read_phrases(each)) for each in ("はい", text))
    slow = render_audio(Project(tracks=(SpeechTrack(sentences=(replace(plain, speed=0.7),)),)))
    desk.open(Project(tracks=(SpeechTrack(sentences=(first, plain)),)))
    desk.document.select([1])
    transport, controls = desk.workspace.transport, desk.window.guides

    def length_s():
        desk.settle()
        anchors = transport.phrase(0, 1).rendered.performance.anchors
        return anchors[-1].end_s - anchors[0].start_s

    before_s = length_s()
    desk.keys("Shift+R")
    until(lambda: text in controls.bar.stage.full_text)
    loopback.speak(np.pad(slow, (0, SAMPLE_RATE // 2)))
    desk.keys("Space")
    finish(desk)
    assert length_s() == pytest.approx(before_s / 0.7, rel=0.1)
    assert desk.document.track.sentences[0] == first

    take, sound = controls.takes.current, transport.phrase(0, 1)
    drawn = controls.following.pitch(take) + take.shift_semitones
    times_s = sound.placement.origin_s + sound.rendered.performance.times_s
    frames = np.round((times_s - controls.takes.offset_s(take)) / FRAME_S).astype(int)
    gaps = drawn.take(frames, mode="clip") - sound.rendered.edited_pitch_midi
    assert np.nanmedian(np.abs(gaps)) < 0.4


def test_the_delay_is_measured(loopback, desk):
    def measure(dialog):
        dialog.delay.setValue(500)
        dialog.measure.click()
        until(dialog.measure.isEnabled)
        dialog.accept()

    with answering(measure):
        desk.window.guides.menu_groups[-1][0].trigger()
    assert abs(desk.workspace.settings.values.recording_delay_ms) < 100


def test_without_a_microphone_nothing_starts(loopback, desk):
    loopback.close()
    desk.keys("Shift+R")
    finish(desk)
    assert "No microphone" in notice(desk)
    assert not desk.window.guides.record.isChecked()
