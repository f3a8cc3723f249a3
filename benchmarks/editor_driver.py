"""Works a 1280×720 editor window with mouse and key events, for benchmarks.editor."""

import math
import random
import time
from collections.abc import Callable

from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.voices.performance import Rendered
from gui.settings import Settings
from gui.theme import apply_theme
from gui.timeline.axis import OVERVIEW_PX_PER_S
from gui.tools import Tool
from gui.window import MainWindow

PHRASE_NOTES = 10
"""Quarter notes at 120 a minute: five seconds."""
_KANA = "かきくけこさしすせそたちつてとなにぬねのまみむめも"
_ROMAJI = [consonant + vowel for consonant in "bgprz" for vowel in "aiueo"]
_LEFT, _PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier

Step = Callable[[int], None]


def random_song(note_count: int) -> Project:
    """No two phrases alike, so that no cache serves one for another."""
    rng = random.Random(note_count)
    starts = (480 * (1 + index + 2 * (index // PHRASE_NOTES)) for index in range(note_count))
    notes = tuple(Note(start, 480, rng.randrange(52, 62), rng.choice(_KANA)) for start in starts)
    return Project(tracks=(SingingTrack(notes=notes),))


class Driver:
    """An edit is begun by one of the methods, which returns the event that will end it."""

    def __init__(self, app: QApplication) -> None:
        apply_theme("dark")
        settings = Settings()
        settings.update(audition=False, hear_drags=False)
        self.app, self.window = app, MainWindow(settings)
        self.window.resize(1280, 720)
        self.window.show()
        # Shortcuts reach only the active window, and Xvfb has no window manager to make it so.
        self.window.activateWindow()
        if not QTest.qWaitForWindowActive(self.window):
            raise TimeoutError("the window did not become active")
        self._workspace, self._panel = self.window.workspace, self.window.singing
        self.document, self._roll = self._workspace.document, self._panel.roll
        self._first = 0

    def open(self, project: Project) -> None:
        self.document.open(project)
        self._first = len(self._panel.surface.notes) // 2 // PHRASE_NOTES * PHRASE_NOTES
        self.look_at_middle(120.0)

    def look_at_middle(self, px_per_s: float) -> float:
        """Returns the seconds in view."""
        axis, start_s = self._panel.axis, self._time_s(0) - 0.5
        axis.show_span(start_s, start_s + axis.width_px / px_per_s)
        self._panel.pitch_axis.show_range(48, 66, (14, 22))
        self.settle()
        return axis.span_s

    def settle(self) -> None:
        """Until nothing is being rendered, analysed or painted."""
        busy = True
        while busy:
            start = time.process_time()
            for _ in range(10):
                self.app.processEvents()
                time.sleep(0.005)
            busy = time.process_time() - start > 0.008 or not self._workspace.transport.is_idle()

    def sound(self) -> Rendered | None:
        time_s = self._time_s(PHRASE_NOTES // 2)
        return self._workspace.transport.phrases(0, time_s, time_s)[0].rendered

    def time_to_new_sound(self, finish: Callable[[], None]) -> tuple[float, float]:
        """Wall and CPU seconds until the transport has the phrase's new audio to play."""
        before, loop = self.sound(), QEventLoop()
        clocks = [(time.perf_counter(), time.process_time())]

        def look() -> None:
            if self.sound() not in (None, before):
                clocks.append((time.perf_counter(), time.process_time()))
                loop.quit()

        self._workspace.transport.phrases_changed.connect(look)
        QTimer.singleShot(0, loop, finish)
        QTimer.singleShot(30_000, loop, loop.quit)
        loop.exec()
        self._workspace.transport.phrases_changed.disconnect(look)
        if len(clocks) < 2:
            raise TimeoutError("the edit gave no new sound")
        return clocks[1][0] - clocks[0][0], clocks[1][1] - clocks[0][1]

    def _time_s(self, place: int) -> float:
        note = self._panel.surface.notes[self._first + place]
        return self.document.project.tempo_map.seconds(note.start_tick)

    def _grab(self, tool: Tool, place: int) -> QPoint:
        self._workspace.tools.set_tool(tool)
        note = self._panel.surface.notes[self._first + place]
        point = self._roll.places.rect(note).center().toPoint()
        QTest.mousePress(self._roll, _LEFT, _PLAIN, point)
        return point

    def _drag_up(self, tool: Tool, place: int, pixels: float) -> Callable[[], None]:
        point = self._grab(tool, place) - QPoint(0, round(pixels))
        QTest.mouseMove(self._roll, point)
        return lambda: QTest.mouseRelease(self._roll, _LEFT, _PLAIN, point)

    def drag_pitch(self, turn: int) -> Callable[[], None]:
        return self._drag_up(Tool.PITCH, turn % PHRASE_NOTES, 10 + turn)

    def move_note(self, turn: int) -> Callable[[], None]:
        keys, place = divmod(turn, PHRASE_NOTES)
        return self._drag_up(Tool.SELECT, place, (1 + keys) * self._panel.pitch_axis.key_px)

    def type_lyric(self, turn: int) -> Callable[[], None]:
        field = self._roll.lyric_field
        field.open(self._first + turn % PHRASE_NOTES)
        QTest.keyClicks(field, _ROMAJI[turn])
        return lambda: QTest.keyClick(field, Qt.Key.Key_Return)

    def scroll(self) -> Step:
        axis = self._panel.axis
        return lambda _: axis.scroll_to(axis.start_s + 20 / axis.px_per_s)

    def _circle(self, centre: QPoint) -> Step:
        def step(frame: int) -> None:
            offset = QPoint(round(60 * math.cos(frame / 5)), round(60 * math.sin(frame / 5)))
            QTest.mouseMove(self._roll, centre + offset)

        return step

    def drag_everything(self) -> Step:
        self._panel.commands.select_all()
        return self._circle(self._grab(Tool.SELECT, PHRASE_NOTES - 1))

    def wiggle_pitch(self) -> Step:
        return self._circle(self._grab(Tool.PITCH, PHRASE_NOTES - 1))

    def hold_pitch(self, place: int) -> Callable[[float], None]:
        """Grabs the pitch of a note, and returns the move to so many semitones above."""
        point, key_px = self._grab(Tool.PITCH, place), self._panel.pitch_axis.key_px
        return lambda keys: QTest.mouseMove(self._roll, point - QPoint(0, round(keys * key_px)))

    def cancel_drag(self) -> None:
        QTest.keyClick(self._roll, Qt.Key.Key_Escape)
        QTest.mouseRelease(self._roll, _LEFT)
        self.document.select(())

    def page_through(self) -> None:
        axis = self._panel.axis
        axis.show_span(0, axis.width_px / (OVERVIEW_PX_PER_S + 0.1))
        while axis.start_s < self._workspace.transport.end_s:
            self.settle()
            axis.scroll_to(axis.end_s)
