"""Reads UTAU's sequence text."""

import re
from dataclasses import replace
from itertools import accumulate
from urllib.parse import unquote

from engine.errors import FormatError
from engine.japanese.lyrics import HOLD
from engine.messages import Message
from engine.project.edits import PITCH_DRAWN
from engine.project.notes import Note
from engine.project.tempo import Meter, Tempo, TempoMap
from engine.scores.draft import Draft, Part
from engine.scores.importing import tempo_map_of
from engine.scores.utau.notation import (
    BendPoint,
    bend_lines,
    one_line,
    plain_lyric,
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
        return note, _mode_2_points(section), True
    step_ms = 1000 * _MODE_1_STEP_TICKS * tempo_map.tempo_at(note.start_tick).seconds_per_tick
    start_ms, cents = number_in(section, "pbstart", 0), _numbers(samples, "PitchBend")
    points = [BendPoint(start_ms + index * step_ms, value) for index, value in enumerate(cents)]
    return note, points if any(cents) else [], False


def _lyric(section: Section) -> str | None:
    if "lyric" not in section:
        raise FormatError("is damaged or cut short: a note has no lyric", "missing-field")
    exact = unquote(section.get("$lyric", ""))
    return exact if exact and one_line(exact) == section["lyric"] else plain_lyric(section["lyric"])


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
        if (lyric := _lyric(section)) is None:
            continue
        vibrato = vibrato_of(*[*_numbers(section.get("vbr", ""), "VBR"), 0.0, 0.0, 0.0][:3])
        key = round(number_in(section, "notenum"))
        note = Note(round(start), round(end) - round(start), key, lyric, vibrato)
        first, last = notes[-1] if notes else (section, note)
        if "$tie" in section and (last.end_tick, last.key, lyric) == (note.start_tick, key, HOLD):
            notes[-1] = first, replace(last, length_ticks=note.end_tick - last.start_tick)
        else:
            draft.report.count(
                Message("aliases read as plain lyrics", "aliases-read"), lyric != section["lyric"]
            )
            notes.append((section, note))
    return notes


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
    draft.parts.append(Part("", [note for _, note in notes], {PITCH_DRAWN: pitch}))
    return draft
