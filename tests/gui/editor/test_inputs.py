import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from engine.audio.recorder import Recorder
from engine.constants import SAMPLE_RATE
from gui.guide.setup_dialog import SetupDialog
from gui.studio.dialog import StudioDialog
from tests.support.editor import until
from tests.support.gui import keys, show
from tests.support.tones import tone


@pytest.fixture
def studio(loopback, desk):
    dialog = show(StudioDialog(desk.workspace, desk.window), (1140, 620))
    yield dialog
    dialog.model.cancel()
    dialog.reject()


@pytest.fixture
def dropout(monkeypatch):
    monkeypatch.setattr(Recorder, "dropped_out", True)


def tells_of_a_dropout(window):
    labels = window.findChildren(QLabel)
    return any(label.isVisible() and "dropped out" in label.text() for label in labels)


def test_the_studio_stores_its_channel_and_reports_a_dropout(desk, studio, dropout):
    microphone = studio.page.booth.microphone
    until(lambda: microphone.channels.count() > 2)
    for _ in range(2):
        QTest.keyClick(microphone.channels, Qt.Key.Key_Down)
    assert desk.workspace.settings.values.input_channel == 2
    assert SetupDialog(desk.workspace, desk.window).channels.currentText() == "Input 2"
    until(lambda: microphone.listening)
    keys(studio, "R")
    until(lambda: len(microphone.recorder.recorded()) > SAMPLE_RATE // 2)
    keys(studio, "Space")
    assert tells_of_a_dropout(studio)


def test_a_guide_take_with_a_dropout_is_kept_and_reported(loopback, desk, dropout):
    transport = desk.workspace.transport
    desk.workspace.settings.update(count_in_bars=0)
    desk.window.guides.record.trigger()
    until(lambda: transport.position_s > 0)
    loopback.speak(tone(220, 1))
    transport.stop()
    until(lambda: desk.document.track.takes)
    assert tells_of_a_dropout(desk.window)
