"""Writes UTAU's sequence text."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from urllib.parse import quote

from engine.japanese.lyrics import read_lyric
from engine.japanese.syllables import SINGABLE
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.scores.draft import Report
from engine.scores.exporting import Stretch, single_line, stretches
from engine.scores.utau.notation import (
    BendPoint,
    one_line,
    plain_lyric,
)
from engine.scores.utau.written_bends import bends, snapped
from engine.scores.utau.written_vibrato import vibrato_settings
from engine.scores.written_lyrics import UTAU, vowel_after, written_notes
from engine.storage.text_files import codec_name, encode_text


def _piece(stretch: Stretch, note: Note) -> Note:
    """UTAU changes tempo only between notes, so a note goes on past a change as its vowel."""
    length = stretch.end_tick - stretch.start_tick
    lyric = note.lyric if stretch.is_first else vowel_after([note.lyric])
    is_silent = read_lyric(note.lyric).morae[-1][-1] not in SINGABLE
    lyric = note.lyric if is_silent else lyric
    return replace(note, start_tick=stretch.start_tick, length_ticks=length, lyric=lyric)


def _bend_lines(points: list[BendPoint]) -> Iterator[str]:
    """Heights are in tens of cents, and "s" is a straight line."""
    yield f"PBS={points[0].time_ms:.3f};{points[0].cents / 10:g}"
    yield "PBW=" + ",".join(f"{to.time_ms - point.time_ms:.3f}" for point, to in pairwise(points))
    yield "PBY=" + ",".join(f"{point.cents / 10:g}" for point in points[1:])
    yield "PBM=" + ",".join("s" * (len(points) - 1))


def _block(stretch: Stretch, note: Note | None) -> Iterator[str]:
    """UTAU keeps keys that start with $, which here say what the format cannot."""
    lyric = note.lyric if note else "R"
    yield f"Length={stretch.end_tick - stretch.start_tick}"
    yield f"Lyric={one_line(lyric)}"
    yield f"NoteNum={note.key if note else 60}"
    yield "PreUtterance="
    if stretch.bpm and stretch.start_tick:
        yield f"Tempo={stretch.bpm:.10g}"
    if note:
        yield "Modulation=0"  # or else the recording's own wavering is added to the pitch
    if note and not stretch.is_first:
        yield "$tie=1"
    elif note:
        if read_lyric(lyric).problem and plain_lyric(one_line(lyric)) != lyric:
            yield f"$lyric={quote(lyric)}"
        if (settings := vibrato_settings(note.vibrato))[0]:
            yield "VBR={:g},{:g},{:g},20,20,0,0,0".format(*settings)


def ust_bytes(project: Project, track: SingingTrack, encoding: str | None, report: Report) -> bytes:
    """In Shift-JIS, which UTAU itself needs, unless the text does not fit in it."""
    lines = ["[#SETTING]", f"Tempo={project.tempo_map.tempos[0].bpm:.10g}", "Tracks=1"]
    lines += [f"ProjectName={one_line(project.title)}", "Mode2=True"]
    tempo_map = project.tempo_map
    blocks = list(stretches(written_notes(track, UTAU, report), tempo_map))
    notes = {each.start_tick: _piece(each, each.note) for each in blocks if each.note}
    written = list(notes.values())
    found = snapped(written, bends(single_line(track), written, tempo_map, shifted=True))
    points = dict(zip(notes, found, strict=True))
    for number, stretch in enumerate(blocks):
        lines += [f"[#{number:04}]", *_block(stretch, notes.get(stretch.start_tick))]
        if bend := points.get(stretch.start_tick):
            lines += _bend_lines(bend)
    body = "\r\n".join([*lines, "[#TRACKEND]", ""])
    fits = body.encode("cp932", "replace").decode("cp932") == body
    name = codec_name(encoding or ("cp932" if fits else "utf-8"))
    charset = "" if name == "cp932" else f"Charset={name.upper().removesuffix('-SIG')}\r\n"
    return encode_text(f"[#VERSION]\r\nUST Version1.2\r\n{charset}{body}", name)
