"""A window in Japanese shows no English, whether the engine or Qt wrote it."""

import re
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QAbstractButton, QFileDialog, QLabel, QLineEdit, QTreeView

from engine.errors import SaezuriError
from engine.messages import Message
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.scores.writing import write_score
from tests.support.editor import Desk, until
from tests.support.gui import answering, show

NO_ROOM = Message("No space left on device", "disk-full")


@pytest.fixture
def desk(japanese, renderer):
    desk = Desk(renderer=renderer)
    yield desk
    desk.close()


def english(*texts):
    """Names in capitals, such as OK and MIDI, are written so in Japanese too."""
    return re.findall("[A-Za-z][a-z]{2,}", " ".join(texts))


def labels(dialog):
    widgets = dialog.findChildren(QLabel) + dialog.findChildren(QAbstractButton)
    return [text for widget in widgets for text in (widget.text(), widget.toolTip())]


@pytest.mark.parametrize("content", [None, b'{"format": "saezuri-project", "version": 99}'])
def test_an_engine_error(desk, tmp_path, content):
    path = tmp_path / "歌.saezuri"
    if content:
        path.write_bytes(content)

    def read(box):
        assert path.name in box.text()
        shown = " ".join(labels(box)).replace(str(path), "").replace(path.name, "")
        assert english(shown.replace("Saezuri", "")) == []
        box.accept()

    with answering(read):
        desk.window.open_path(path)


def test_an_import_report(desk, tmp_path):
    notes = (Note(0, 960, 60, "桜"), Note(480, 480, 62, "★"))
    write_score(Project(tracks=(SingingTrack("歌", notes=notes),)), tmp_path / "歌.mid")

    def read(dialog):
        report = dialog.report.toPlainText()
        assert report.count("•") >= 2 and english(report) == []
        dialog.reject()

    with answering(read):
        desk.window.open_path(tmp_path / "歌.mid")


def test_the_banner_with_what_came_from_other_threads(desk, monkeypatch):
    def fail(*_, **__):
        raise SaezuriError(NO_ROOM)

    monkeypatch.setattr("gui.files.autosave.save_project", fail)
    desk.document.commit("", replace(desk.document.project, title="歌"))
    desk.window.autosave.save_now()
    desk.panel.surface.refused.emit(NO_ROOM)
    label = desk.window.notices.label
    until(lambda: len(label.text().splitlines()) == 2)
    assert english(label.text()) == []


def test_qts_file_dialog_and_text_menu(japanese, tmp_path):
    (tmp_path / "歌").mkdir()
    dialog = QFileDialog(directory=str(tmp_path))
    dialog.setOption(QFileDialog.Option.DontUseNativeDialog)
    view = show(dialog).findChild(QTreeView)
    model, folder = view.model(), view.rootIndex()
    until(lambda: model.rowCount(folder))
    row = [model.index(0, column, folder).data() for column in range(model.columnCount(folder))]
    menu = dialog.findChild(QLineEdit).createStandardContextMenu()
    commands = [action.text().partition("\t")[0] for action in menu.actions()]
    dialog.close()
    assert english(*labels(dialog), *row, *commands) == []
