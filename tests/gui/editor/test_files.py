import errno
import os
import threading
from dataclasses import replace

import numpy as np
import pytest
import soundfile
from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import Tempo, TempoMap
from engine.scores.midi import writer as midi_writer
from engine.scores.score_files import read_score
from engine.scores.writing import write_score
from engine.storage.project_file import read_project, save_project
from gui.widgets import Choice
from tests.support.editor import SONG, until
from tests.support.gui import LEFT, PLAIN, answering, click, push

DUET = Project(
    tempo_map=TempoMap((Tempo(0, 100),)),
    tracks=(
        SingingTrack("High", (Note(0, 480, 67, "あ"), Note(480, 480, 69, "x?"))),
        SingingTrack("Low", (Note(0, 960, 48, "う"),)),
    ),
)


def edit(desk):
    click(desk.roll, desk.on_note(0))
    desk.keys("Up")
    return desk.document.project


def saying(text):
    def answer(box):
        assert text in box.text()
        box.accept()

    return answer


def choose(choice, text):
    choice.setCurrentIndex(choice.findText(text, Qt.MatchFlag.MatchStartsWith))
    choice.activated.emit(choice.currentIndex())


def options(*texts):
    def answer(dialog):
        for choice, text in zip(dialog.findChildren(Choice), texts, strict=False):
            choose(choice, text)
        dialog.accept()

    return answer


def test_save_then_open_from_the_recent_files(desk, choose_path, tmp_path):
    choose_path(tmp_path / "R&B の歌")
    edited = edit(desk)
    assert desk.window.isWindowModified()
    desk.keys("Ctrl+S")
    assert not desk.window.isWindowModified() and "R&B の歌" in desk.window.windowTitle()
    desk.keys("Ctrl+N")
    assert desk.notes == ()
    recent = next(a for a in desk.window.menus.menus[0].actions() if a.text() == "Open recent")
    recent.menu().aboutToShow.emit()
    recent.menu().actions()[0].trigger()
    assert (desk.document.project, desk.document.path) == (edited, tmp_path / "R&B の歌.saezuri")


def test_unsaved_changes_are_asked_about(desk, choose_path, tmp_path):
    edited, path = edit(desk), choose_path(tmp_path / "song.saezuri")
    with answering("Cancel"):
        desk.window.close()
    assert desk.window.isVisible() and desk.document.project is edited
    with answering("Save"):
        desk.keys("Ctrl+N")
    assert read_project(path) == edited and desk.notes == ()


def test_a_failed_save_says_so_and_leaves_the_old_file_whole(desk, tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    path = tmp_path / "song.saezuri"
    save_project(SONG, path)
    desk.window.files.open(path)
    edited = edit(desk)
    monkeypatch.setattr(os, "fsync", full_disk)
    with answering("Save", saying("No space left")):
        desk.keys("Ctrl+N")
    assert desk.document.project is edited and desk.document.modified
    assert list(tmp_path.iterdir()) == [path] and read_project(path) == SONG


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("a.saezuri", b'{"format": "saezuri-project", "version": 1, "tra', "damaged"),
        ("b.saezuri", b'{"format": "saezuri-project", "version": 99}', "newer"),
        ("c.mid", b"", "c.mid"),
        ("<i>.png", b"\x89PNG", "<i>.png"),
    ],
)
def test_a_bad_file_is_named_and_the_document_stays(desk, tmp_path, name, content, reason):
    (tmp_path / name).write_bytes(content)
    edited = edit(desk)
    with answering(saying(reason)):
        desk.window.open_path(tmp_path / name)
    assert desk.document.project is edited


def test_a_dropped_project_opens(desk, tmp_path):
    path, data = tmp_path / "duet.saezuri", QMimeData()
    save_project(DUET, path)
    data.setUrls([QUrl.fromLocalFile(str(path))])
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(QPointF(600, 300), Qt.DropAction.CopyAction, data, LEFT, PLAIN)
        QApplication.sendEvent(desk.window, event)
    until(lambda: desk.document.path == path)
    assert desk.document.project == DUET


def test_import_offers_tracks_an_encoding_and_a_report_and_is_one_step(desk, choose_path, tmp_path):
    write_score(DUET, choose_path(tmp_path / "duet.mid"), encoding="shift_jis")

    def answer(dialog):
        assert len(dialog.chosen()) == 1, "the track that carries the song"
        choose(dialog.encoding, "Windows-1252")
        assert dialog.tracks.topLevelItem(1).text(3) != "う"
        choose(dialog.encoding, "Shift-JIS")
        for row in range(2):
            dialog.tracks.topLevelItem(row).setCheckState(0, Qt.CheckState.Checked)
        assert "High" in dialog.report.toPlainText()
        push(dialog, "Replace the project's tracks")
        assert not dialog.use_tempo.isChecked(), "the notes that stay keep their tempo"
        push(dialog, "Use the file's tempo and time signatures")
        push(dialog, "Import")

    with answering(answer):
        desk.keys("Ctrl+I")
    project = desk.document.project
    assert [track.notes for track in project.tracks] == [t.notes for t in SONG.tracks + DUET.tracks]
    assert (project.tempo_map, desk.document.current) == (DUET.tempo_map, 1)
    desk.keys("Ctrl+Z")
    assert desk.document.project is SONG


def test_an_opened_score_becomes_an_untitled_project(desk, tmp_path):
    write_score(SONG, tmp_path / "歌.ust")
    with answering("Import"):
        desk.window.open_path(tmp_path / "歌.ust")
    assert desk.document.path is None and desk.document.modified
    assert "".join(desk.lyrics) == "さくらはな"


def test_a_score_is_exported_in_the_chosen_encoding(desk, choose_path, tmp_path):
    desk.open(DUET)
    path = choose_path(tmp_path / "low.mid")
    with answering(options("MIDI", "Low", "Shift-JIS")):
        desk.keys("Ctrl+Shift+E")
    assert "う".encode("shift_jis") in path.read_bytes()
    assert [track.notes for track in read_score(path).project.tracks] == [DUET.tracks[1].notes]


def test_the_mix_is_exported_as_it_is_heard(desk, choose_path, tmp_path):
    path = choose_path(tmp_path / "mix.wav")
    with answering(options("The mix", "WAV")):
        desk.keys("Ctrl+E")
    assert np.abs(soundfile.read(path)[0] - desk.audio()).max() < 1e-4


def test_each_track_is_exported_inside_the_chosen_folder(desk, choose_path, tmp_path):
    desk.open(replace(DUET, title="../x", tracks=(*DUET.tracks, SingingTrack(), DUET.tracks[1])))
    choose_path(tmp_path)
    with answering(options("Each track", "FLAC")):
        desk.keys("Ctrl+E")
    names = sorted(path.name for path in tmp_path.iterdir())
    assert names == ["_x-1-High.flac", "_x-2-Low.flac", "_x-4-Low.flac"]
    assert {soundfile.info(path).format for path in tmp_path.iterdir()} == {"FLAC"}


def test_an_export_names_the_track_whose_voice_is_missing(desk):
    desk.open(replace(DUET, tracks=(DUET.tracks[0], replace(DUET.tracks[1], voice="誰"))))
    with answering(options(), saying("“Low” needs the voice “誰”.")):
        desk.keys("Ctrl+E")


@pytest.mark.parametrize(("key", "name"), [("Ctrl+E", "mix.wav"), ("Ctrl+Shift+E", "song.mid")])
def test_a_cancelled_export_leaves_no_file(desk, choose_path, tmp_path, monkeypatch, key, name):
    renderer, cancelled = desk.workspace.transport.renderer, threading.Event()
    render, before = renderer.render, set(threading.enumerate())
    monkeypatch.setattr(midi_writer, "midi_bytes", lambda *_: cancelled.wait(60) and b"MThd")
    monkeypatch.setattr(renderer, "render", lambda phrase: cancelled.wait(60) and render(phrase))

    def cancel():
        dialog = QApplication.activeModalWidget()
        if dialog and dialog.inherits("QProgressDialog"):
            push(dialog, "Cancel")
            cancelled.set()

    timer = QTimer(interval=10)
    timer.timeout.connect(cancel)
    timer.start()
    choose_path(tmp_path / name)
    with answering(options()):
        desk.keys(key)
    timer.stop()
    assert "cancelled" in desk.window.statusBar().currentMessage()
    until(lambda: set(threading.enumerate()) <= before, patience_s=20)
    assert not list(tmp_path.iterdir())
