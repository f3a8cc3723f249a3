"""Work that grows with the project runs beside the window, not in it."""

import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QPushButton

import gui.files.project_files
import gui.speech.commands
from engine.japanese.text.dictionary import Word
from engine.japanese.text.reading import BLANK_SENTENCE, read_sentences
from engine.project.project import Project, SpeechTrack
from engine.storage.project_file import read_project, save_project
from tests.support.editor import SONG
from tests.support.gui import keys

WORDS = (Word("橋", "キョー", 1),)


@pytest.fixture
def held(monkeypatch):
    """Holds a function back until the window, still alive, has shown a dialog to `act`."""
    timer, shown = QTimer(interval=5), threading.Event()

    def hold(module, name, act=lambda dialog: None):
        real = getattr(module, name)

        def slow(*arguments):
            assert shown.wait(10), "the window stood still"
            return real(*arguments)

        def look():
            if dialog := QApplication.activeModalWidget():
                timer.stop()
                act(dialog)
                QTimer.singleShot(100, shown.set)

        monkeypatch.setattr(module, name, slow)
        timer.timeout.connect(look)
        timer.start()
        return shown

    yield hold
    timer.stop()


@pytest.fixture
def commands(desk):
    sentences = tuple(read_sentences("橋です。雨です。橋です。", (), BLANK_SENTENCE))
    desk.document.open(Project(tracks=(SpeechTrack(sentences=sentences),)))
    return desk.window.editors.speech().script.commands


def test_opening(desk, held, tmp_path):
    save_project(replace(SONG, title="歌"), tmp_path / "a.saezuri")
    held(gui.files.project_files, "read_project")
    desk.window.open_path(tmp_path / "a.saezuri")
    assert desk.document.project.title == "歌"


def test_saving_cannot_be_dismissed(desk, held, tmp_path):
    desk.document.open(SONG, tmp_path / "a.saezuri", modified=True)
    stayed = []

    def dismiss(dialog):
        keys(dialog, "Esc")
        dialog.close()
        stayed.append(dialog.isVisible())

    held(gui.files.project_files, "save_project", dismiss)
    assert desk.window.files.save() and stayed == [True]
    assert QApplication.activeModalWidget() is None
    assert read_project(tmp_path / "a.saezuri") == SONG and not desk.document.modified


def test_applying_the_dictionary_and_resetting(desk, held, commands):
    before = desk.document.track.sentences
    shown = held(gui.speech.commands, "rewrite")
    commands.apply_dictionary((), WORDS)
    after = desk.document.track.sentences
    assert [old == new for old, new in zip(before, after, strict=True)] == [False, True, False]
    shown.clear()
    held(gui.speech.commands, "read_phrases")
    desk.document.select([1, 2])
    commands.reset()
    assert desk.document.track.sentences == (after[0], *before[1:])


def test_a_cancelled_rereading_changes_nothing(desk, held, commands):
    held(gui.speech.commands, "rewrite", lambda dialog: dialog.findChild(QPushButton).click())
    commands.apply_dictionary((), WORDS)
    assert not desk.document.modified
