import re
import threading
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import soundfile
from PySide6.QtWidgets import QApplication, QLabel

from engine.adapt.prompts import PROMPTS
from engine.constants import SAMPLE_RATE
from engine.corpus.verdict import Verdict
from engine.japanese.text.reading import read_phrases, read_sentences
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack, SpeechTrack
from engine.project.sentences import Sentence
from engine.render.export import render_audio
from engine.storage.audio_files import read_audio
from engine.studio.protocol import PreviewKind
from engine.studio.session import list_sessions, new_session
from engine.voices.library import list_voices, load_voice
from engine.voices.units.inventory_file import read_units
from tests.support.editor import until
from tests.support.gui import answering, click, keys, show
from tests.support.sidebar import add_and_close
from tests.support.studio import click_row, click_tab, drop, finish_work, timbre
from tests.support.tones import median_pitch_hz, tone


def reading_by_mei(prompt):
    sentence = Sentence(prompt.text, read_phrases(prompt.text), "mei")
    return 0.7 * render_audio(Project(tracks=(SpeechTrack(sentences=(sentence,)),)))


def record(studio, loopback, samples):
    until(lambda: studio.page.booth.microphone.listening)
    keys(studio, "Space")
    speaker = threading.Thread(target=loopback.speak, args=(np.pad(samples, SAMPLE_RATE // 3),))
    speaker.start()
    until(lambda: studio.page.booth.microphone.meter.level_db > -30)
    until(lambda: not speaker.is_alive())
    keys(studio, "Space")


def test_a_voice_recorded_through_the_loopback_sings(open_studio, loopback, desk, tmp_path):
    studio, readings = open_studio(), [reading_by_mei(prompt) for prompt in PROMPTS[:2]]
    model, result = studio.model, studio.page.result
    bases = studio.page.sessions.bases
    assert bases.currentText() == "Automatic"
    record(studio, loopback, readings[0])
    assert studio.page.booth.prompt.text.text().replace("\n", "") == PROMPTS[1].text
    soundfile.write(tmp_path / "second.flac", readings[1], SAMPLE_RATE)
    with answering("This sentence"):
        drop(studio.page, tmp_path / "second.flac")
        until(lambda: len(model.takes) == 2)
    finish_work(studio)
    assert [report.used for report in model.reports.values()] == [True, True]
    assert studio.page.booth.card.verdict.text() == "Good"
    assert 0.5 < model.coverage.share < 1
    assert result.closer.isVisible() and f"{model.closeness.share:.0%}" in result.closer.text()
    assert bases.currentText() == "Automatic (nit)"
    model.configure(base="pjs")
    finish_work(studio)
    with loopback.capture() as capture:
        click(result.previews[PreviewKind(sung=False, adapted=True)])
        until(lambda: capture.sound_s() > 0.2)

    studio.units_built.connect(desk.window.sidebar.sound.take_units)
    click(result.units)
    finish_work(studio)
    assert read_units(Path(desk.document.track.sound.units)) and desk.document.track.voice == "pjs"
    result.name.setText("<b>私の声")
    click(result.save)
    finish_work(studio)
    assert desk.document.track.voice == "<b>私の声", "saved after its units"
    desk.open(Project(tracks=(SpeechTrack(sentences=tuple(read_sentences("あ。"))),)))
    click(result.units)
    finish_work(studio)
    assert desk.document.track.sentences[0].voice == "<b>私の声", "saved before its units"
    desk.document.undo()
    assert not desk.document.modified
    assert load_voice("pjs").credit in load_voice("<b>私の声").credit

    # The prompt's own morae, so that the timbres differ by voice and not by vowel.
    morae = [mora for phrase in read_phrases(PROMPTS[0].text) for mora in phrase.morae]
    notes = tuple(Note(480 + 160 * at, 160, 62, mora.kana) for at, mora in enumerate(morae))
    desk.open(Project(tracks=(SingingTrack(notes=notes),)))
    before = desk.audio()
    desk.document.commit_track("", replace(desk.document.track, voice="<b>私の声"))
    after, target = desk.audio(), timbre(readings[0])
    assert median_pitch_hz(after) == pytest.approx(293.7, rel=0.02)
    assert np.linalg.norm(timbre(after) - target) < 0.8 * np.linalg.norm(timbre(before) - target)


def test_takes_outlive_a_cancel_and_the_window(open_studio, loopback):
    studio = open_studio()
    record(studio, loopback, tone(220, 0.3))
    click(studio.page.status.cancel)
    assert studio.model.job is None
    assert studio.page.booth.card.verdict.text() == "Not checked"
    saved = studio.model.takes["prompt01"].audio.read_bytes()
    click(studio.page.booth.card.retake)
    assert studio.page.booth.recording == PROMPTS[0]
    keys(studio, "Esc")
    assert studio.isVisible()
    studio.reject()

    again = open_studio()
    assert again.model.takes["prompt01"].audio.read_bytes() == saved
    assert again.page.takes.current_name() == "prompt02"
    finish_work(again)
    assert again.model.reports["prompt01"].verdict is not Verdict.GOOD
    assert not again.page.result.save.isEnabled()
    with answering("Delete"):
        again.page.sessions.delete.click()
    assert not list_sessions() and not again.model.takes


def test_a_take_that_is_left_out_is_offered_again(open_studio, loopback):
    studio = open_studio()
    record(studio, loopback, tone(220, 0.3))
    assert studio.page.takes.current_name() == "prompt02"
    until(lambda: studio.model.reports)
    keys(studio, "Space")
    assert studio.page.booth.recording == PROMPTS[0]
    keys(studio, "Esc")


@pytest.fixture
def good_take():
    session = new_session("pjs")
    session.record(PROMPTS[0], reading_by_mei(PROMPTS[0]))
    return session.takes()[0].audio


def record_silence(studio):
    microphone = studio.page.booth.microphone
    until(lambda: microphone.listening)
    keys(studio, "R")
    until(lambda: len(microphone.recorder.recorded()) > SAMPLE_RATE // 2)


def test_a_good_take_outlives_space_silence_and_a_lost_device(open_studio, loopback, good_take):
    studio, good = open_studio(), good_take.read_bytes()
    click_row(studio, "prompt01")
    with loopback.capture() as capture:
        keys(studio, "Space", "Space")
        assert studio.page.booth.recording is None
        until(lambda: capture.sound_s() > 0.2)
    record_silence(studio)
    keys(studio, "Space")
    studio.reject()
    assert studio.model.waiting and good_take.read_bytes() == good

    studio = open_studio()
    until(lambda: not studio.model.waiting, patience_s=240)
    assert "the earlier take stays" in studio.page.status.text.text()
    studio.model.cancel()
    click_row(studio, "prompt01")
    record_silence(studio)
    loopback.close()
    until(lambda: studio.page.booth.recording is None)
    assert "cut off" in studio.page.status.text.text()
    assert not studio.model.waiting and good_take.read_bytes() == good


def test_a_retake_and_a_deletion_are_undone(open_studio, good_take, tmp_path):
    studio, good = open_studio(), good_take.read_bytes()
    soundfile.write(tmp_path / "prompt01.wav", 0.8 * reading_by_mei(PROMPTS[0]), SAMPLE_RATE)
    drop(studio.page, tmp_path / "prompt01.wav")
    until(lambda: good_take.read_bytes() != good, patience_s=240)
    keys(studio, "Ctrl+Z")
    assert good_take.read_bytes() == good
    click(studio.page.booth.card.delete)
    assert not studio.model.takes
    click(studio.page.history.undo)
    assert good_take.read_bytes() == good
    keys(studio, "Ctrl+Shift+Z")
    assert not good_take.exists()


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_studio_fits_a_doubled_full_hd_screen(open_studio, request, language):
    if language == "ja":
        request.getfixturevalue("japanese")
    studio = open_studio()
    studio.model.cancel()
    show(studio, (940, 460))
    assert studio.size().toTuple() == (940, 460)
    for tab in (0, 1):
        click_tab(studio, tab)
        QApplication.processEvents()
        assert not studio.page.booth.parent().parent().horizontalScrollBar().isVisible()
        for button in (
            studio.page.result.save,
            studio.page.booth.card.delete,
            studio.page.history.undo,
        ):
            until(lambda b=button: b.visibleRegion().boundingRect() == b.rect(), patience_s=5)


def test_without_a_microphone_it_says_so_and_names_a_bad_file(open_studio, loopback, tmp_path):
    loopback.close()
    studio = open_studio()
    studio.model.cancel()
    until(lambda: studio.page.booth.microphone.note.text().startswith("No microphone"))
    soundfile.write(tmp_path / "good.wav", tone(220, 1), SAMPLE_RATE)
    (tmp_path / "bad.wav").write_text("not audio")
    messages = []
    with answering(lambda box: (messages.append(box.text()), box.accept())):
        studio.page.add_files([tmp_path])
    assert "bad.wav" in messages[0]
    assert list(studio.model.takes) == ["file-good"]
    assert studio.page.takes.current_name() == "file-good"


def test_voices_are_exported_imported_and_deleted(open_studio, choose_path, tmp_path):
    studio = open_studio()
    studio.model.cancel()
    library, changes = studio.library, []
    studio.voices_changed.connect(lambda: changes.append([v.name for v in list_voices()][-1]))
    click(studio.tabs, studio.tabs.tabRect(1).center().toTuple())
    assert studio.page.booth.microphone.recorder is None
    assert not library.delete.isEnabled()
    choose_path(tmp_path / "copy.voice")
    click(library.export)
    with answering(add_and_close):  # it has a built-in voice's name, so it gets another
        library.import_voice(tmp_path / "copy.voice")
    assert load_voice("pjs").credit in library.card.terms.toPlainText()
    with answering("Delete"):
        library.delete.click()
    assert changes == ["pjs 2", "average"]


def test_the_workers_reports_and_failures_are_shown_in_japanese(japanese, open_studio):
    session = new_session("pjs")
    session.record(PROMPTS[0], np.zeros(SAMPLE_RATE))
    (session.folder.parent / "0").mkdir()
    (session.folder.parent / "0" / "session.json").write_text("{}")
    studio = open_studio()
    finish_work(studio)
    studio.page.takes.choose(PROMPTS[0].name)
    studio.model.install()
    until(lambda: studio.model.problem)
    assert studio.model.problem.code == "no-usable-take"
    labels = studio.findChildren(QLabel)
    shown = " ".join(text for each in labels for text in (each.text(), each.toolTip()))
    assert "prompt01.wav" in shown and "session.json" in shown
    assert re.findall("[a-z]{2,} [a-z]{2,}", shown) == []


def test_a_take_is_read_beside_the_window(open_studio, monkeypatch):
    new_session("pjs").record(PROMPTS[0], tone(220, 1))
    studio, release = open_studio(), threading.Event()
    studio.model.cancel()
    monkeypatch.setattr(
        "gui.studio.take_card.read_audio", lambda path: (release.wait(10), read_audio(path))[1]
    )
    studio.page.takes.choose(PROMPTS[0].name)
    assert not studio.page.booth.card.replay.isEnabled()
    release.set()
    until(studio.page.booth.card.replay.isEnabled)
