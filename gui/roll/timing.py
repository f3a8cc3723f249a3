"""Changing the tempo and the time signature."""

from dataclasses import replace
from typing import TypeVar

from PySide6.QtWidgets import (
    QDialog,
    QDoubleSpinBox,
    QFormLayout,
    QHBoxLayout,
    QSpinBox,
    QWidget,
)

from engine.project.tempo import Meter, Tempo
from engine.storage.limits import BEAT_UNITS, MAX_BEATS, MAX_BPM
from gui.dialogs import ok_cancel, run_dialog
from gui.document import Document
from gui.i18n import tr
from gui.roll.grid import bar_at
from gui.widgets import Choice, plain_label

Change = TypeVar("Change", Tempo, Meter)
_SLOWEST_BPM = 10.0


def tempo_text(tempo: Tempo) -> str:
    return f"♩ = {round(tempo.bpm, 2):g}"


def meter_text(meter: Meter) -> str:
    return f"{meter.beats}/{meter.beat_unit}"


def _with(changes: tuple[Change, ...], new: Change) -> tuple[Change, ...]:
    by_tick = {change.tick: change for change in changes} | {new.tick: new}
    return tuple(by_tick[tick] for tick in sorted(by_tick))


def _confirmed(parent: QWidget, title: str, bar: int, fields: list[QWidget]) -> bool:
    dialog, row = QDialog(parent), QHBoxLayout()
    dialog.setWindowTitle(title)
    for field in fields:
        row.addWidget(field)
    layout = QFormLayout(dialog)
    layout.addRow(tr("From bar {bar}", bar=bar), row)
    layout.addRow(ok_cancel(dialog))
    fields[0].setFocus()
    return run_dialog(dialog)


def edit_tempo(parent: QWidget, document: Document, tick: int) -> None:
    """Adds a change at the tick, or alters the one that is there."""
    tempo_map = document.project.tempo_map
    bpm = QDoubleSpinBox(minimum=_SLOWEST_BPM, maximum=MAX_BPM, decimals=2, suffix=" BPM")
    bpm.setValue(tempo_map.tempo_at(tick).bpm)
    bpm.selectAll()
    if _confirmed(parent, tr("Tempo"), bar_at(tempo_map, tick).number, [bpm]):
        tempo_map = replace(tempo_map, tempos=_with(tempo_map.tempos, Tempo(tick, bpm.value())))
        document.commit(tr("Change tempo"), replace(document.project, tempo_map=tempo_map))


def edit_meter(parent: QWidget, document: Document, tick: float) -> None:
    """Of the bar in which the tick lies, and those after it."""
    tempo_map = document.project.tempo_map
    bar = bar_at(tempo_map, tick)
    beats = QSpinBox(minimum=1, maximum=MAX_BEATS)
    beats.setValue(bar.meter.beats)
    beats.selectAll()
    unit = Choice((str(each), each) for each in BEAT_UNITS)
    unit.show_value(bar.meter.beat_unit)
    if _confirmed(parent, tr("Time signature"), bar.number, [beats, plain_label("/"), unit]):
        meter = Meter(bar.start_tick, beats.value(), BEAT_UNITS[unit.currentIndex()])
        tempo_map = replace(tempo_map, meters=_with(tempo_map.meters, meter))
        document.commit(tr("Change time signature"), replace(document.project, tempo_map=tempo_map))


def remove_change(document: Document, change: Tempo | Meter) -> None:
    tempo_map = document.project.tempo_map
    tempos = tuple(tempo for tempo in tempo_map.tempos if tempo is not change)
    meters = tuple(meter for meter in tempo_map.meters if meter is not change)
    tempo_map = replace(tempo_map, tempos=tempos, meters=meters)
    document.commit(tr("Remove change"), replace(document.project, tempo_map=tempo_map))
