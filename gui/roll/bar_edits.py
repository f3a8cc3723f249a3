"""Inserting and deleting bars across all tracks."""

import math

from PySide6.QtWidgets import QDialog, QFormLayout, QSpinBox, QWidget

from engine.project.project import AudioTrack, SpeechTrack
from engine.project.ripple import Ripple, moves_audio, rippled
from engine.project.tempo import TempoMap
from engine.storage.limits import MAX_SONG_S
from gui.dialogs import ok_cancel, run_dialog
from gui.i18n import tr
from gui.roll.grid import bar_at, bar_start
from gui.roll.note_surface import NoteSurface

_MOST_BARS = 999


def bar_field(tempo_map: TempoMap, tick: float) -> QSpinBox:
    """For the number of any bar that a song can have. It starts at the one with this tick."""
    field = QSpinBox(minimum=1, maximum=bar_at(tempo_map, tempo_map.tick(MAX_SONG_S)).number)
    field.setValue(bar_at(tempo_map, tick).number)
    return field


def _ask(parent: QWidget, title: str, where: str, first: QSpinBox) -> int:
    """How many bars; 0 if cancelled."""
    dialog, count = QDialog(parent), QSpinBox(minimum=1, maximum=_MOST_BARS)
    dialog.setWindowTitle(title)
    layout = QFormLayout(dialog)
    layout.addRow(where, first)
    layout.addRow(tr("Bars, in every track"), count)
    layout.addRow(ok_cancel(dialog))
    count.selectAll()
    count.setFocus()
    return count.value() if run_dialog(dialog) else 0


def insert_bars(parent: QWidget, surface: NoteSurface, tick: float) -> None:
    tempo_map, title = surface.tempo_map, tr("Insert bars")
    first = bar_field(tempo_map, tick)
    if count := _ask(parent, title, tr("Before bar"), first):
        start = bar_start(tempo_map, first.value())
        ripple = Ripple(start, count * tempo_map.meter_at(start).bar_ticks)
        surface.workspace.transport.when_timed(lambda: _commit(surface, title, ripple))


def delete_bars(parent: QWidget, surface: NoteSurface, tick: float) -> None:
    tempo_map, title = surface.tempo_map, tr("Delete bars")
    first = bar_field(tempo_map, tick)
    if count := _ask(parent, title, tr("Starting with bar"), first):
        start, end = (bar_start(tempo_map, first.value() + bars) for bars in (0, count))
        ripple = Ripple(start, start - end)
        surface.workspace.transport.when_timed(lambda: _commit(surface, title, ripple))


def _sentence_starts_s(surface: NoteSurface, index: int, track: SpeechTrack) -> list[float]:
    """A sentence with nothing to say goes with the next."""
    starts_s = [math.inf]
    for sentence in reversed(range(len(track.sentences))):
        state = surface.workspace.transport.phrase(index, sentence)
        starts_s.append(state.placement.origin_s if state else starts_s[-1])
    return starts_s[:0:-1]


def _commit(surface: NoteSurface, text: str, ripple: Ripple) -> None:
    project, tempo_map = surface.document.project, surface.tempo_map
    starts_s = {
        index: _sentence_starts_s(surface, index, track)
        for index, track in enumerate(project.tracks)
        if isinstance(track, SpeechTrack)
    }
    if not surface.commit_project(text, rippled(project, ripple, starts_s), selection=()):
        return
    for track in project.tracks:
        if isinstance(track, AudioTrack) and not moves_audio(track, ripple, tempo_map):
            backing = surface.workspace.transport.backing(track)
            if not backing or track.offset_s + backing.length_s > tempo_map.seconds(ripple.start):
                remark = tr("“{name}” has not moved, since audio is not cut.", name=track.name)
                surface.refused.emit(remark)
