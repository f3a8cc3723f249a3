"""Notes from a MIDI keyboard, by step or in real time."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QObject, Signal

from engine.audio.clock import now_s
from engine.constants import SAMPLE_RATE, Floats
from engine.errors import SaezuriError
from engine.project.notes import SHORTEST_TICKS, Note
from engine.project.splicing import part_of
from gui.guide.midi_port import KeyEvent, Port
from gui.guide.punch import LEAD_S, Punch, accompany, choose_punch
from gui.i18n import tr
from gui.roll.grid import snap
from gui.roll.note_surface import NoteSurface
from gui.transport.relay import Relay

_CHORD_S = 0.03
"""Keys struck closer together than this are one slip of the finger: a voice has no chords."""


def _tone(key: int) -> Floats:
    """Heard at once, which a sung note cannot be."""
    time_s = np.arange(SAMPLE_RATE) / SAMPLE_RATE
    phase = 2 * np.pi * 440 * 2 ** ((key - 69) / 12) * time_s
    return (0.2 * (1 - time_s) ** 2 * (np.sin(phase) + 0.4 * np.sin(2 * phase))).astype(np.float32)


def _outside(note: Note, new: Note) -> Note | None:
    """What is left of a note that a new one overlaps."""
    if new.start_tick - note.start_tick >= SHORTEST_TICKS:
        return part_of(note, note.start_tick, new.start_tick)
    if note.end_tick - new.end_tick >= SHORTEST_TICKS:
        return part_of(note, new.end_tick, note.end_tick)
    return None


class MidiKeyboard(QObject):
    """The port is open only while it is in use, since on Windows only one program can have it."""

    changed = Signal()
    problem = Signal(object)

    def __init__(self, surface: NoteSurface) -> None:
        super().__init__(surface)
        self._surface, self._workspace = surface, surface.workspace
        self._transport = surface.workspace.transport
        self.stepping = False
        self._port: Port | None = None
        self._punch: Punch | None = None
        self._held: KeyEvent | None = None
        self._gesture, self._struck_s = object(), 0.0
        self._on_key = Relay(self).to(self._key)
        self._transport.recording_changed.connect(self._finish)

    def set_stepping(self, stepping: bool) -> None:
        self.stepping = stepping and self._open()
        self._release()

    def record(self) -> None:
        self._transport.stop()
        if self._open():
            self._transport.begin_recording()
            self._punch, self._gesture = choose_punch(self._workspace), object()
            accompany(self._workspace, self._punch)

    def _open(self) -> bool:
        try:
            self._port = self._port or Port(
                self._workspace.settings.values.midi_input, self._on_key
            )
        except SaezuriError as error:
            self.problem.emit(str(error))
        return self._port is not None

    def _release(self) -> None:
        if self._port and not self.stepping and not self._punch:
            self._port.close()
            self._port = None
        self.changed.emit()

    def _finish(self) -> None:
        if self._punch:
            self._end_note(now_s())
            self._punch = None
            self._release()

    def _key(self, event: KeyEvent) -> None:
        if event.down and event.key is not None:
            if event.at_s - self._struck_s < _CHORD_S:
                return
            self._struck_s = event.at_s
        if self._punch:
            self._play(event)
        elif self.stepping and event.down and not self._transport.playing:
            self._step(event.key)

    def _step(self, key: int | None) -> None:
        """One grid step at the playhead, which moves on. The pedal is a rest."""
        tools, tempo_map = self._workspace.tools, self._surface.tempo_map
        length = tools.snap_ticks if tools.snap_ticks > 1 else tools.pen_ticks
        start = snap(tempo_map, tempo_map.tick(self._transport.position_s), tools.snap_ticks)
        if self._surface.track is None:
            return
        if key is not None:
            self._put(Note(start, length, key), None)
            self._surface.audition(Note(start, length, key))
        self._transport.seek(tempo_map.seconds(start + length))

    def _play(self, event: KeyEvent) -> None:
        if event.key is not None and event.down:
            self._transport.preview(_tone(event.key))
            self._end_note(event.at_s)
            self._held = event
        elif self._held and event.key == self._held.key:
            self._end_note(event.at_s)

    def _end_note(self, at_s: float) -> None:
        held, self._held, tempo_map = self._held, None, self._surface.tempo_map
        if not (held and held.key is not None and self._punch):
            return
        start_s = tempo_map.seconds(self._punch.start_tick)
        if (origin_s := self._transport.song_origin_s(start_s - LEAD_S)) is None:
            return
        origin_s += self._workspace.settings.values.recording_delay_ms / 1000
        grid = self._workspace.tools.snap_ticks
        pressed, lifted = (tempo_map.tick(time_s - origin_s) for time_s in (held.at_s, at_s))
        start = max(snap(tempo_map, pressed, grid), self._punch.start_tick)
        end = max(snap(tempo_map, lifted, grid), start + max(grid, SHORTEST_TICKS))
        end = min(end, self._punch.end_tick or end)
        if lifted > self._punch.start_tick and start < end:
            self._put(Note(start, end - start, held.key), self._gesture)

    def _put(self, note: Note, gesture: object) -> None:
        """It takes the place of what it overlaps, and the lyric of a note that starts with it."""
        notes, near = (
            self._surface.notes,
            self._surface.between_ticks(note.start_tick, note.end_tick),
        )
        under = {
            at: notes[at]
            for at in near
            if notes[at].start_tick < note.end_tick and note.start_tick < notes[at].end_tick
        }
        lyrics = (old.lyric for old in under.values() if old.start_tick == note.start_tick)
        note = replace(note, lyric=next(lyrics, note.lyric))
        changes = {at: _outside(old, note) for at, old in under.items()}
        self._surface.commit_notes(tr("Play notes in"), changes, [note], gesture=gesture)
        self._surface.document.select(())  # or the next recording would span only this note
