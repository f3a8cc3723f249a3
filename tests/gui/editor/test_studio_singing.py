import threading
from dataclasses import replace

import numpy as np
import pytest
import soundfile

from engine.constants import SAMPLE_RATE
from engine.storage.audio_files import read_audio
from engine.storage.project_file import read_project
from engine.studio.protocol import PreviewKind
from engine.studio.session import new_session
from engine.studio.tunes import TUNES
from tests.support.editor import until
from tests.support.gui import answering, click, keys
from tests.support.studio import click_row, click_tab, drop, finish_work, timbre
from tests.support.takes import sung_take


@pytest.fixture
def studio(open_studio):
    new_session("pjs").save()
    studio = open_studio()
    click_tab(studio, 1)
    return studio


def shorten(studio, notes):
    """A take lasts as long as its tune."""
    panel = studio.page.booth.tune
    panel.show_tune(replace(panel.view.tune, notes=panel.view.tune.notes[:notes]))
    until(lambda: studio.page.booth.microphone.listening)
    return panel.view.tune


def test_the_tunes_have_a_tab_a_key_and_a_moving_display(studio, loopback):
    studio.model.cancel()
    page, panel = studio.page, studio.page.booth.tune
    assert page.kinds.bar.tabText(1) == "Sing 0/6" and not page.kinds.bar.isTabVisible(2)
    assert "sing it" in page.status.text.text() and "aloud" not in page.status.text.text()
    for tune in TUNES:
        click_row(studio, tune.name)
        assert panel.isVisible() and panel.view.tune == tune
    panel.key.setFocus()
    keys(studio, "Home")
    assert panel.view.tune == TUNES[-1].around(69)
    studio.model.middle_key = 68
    click_row(studio, TUNES[0].name)
    assert panel.view.tune.middle_key == 69 and panel.key.currentText() == "Your range"

    with loopback.capture() as capture:
        click(panel.listen)
        until(lambda: capture.sound_s() > 0.2)
        x = panel.view.point(3, 0).x()
        studio.model.changed.emit()
        until(lambda: panel.view.point(3, 0).x() < x - 10)
        assert panel.listen.text() == "Stop" and panel.view.now_s > 0.5
        click_tab(studio, 0)
        until(lambda: not capture.samples()[-4800:].any(), patience_s=5)
    assert panel.view.now_s is None and "aloud" in page.status.text.text()


def test_a_guide_tone_from_loudspeakers_is_stopped_and_not_learnt(studio):
    booth = studio.page.booth
    studio.model.cancel()
    tune = shorten(studio, 2)
    keys(studio, "Space")
    until(lambda: booth.recording is None)
    assert "headphones" in studio.page.status.text.text() and not booth.tune.guide.isChecked()
    assert np.abs(read_audio(studio.model.takes[tune.name].audio).samples).max() < 1e-3


def test_a_tune_is_sung_with_headphones_an_octave_up_and_is_learnt(studio, loopback, monkeypatch):
    model, booth, view = studio.model, studio.page.booth, studio.page.booth.tune.view
    finish_work(studio)
    tune = shorten(studio, 5)
    song = sung_take(tune.around(tune.middle_key + 12))
    loopback.control("load-module", "module-null-sink", "sink_name=headphones")
    monkeypatch.setenv("PULSE_SINK", "headphones")
    click(booth.tune.listen)
    until(loopback.is_in_use)
    keys(studio, "Space")
    until(lambda: (view.now_s or 0) > 0.05)
    speaker = threading.Thread(target=loopback.speak, args=(np.pad(song, (0, SAMPLE_RATE)),))
    speaker.start()
    until(lambda: len(view.sung) > 20)
    assert np.median([key for _, key in view.sung]) == pytest.approx(tune.middle_key + 2, abs=3)
    until(lambda: booth.recording is None)
    speaker.join()
    finish_work(studio)
    assert booth.tune.guide.isChecked() and model.reports[tune.name].used
    assert read_project(model.takes[tune.name].score).tracks[0].notes == tune.notes
    assert view.tune.name == TUNES[1].name and view.tune.middle_key == tune.middle_key + 12
    before, after = (timbre(model.previews[PreviewKind(True, each)]) for each in (False, True))
    assert np.linalg.norm(after - timbre(song)) < np.linalg.norm(before - timbre(song))


def test_sung_files_are_dropped_retaken_deleted_and_restored(studio, tmp_path):
    model, page = studio.model, studio.page
    song = sung_take(TUNES[0].around(66))[: 10 * SAMPLE_RATE]

    def drop_file(name, samples):
        soundfile.write(tmp_path / name, samples, SAMPLE_RATE)
        drop(page, tmp_path / name)
        until(lambda: model.job and model.takes)
        finish_work(studio)

    def stored():
        return {path.name: path.read_bytes() for path in model.session.corpus.iterdir()}

    drop_file("tune01.wav", song)
    first = stored()
    assert sorted(first) == ["tune01.saezuri", "tune01.wav"]
    assert page.kinds.bar.tabText(1) == "Sing 1/6" and page.takes.current_name() == "tune02"
    drop_file("tune01.flac", song[: 2 * SAMPLE_RATE])
    assert "Off the tune" in page.status.text.text() and stored() == first
    click_row(studio, "tune01")
    with answering("This tune"):
        drop_file("again.flac", song / 2)
    assert np.abs(read_audio(model.takes["tune01"].audio).samples).max() < 0.6 * np.abs(song).max()
    click_row(studio, "tune01")
    click(page.booth.card.delete)
    assert stored() == {}
    keys(studio, "Ctrl+Z", "Ctrl+Z")
    assert stored() == first

    finish_work(studio)
    with answering("Something else"):
        drop_file("song.wav", song[: 4 * SAMPLE_RATE])
    assert page.kinds.bar.currentIndex() == 2 and page.booth.card.verdict.text() == "Good"
    assert model.closeness, "which takes two of a kind, so it was heard as a song"
