"""A main window for tests, with the places of things in it."""

import time

import numpy as np
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from engine.constants import FRAME_S
from engine.dsp.pitch import track_pitch
from engine.project.notes import Note, Vibrato
from engine.project.project import Project, SingingTrack
from engine.render.export import render_audio
from gui.settings import Settings
from gui.theme import apply_theme
from gui.window import MainWindow
from tests.support.gui import keys, show

STEADY = Vibrato(0, 5, 0)
SONG = Project(
    tracks=(
        SingingTrack(
            notes=(
                Note(480, 480, 55, "さ", STEADY),
                Note(960, 480, 57, "く", STEADY),
                Note(1440, 1440, 59, "ら", STEADY),
                Note(4320, 480, 55, "は", STEADY),
                Note(4800, 960, 52, "な", STEADY),
            )
        ),
    )
)
"""Two phrases at 120 beats a minute: 0.5 to 3 s, and 4.5 to 6 s."""


def until(condition, patience_s=60):
    deadline = time.monotonic() + patience_s
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        QApplication.processEvents()
        time.sleep(0.002)
    QApplication.processEvents()


def cents_between(before, after, start_s, end_s):
    """How much higher the second sound is, as measured from the samples."""

    def hz(samples):
        track = track_pitch(samples, len(samples) // 240, singing=True)
        return track[round(start_s / FRAME_S) : round(end_s / FRAME_S)]

    return float(np.median(1200 * np.log2(hz(after) / hz(before))))


class Desk:
    def __init__(self, project=SONG, renderer=None):
        apply_theme("dark")
        settings = Settings()
        settings.update(audition=False, hear_drags=False)  # or gestures would open a device
        self.window = show(MainWindow(settings, renderer))
        self.workspace, self.panel = self.window.workspace, self.window.singing
        self.document, self.roll = self.workspace.document, self.panel.roll
        self.open(project)

    def open(self, project):
        self.document.open(project)
        self.panel.axis.show_span(0, 7)
        self.panel.pitch_axis.show_range(48, 64, (20, 20))
        self.settle()

    def close(self):
        self.window.shut_down()
        self.window.hide()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    @property
    def notes(self):
        return self.document.track.notes

    @property
    def lyrics(self):
        return [note.lyric for note in self.notes]

    def settle(self):
        until(self.workspace.transport.is_idle)

    def keys(self, *shortcuts):
        if QApplication.activeWindow() is not self.window:  # no window manager gives it back
            show(self.window)
        keys(self.window, *shortcuts)

    def x(self, time_s):
        return self.panel.axis.x(time_s)

    def at(self, time_s, midi):
        return self.x(time_s), self.panel.pitch_axis.y(midi)

    def on_note(self, index, share=0.5):
        rect = self.roll.places.rect(self.notes[index])
        return rect.left() + share * rect.width(), rect.center().y()

    def phrase(self, time_s):
        self.settle()
        return self.panel.surface.phrase_at(time_s)

    def pitch(self, time_s):
        phrase = self.phrase(time_s)
        return phrase.rendered.edited_pitch_midi[phrase.frame_at(time_s)]

    def audio(self):
        return render_audio(self.document.project, self.workspace.transport.renderer)

    def show_lane(self, lane):
        lanes = self.panel.lanes
        lanes.tabs.setCurrentIndex(lanes.stack.indexOf(lane))
        QApplication.processEvents()
        return lane
