"""Writes MusicXML, a part a track."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from statistics import median
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from engine.project.bars import bar_starts
from engine.project.notes import TICKS_PER_QUARTER
from engine.project.project import Project, SingingTrack
from engine.project.tempo import Meter, TempoMap
from engine.scores.exporting import Stretch, end_tick, stretches
from engine.scores.musicxml.bars import NOTE_TYPES, STEPS
from engine.scores.musicxml.reader import CONTAINER
from engine.storage.zip_files import zip_bytes

_HEADER = (
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    '<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 3.1 Partwise//EN" '
    '"http://www.musicxml.org/dtds/partwise.dtd">\n'
)
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_STEP_NAMES = {semitones: step for step, semitones in STEPS.items()}
_VALUES = {
    int(ticks): (name, form)
    for form, share in (("triplet", 2 / 3), ("dotted", 1.5), ("plain", 1.0))
    for name, quarters in NOTE_TYPES.items()
    if (ticks := round(quarters * TICKS_PER_QUARTER * share, 6)).is_integer()
}
"""The lengths that one symbol can show."""


def _add(parent: Element, tag: str, text: object = None, **attributes: str) -> Element:
    child = SubElement(parent, tag, attributes)
    if text is not None:
        child.text = _NOT_IN_XML.sub("\ufffd", str(text))
    return child


def _symbols(stretch: Stretch) -> Iterator[Stretch]:
    """A length on the grid of 64th notes becomes tied symbols; any other stays whole."""
    while (length := stretch.end_tick - stretch.start_tick) not in _VALUES and length % 30 == 0:
        cut = stretch.start_tick + max(t for t in _VALUES if t < length and t % 30 == 0)
        yield replace(stretch, end_tick=cut)
        stretch = replace(stretch, start_tick=cut, bpm=None)
    yield stretch


def _add_value(element: Element, length_ticks: int) -> None:
    name, form = _VALUES[min(_VALUES, key=lambda ticks: abs(ticks - length_ticks))]
    _add(element, "type", name)
    if form == "dotted":
        _add(element, "dot")
    elif form == "triplet":
        ratio = _add(element, "time-modification")
        _add(ratio, "actual-notes", 3)
        _add(ratio, "normal-notes", 2)


def _add_pitch(element: Element, key: int) -> None:
    pitch, sharp = _add(element, "pitch"), key % 12 not in _STEP_NAMES
    _add(pitch, "step", _STEP_NAMES[key % 12 - sharp])
    if sharp:
        _add(pitch, "alter", 1)
    _add(pitch, "octave", key // 12 - 1)


def _add_note(measure: Element, stretch: Stretch) -> None:
    element, note = _add(measure, "note"), stretch.note
    if note:
        _add_pitch(element, note.key)
    else:
        _add(element, "rest")
    _add(element, "duration", stretch.end_tick - stretch.start_tick)
    ties = ["stop"] * (not stretch.is_first) + ["start"] * (not stretch.is_last)
    for tie in ties:
        _add(element, "tie", type=tie)
    _add(element, "voice", 1)
    _add_value(element, stretch.end_tick - stretch.start_tick)
    marks = {"staccato": note.staccato, "breath-mark": note.breath_after} if note else {}
    shown = [name for name, present in marks.items() if present and stretch.is_last]
    if ties or shown:
        notations = _add(element, "notations")
        for tie in ties:
            _add(notations, "tied", type=tie)
        if shown:
            _add(notations, "articulations").extend([Element(name) for name in shown])
    if note and stretch.is_first:
        lyric = _add(element, "lyric")
        _add(lyric, "syllabic", "single")
        _add(lyric, "text", note.lyric)


def _add_tempo(measure: Element, bpm: float) -> None:
    direction = _add(measure, "direction", placement="above")
    metronome = _add(_add(direction, "direction-type"), "metronome")
    _add(metronome, "beat-unit", "quarter")
    _add(metronome, "per-minute", f"{bpm:.5g}")
    _add(direction, "sound", tempo=f"{bpm:.10g}")


def _add_attributes(
    measure: Element, fifths: int | None, meter: Meter | None, opening: SingingTrack | None
) -> None:
    attributes = _add(measure, "attributes")
    if opening:
        _add(attributes, "divisions", TICKS_PER_QUARTER)
    if fifths is not None:
        _add(_add(attributes, "key"), "fifths", fifths)
    if meter:
        time = _add(attributes, "time")
        _add(time, "beats", meter.beats)
        _add(time, "beat-type", meter.beat_unit)
    if opening:
        clef = _add(attributes, "clef")
        _add(clef, "sign", "G")
        _add(clef, "line", 2)
        if median(note.key for note in opening.notes) < 62:
            _add(clef, "clef-octave-change", -1)


def _add_bars(part: Element, track: SingingTrack, tempo_map: TempoMap, bars: list[int]) -> None:
    numbers = {tick: number for number, tick in enumerate(bars, 1)}
    meters = {meter.tick: meter for meter in tempo_map.meters}
    keys = {bars[bisect_right(bars, key.tick) - 1]: key.fifths for key in tempo_map.keys}
    for stretch in stretches(track, tempo_map, bars):
        tick = stretch.start_tick
        if tick in numbers:
            measure = _add(part, "measure", number=str(numbers[tick]))
        if tick in meters or tick in keys:
            _add_attributes(measure, keys.get(tick), meters.get(tick), None if tick else track)
        if stretch.bpm:
            _add_tempo(measure, stretch.bpm)
        for symbol in _symbols(stretch):
            _add_note(measure, symbol)


def musicxml_bytes(project: Project, tracks: list[SingingTrack]) -> bytes:
    tempo_map = project.tempo_map
    last_change = max(tempo_map.tempos[-1].tick, tempo_map.meters[-1].tick)
    bars = bar_starts(tempo_map, max(last_change + 1, *map(end_tick, tracks)))
    root = Element("score-partwise", version="3.1")
    if project.title:
        _add(_add(root, "work"), "work-title", project.title)
    _add(_add(_add(root, "identification"), "encoding"), "software", "Saezuri")
    part_list = _add(root, "part-list")
    for number, track in enumerate(tracks, 1):
        _add(_add(part_list, "score-part", id=f"P{number}"), "part-name", track.name)
        _add_bars(_add(root, "part", id=f"P{number}"), track, tempo_map, bars)
    indent(root)
    return (_HEADER + tostring(root, encoding="unicode") + "\n").encode()


def compressed(musicxml: bytes) -> bytes:
    """As an .mxl file."""
    container = Element("container")
    _add(_add(container, "rootfiles"), "rootfile").set("full-path", "score.musicxml")
    return zip_bytes(
        {
            "mimetype": b"application/vnd.recordare.musicxml",
            CONTAINER: tostring(container, encoding="utf-8", xml_declaration=True),
            "score.musicxml": musicxml,
        }
    )
