"""Reads the songs in a CeVIO or VoiSona project (.ccs).

libresvip refuses newer files for their window layout, and misplaces their pitch and bars.
"""

import math
from functools import lru_cache
from xml.etree.ElementTree import Element

from engine.errors import FormatError
from engine.messages import Message
from engine.project.edits import LOUDNESS, PITCH_DRAWN
from engine.project.notes import Note
from engine.project.tempo import Meter, Tempo, TempoMap
from engine.scores.draft import Draft, Part, Timeline
from engine.scores.dynamics import loudness_line
from engine.scores.importing import tempo_map_of
from engine.storage.limits import MAX_NOTES
from engine.storage.reading import check_count, parse_number
from engine.storage.xml_files import decode_xml, parse_xml

_CLOCKS_PER_TICK = 2
_FRAME_S = 0.005
_DYNAMICS = dict(enumerate(("pppp", "ppp", "pp", "p", "mp", "mf", "mf", "f", "ff", "fff", "ffff")))


@lru_cache(maxsize=64)
def _attribute(name: str, tag: str) -> Message:
    return Message("{name} of <{tag}>", name=name, tag=" ".join(tag.split()))


def _number(element: Element, name: str, default: str = "") -> float:
    return parse_number(element.get(name, default), _attribute(name, element.tag))


def _tick(element: Element) -> int:
    return round(_number(element, "Clock") / _CLOCKS_PER_TICK)


def _note(element: Element) -> Note:
    end = round((_number(element, "Clock") + _number(element, "Duration")) / _CLOCKS_PER_TICK)
    key = round(12 * (_number(element, "PitchOctave") + 1) + _number(element, "PitchStep"))
    breath = element.get("Breath", "").lower() == "true"
    start = _tick(element)
    return Note(start, end - start, key, element.get("Lyric", ""), breath_after=breath)


def _pitch_lines(song: Element, tempo_map: TempoMap) -> list[Timeline]:
    """Runs of frames, each with its log F0. One without an index follows the one before."""
    lines: list[Timeline] = []
    following = 0.0
    for run in song.findall("Parameter/LogF0/*"):
        first = _number(run, "Index", str(following))
        last = first + max(_number(run, "Repeat", "1"), 1) - 1
        if not lines or first != following:
            lines.append([])
        following = last + 1
        log_f0 = parse_number(run.text or "0", Message("a pitch")) if run.tag == "Data" else 0.0
        if log_f0 > 0:
            midi = 69 + 12 * (log_f0 - math.log(440)) / math.log(2)
            lines[-1] += [
                (tempo_map.tick(frame * _FRAME_S), midi) for frame in sorted({first, last})
            ]
        else:
            lines.append([])
    return sorted(filter(None, lines))


def _part(name: str, song: Element, tempo_map: TempoMap) -> Part:
    notes = [_note(element) for element in song.findall("Score/Note")]
    marks: list[tuple[float, str]] = [
        (_tick(mark), _DYNAMICS.get(round(_number(mark, "Value")), ""))
        for mark in song.findall("Score/Dynamics")
    ]
    loudness = loudness_line(marks, max((note.end_tick for note in notes), default=0))
    return Part(name, notes, {PITCH_DRAWN: _pitch_lines(song, tempo_map), LOUDNESS: [loudness]})


def read_cevio(data: bytes, encoding: str | None = None) -> Draft:
    text = decode_xml(data, encoding)
    check_count(text.count("<Note "), MAX_NOTES, Message("notes"))
    root = parse_xml(text)
    if root.tag != "Scenario":
        raise FormatError("is XML but not a CeVIO project", "wrong-format")
    names = {group.get("Id"): group.get("Name", "") for group in root.iter("Group")}
    songs = [
        (names.get(unit.get("Group"), ""), song)
        for unit in root.findall("Sequence/Scene/Units/Unit")
        for song in unit.findall("Song")
    ]
    draft = Draft()
    for _, song in songs[:1]:  # every track repeats them
        draft.tempos = [Tempo(_tick(e), _number(e, "Tempo")) for e in song.findall("Tempo/Sound")]
        draft.meters = [
            Meter(_tick(time), round(_number(time, "Beats")), round(_number(time, "BeatType")))
            for time in song.findall("Beat/Time")
        ]
    tempo_map = tempo_map_of(draft)
    draft.parts = [_part(name, song, tempo_map) for name, song in songs]
    return draft
