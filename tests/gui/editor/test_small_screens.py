"""1920×1080 at 200% leaves 960×540."""

from PySide6.QtWidgets import QDialog, QPlainTextEdit, QScrollArea

from engine.project.project import Project, SpeechTrack
from gui.dialogs import run_dialog
from gui.help import show_about
from tests.support.gui import answering
from tests.support.sidebar import settle_layout


def test_the_speech_editor_fits_without_scrolling_sideways(desk):
    desk.open(Project(tracks=(SpeechTrack(),)))
    desk.window.resize(960, 500)
    settle_layout()
    assert desk.window.size().toTuple() == (960, 500)
    area = desk.window.editors.speech().findChild(QScrollArea)
    assert area.widget().width() <= area.viewport().width()


def test_a_dialog_is_no_larger_than_the_screen(desk):
    dialog, sizes = QDialog(desk.window), []
    dialog.resize(9000, 9000)
    with answering(lambda shown: (sizes.append(shown.size()), shown.reject())):
        run_dialog(dialog)
    room = desk.window.screen().availableSize()
    assert sizes[0].width() < room.width() and sizes[0].height() < room.height()


def test_the_credits_scroll(desk):
    seen = []

    def read(dialog):
        seen.append((dialog.height(), dialog.findChild(QPlainTextEdit).toPlainText()))
        dialog.reject()

    with answering(read):
        show_about(desk.window)
    assert seen[0][0] < 500 and "PJS corpus" in seen[0][1]
