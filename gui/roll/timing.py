"""Changing what the ruler shows: tempo, time signature, key and markers."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar, get_args

from PySide6.QtWidgets import (
    QDialog,
    QDoubleSpinBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QSpinBox,
    QWidget,
)

from engine.project.project import Marker
from engine.project.scales import KeyFinder, is_unknown, key_at, tonic, tonic_name
from engine.project.tempo import KeySignature, Meter, Mode, Tempo, TempoMap
from engine.storage.limits import BEAT_UNITS, MAX_BEATS, MAX_BPM, MAX_FIFTHS, MAX_LYRIC_CHARACTERS
from gui.dialogs import ok_cancel, run_dialog
from gui.document import Document
from gui.i18n import tr
from gui.roll.grid import bar_at
from gui.widgets import Choice, plain_label

Change = TypeVar("Change", Tempo, Meter, KeySignature, Marker)
Mark = Tempo | Meter | KeySignature | Marker
_SLOWEST_BPM = 10.0


def tempo_text(tempo: Tempo) -> str:
    return f"♩ = {round(tempo.bpm, 2):g}"


def meter_text(meter: Meter) -> str:
    return f"{meter.beats}/{meter.beat_unit}"


def key_text(key: KeySignature) -> str:
    if key.mode == "minor":
        return tr("{tonic} minor", tonic=tonic_name(key))
    return tr("{tonic} major", tonic=tonic_name(key))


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


def edit_key(parent: QWidget, document: Document, tick: float) -> None:
    """From the bar in which the tick lies."""
    tempo_map = document.project.tempo_map
    bar, signatures = bar_at(tempo_map, tick), range(-MAX_FIFTHS, MAX_FIFTHS + 1)
    # A score's key may change within a bar, and then is altered where it is.
    start = max(bar.start_tick, key_at(tempo_map.keys, tick).tick)
    keys = [KeySignature(start, fifths, mode) for mode in get_args(Mode) for fifths in signatures]
    keys.sort(key=lambda key: (key.mode, tonic(key)))
    unknown = KeySignature(start, 0)
    choice = Choice([(tr("Guess from the notes"), unknown), *((key_text(k), k) for k in keys)])
    present = replace(key_at(tempo_map.keys, tick), tick=start)
    guess = replace(key_at(KeyFinder().keys(document.project), tick), tick=start)
    choice.show_value(unknown if is_unknown(present) else guess)
    if _confirmed(parent, tr("Musical key"), bar.number, [choice]):
        tempo_map = replace(tempo_map, keys=_with(tempo_map.keys, choice.value()))
        document.commit(tr("Change key"), replace(document.project, tempo_map=tempo_map))


def edit_marker(parent: QWidget, document: Document, tick: int) -> None:
    """Adds a marker at the tick, or renames the one that is there."""
    markers, name = document.project.markers, QLineEdit(maxLength=MAX_LYRIC_CHARACTERS)
    unnamed = tr("Marker {number}", number=len(markers) + 1)
    name.setText(next((marker.name for marker in markers if marker.tick == tick), unnamed))
    name.selectAll()
    if _confirmed(parent, tr("Marker"), bar_at(document.project.tempo_map, tick).number, [name]):
        markers = _with(markers, Marker(tick, name.text().strip() or unnamed))
        document.commit(tr("Marker"), replace(document.project, markers=markers))


def move_marker(document: Document, marker: Marker, tick: int) -> None:
    """Not onto another, which it would replace."""
    others = tuple(each for each in document.project.markers if each is not marker)
    if all(other.tick != tick for other in others):
        markers = _with(others, replace(marker, tick=tick))
        document.commit(tr("Move marker"), replace(document.project, markers=markers))


def edit(parent: QWidget, document: Document, mark: Mark) -> None:
    editors: dict[type, Callable[[QWidget, Document, int], None]]
    editors = {Tempo: edit_tempo, Meter: edit_meter, KeySignature: edit_key, Marker: edit_marker}
    editors[type(mark)](parent, document, mark.tick)


def remove(document: Document, mark: Mark) -> None:
    def without(changes: tuple[Change, ...]) -> tuple[Change, ...]:
        return tuple(each for each in changes if each is not mark)

    project, old = document.project, document.project.tempo_map
    if isinstance(mark, Marker):
        document.commit(tr("Remove marker"), replace(project, markers=without(project.markers)))
    else:
        tempo_map = TempoMap(without(old.tempos), without(old.meters), without(old.keys))
        document.commit(tr("Remove change"), replace(project, tempo_map=tempo_map))
