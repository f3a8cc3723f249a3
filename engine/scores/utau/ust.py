"""Reads UTAU's sequence text."""

import re
from dataclasses import replace
from itertools import accumulate
from urllib.parse import unquote

from engine.errors import FormatError
from engine.messages import Message
from engine.project.edits import LOUDNESS, PITCH_DRAWN
from engine.project.notes import Note
from engine.project.tempo import Meter, Tempo, TempoMap
from engine.scores.draft import BREATHINESS, FORMANT, Draft, Part, decibels
from engine.scores.importing import tempo_map_of
from engine.scores.utau.notation import (
    SEMITONES_PER_GENDER,
    BendPoint,
    bend_lines,
    one_line,
    split_alias,
    vibrato_of,
)
from engine.storage.ini_files import Section, number_in, parse_sections
from engine.storage.limits import MAX_CURVE_POINTS, MAX_NOTES
from engine.storage.reading import check_count, parse_number
from engine.storage.text_files import decode_text

_NOTE_HEADER = re.compile(r"#(\d+|insert|prev|next)")
_CHARSET = re.compile(rb"Charset=([\w-]+)")
_SHAPES = {"": "io", "s": "l", "r": "o", "j": "i"}
_MODE_1_STEP_TICKS = 5
_LEAP_MS = 0.15
_FLAG = re.compile(r"(M[A-Za-z]|[A-Za-z])([+-]?\d{1,4})?")
_UNUSED = {
    "PreUtterance": (), "VoiceOverlap": (), "StartPoint": (0,), "Velocity": (100,),
    "Modulation": (0,), "Envelope": (0, 5, 35, 0, 100, 100, 0),
}  # fmt: skip
"""The resampler's settings, and their usual values."""


def _numbers(text: str, what: str) -> list[float]:
    """A damaged curve is no reason to refuse a song: UTAU reads what is not a number as 0."""
    items = (re.match(r"\s*-?\d{1,9}(\.\d+)?", item) for item in text.split(","))
    return [parse_number(item[0], what) if item else 0.0 for item in items] if text else []


def _mode_2_points(section: Section) -> list[BendPoint]:
    """PBS is the first point; PBW, PBY and PBM give the steps from it, in tens of cents."""
    start_ms, height, *_ = [*_numbers(section.get("pbs", "").replace(";", ","), "PBS"), 0.0, 0.0]
    times = list(accumulate(_numbers(section.get("pbw", ""), "PBW"), initial=start_ms))
    heights = [height, *_numbers(section.get("pby", ""), "PBY"), *[0.0] * len(times)]
    shapes = section.get("pbm", "").split(",") + [""] * len(times)
    return [
        BendPoint(time_ms, 10 * height, _SHAPES.get(shape.strip(), "io"))
        for time_ms, height, shape in zip(times, heights, shapes, strict=False)
    ]


def _bend(section: Section, note: Note, tempo_map: TempoMap) -> tuple[Note, list[BendPoint], bool]:
    samples = section.get("pitchbend") or section.get("pitches") or section.get("piches")
    if section.get("pbw") or not samples:
        points = _mode_2_points(section)
        # A first step too short to hear only gets away from the key of the note before.
        leaps = len(points) > 3 and points[1].time_ms - points[0].time_ms < _LEAP_MS
        return note, points[leaps:], not leaps
    step_ms = 1000 * _MODE_1_STEP_TICKS * tempo_map.tempo_at(note.start_tick).seconds_per_tick
    start_ms, cents = number_in(section, "pbstart", 0), _numbers(samples, "PitchBend")
    points = [BendPoint(start_ms + index * step_ms, value) for index, value in enumerate(cents)]
    return note, points if any(cents) else [], False


def _add_settings(part: Part, tick: int, section: Section, song_flags: str) -> None:
    flags = dict(_FLAG.findall(song_flags[:200]) + _FLAG.findall(section.get("flags", "")[:200]))
    intensity = _numbers(section.get("intensity", ""), "Intensity") or [100]
    part.set_level(LOUDNESS, tick, decibels(intensity[0] / 100))
    part.set_level(FORMANT, tick, SEMITONES_PER_GENDER * int(flags.pop("g", "") or 0))
    part.set_level(BREATHINESS, tick, int(flags.pop("B", "") or 50) / 50 - 1)
    part.report.not_kept(f"Flags={name}" for name in flags)
    for name, usual in _UNUSED.items():
        text = section.get(name.lower())
        if text and tuple(_numbers(text, name)) != usual:
            part.report.not_kept([name])


def _lyric(section: Section) -> tuple[str | None, str]:
    if "lyric" not in section:
        raise FormatError("is damaged or cut short: a note has no lyric", "missing-field")
    exact = unquote(section.get("$lyric", ""))
    is_exact = exact and one_line(exact) == section["lyric"]
    return (exact, "") if is_exact else split_alias(section["lyric"])


def _read_notes(sections: list[Section], draft: Draft) -> list[tuple[Section, Note]]:
    notes: list[tuple[Section, Note]] = []
    start = end = 0.0
    for section in sections:
        # UTAU-Synth leaves out the rests, and counts from the start of the note before.
        placed = "delta" in section and "duration" in section
        start = start + number_in(section, "delta") if placed else end
        end = start + max(number_in(section, "duration" if placed else "length"), 0)
        if section.get("tempo"):
            draft.tempos.append(Tempo(round(start), number_in(section, "tempo")))
        lyric, affix = _lyric(section)
        if lyric is None:
            continue
        vibrato = vibrato_of(*[*_numbers(section.get("vbr", ""), "VBR"), 0.0, 0.0, 0.0][:3])
        key = round(number_in(section, "notenum"))
        note = Note(
            round(start), round(end) - round(start), key, lyric, vibrato, style=affix or None
        )
        draft.report.count(
            Message("aliases read as plain lyrics", "aliases-read"), lyric != section["lyric"]
        )
        notes.append((section, note))
    return notes


def _tied(notes: list[tuple[Section, Note]]) -> list[Note]:
    """Joins what we cut at a change of tempo."""
    whole: list[Note] = []
    for section, note in notes:
        last = whole[-1] if whole else None
        if last and "$tie" in section and (last.end_tick, last.key) == (note.start_tick, note.key):
            whole[-1] = replace(last, length_ticks=note.end_tick - last.start_tick)
        else:
            whole.append(note)
    return whole


def read_ust(data: bytes, encoding: str | None = None) -> Draft:
    charset = _CHARSET.search(data[:500])
    text = decode_text(data, encoding, charset[1].decode() if charset else None)
    check_count(text.count(",") // 2, MAX_CURVE_POINTS, Message("pitch points"))
    check_count(text.count("\nLyric=") - text.count("\nLyric=R"), MAX_NOTES, Message("notes"))
    sections = parse_sections(text)
    named = dict(sections)
    blocks = [section for name, section in sections if _NOTE_HEADER.fullmatch(name)]
    if not blocks and "#setting" not in named:
        raise FormatError("is not a UST file", "wrong-format")
    check_count(len(blocks), 2 * MAX_NOTES, Message("notes and rests"))
    settings = named.get("#setting", {})
    draft = Draft(settings.get("projectname", ""))
    if "#trackend" not in named:
        if not text.endswith("\n"):
            raise FormatError("is cut short: it ends in the middle of a line", "cut-short")
        draft.report.say(
            Message("there is no [#TRACKEND], so the file may be cut short", "maybe-cut-short")
        )
    if settings.get("tempo"):
        draft.tempos.append(Tempo(0, number_in(settings, "tempo")))
    if meter := re.match(r"\((\d{1,3})/(\d{1,3})/0\)", settings.get("timesignatures", "")):
        draft.meters.append(Meter(0, int(meter[1]), int(meter[2])))
    notes = _read_notes(blocks, draft)
    check_count(len(notes), MAX_NOTES, Message("notes"))
    tempo_map = tempo_map_of(draft)
    pitch = bend_lines([_bend(section, note, tempo_map) for section, note in notes], tempo_map)
    part = Part("", _tied(notes), {PITCH_DRAWN: pitch})
    part.singer = settings.get("voicedir", "").lstrip("*")
    for section, note in notes:
        _add_settings(part, note.start_tick, section, settings.get("flags", ""))
    draft.parts.append(part)
    return draft
