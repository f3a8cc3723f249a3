"""The voice studio's window."""

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from engine.adapt.prompts import PROMPTS
from engine.dsp.analysis import analyse
from engine.studio.tunes import TUNES
from gui.studio.dialog import StudioDialog
from tests.support.editor import until
from tests.support.gui import LEFT, PLAIN, click, show


@pytest.fixture
def open_studio(loopback, desk):
    dialogs = []

    def open_studio():
        dialogs.append(show(StudioDialog(desk.workspace, desk.window), (1140, 620)))
        return dialogs[-1]

    yield open_studio
    for dialog in dialogs:
        dialog.model.cancel()
        dialog.reject()


def drop(widget, *paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, PLAIN)
        QApplication.sendEvent(widget, event)


def finish_work(studio):
    until(lambda: studio.model.job is None, patience_s=240)
    assert studio.model.problem is None


def timbre(samples):
    features = analyse(samples, singing=True)
    return features.cepstrum[features.voiced, 1:13].mean(axis=0)


def click_tab(studio, index):
    bar = studio.page.kinds.bar
    click(bar, bar.tabRect(index).center().toTuple())


def click_row(studio, name):
    takes = studio.page.takes
    row = [prompt.name for prompt in (*PROMPTS, *TUNES)].index(name)
    click(takes.viewport(), takes.visualItemRect(takes.topLevelItem(row)).center().toTuple())
