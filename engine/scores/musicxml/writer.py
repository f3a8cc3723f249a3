"""Writes MusicXML, a part a track."""

import re
from bisect import bisect_right
from dataclasses import replace
from statistics import median
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from engine.project.bars import bar_starts
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import Meter, TempoMap
from engine.scores.draft import Report
from engine.scores.exporting import Stretch, end_tick, stretches
from engine.scores.musicxml.bars import STEPS
from engine.scores.musicxml.reader import CONTAINER
from engine.scores.musicxml.rhythm import VALUES, Tuplet, symbols, tuplets
from engine.scores.written_lyrics import SINSY, written_notes
from engine.storage.zip_files import zip_bytes

_HEADER = (
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    '<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 3.1 Partwise//EN" '
    '"http://www.musicxml.org/dtds/partwise.dtd">\n'
)
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_STEP_NAMES = {semitones: step for step, semitones in STEPS.items()}


def _add(parent: Element, tag: str, text: object = None, **attributes: str) -> Element:
    child = SubElement(parent, tag, attributes)
    if text is not None:
        child.text = _NOT_IN_XML.sub("\ufffd", str(text))
    return child


def _add_value(element: Element, printed_ticks: int, tuplet: Tuplet | None) -> None:
    name, dotted = VALUES[printed_ticks]
    _add(element, "type", name)
    if dotted:
        _add(element, "dot")
    if tuplet:
        ratio = _add(element, "time-modification")
        _add(ratio, "actual-notes", tuplet.actual)
        _add(ratio, "normal-notes", tuplet.normal)
        _add(ratio, "normal-type", tuplet.unit)


def _add_notations(
    element: Element, stretch: Stretch, ties: list[str], tuplet: Tuplet | None
) -> None:
    notations, note = Element("notations"), stretch.note
    for tie in ties:
        _add(notations, "tied", type=tie)
    if tuplet and stretch.start_tick == tuplet.start_tick:
        _add(notations, "tuplet", type="start", bracket="yes")
    if tuplet and stretch.end_tick == tuplet.end_tick:
        _add(notations, "tuplet", type="stop")
    marks = {"staccato": note.staccato, "breath-mark": note.breath_after} if note else {}
    if shown := [name for name, present in marks.items() if present and stretch.is_last]:
        _add(notations, "articulations").extend([Element(name) for name in shown])
    if len(notations):
        element.append(notations)


def _add_pitch(element: Element, key: int) -> None:
    pitch, sharp = _add(element, "pitch"), key % 12 not in _STEP_NAMES
    _add(pitch, "step", _STEP_NAMES[key % 12 - sharp])
    if sharp:
        _add(pitch, "alter", 1)
    _add(pitch, "octave", key // 12 - 1)


def _add_note(
    measure: Element, stretch: Stretch, printed_ticks: int, tuplet: Tuplet | None
) -> None:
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
    _add_value(element, printed_ticks, tuplet)
    _add_notations(element, stretch, ties, tuplet)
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


def _add_bars(
    part: Element, track: SingingTrack, notes: list[Note], tempo_map: TempoMap, bars: list[int]
) -> None:
    numbers = {tick: number for number, tick in enumerate(bars, 1)}
    meters = {meter.tick: meter for meter in tempo_map.meters}
    keys = {bars[bisect_right(bars, key.tick) - 1]: key.fifths for key in tempo_map.keys}
    starts = [stretch.start_tick for stretch in stretches(notes, tempo_map, bars)]
    groups = {group.start_tick: group for group in tuplets(bars, starts)}
    cuts, tuplet = [*bars, *groups, *(group.end_tick for group in groups.values())], None
    for stretch in stretches(notes, tempo_map, cuts):
        tick = stretch.start_tick
        tuplet = groups.get(tick, tuplet if tuplet and tick < tuplet.end_tick else None)
        if tick in numbers:
            measure = _add(part, "measure", number=str(numbers[tick]))
        if tick in meters or tick in keys:
            _add_attributes(measure, keys.get(tick), meters.get(tick), None if tick else track)
        if stretch.bpm:
            _add_tempo(measure, stretch.bpm)
        for length, printed in symbols(stretch.end_tick - tick, tuplet):
            symbol = replace(stretch, start_tick=tick, end_tick=tick + length)
            _add_note(measure, symbol, printed, tuplet)
            tick += length


def musicxml_bytes(project: Project, tracks: list[SingingTrack], report: Report) -> bytes:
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
        notes = written_notes(track, SINSY, report)
        _add_bars(_add(root, "part", id=f"P{number}"), track, notes, tempo_map, bars)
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
