"""Writes UTAU's sequence text."""

from collections.abc import Iterator
from urllib.parse import quote

from engine.japanese.lyrics import HOLD
from engine.project.project import Project, SingingTrack
from engine.scores.exporting import Stretch, stretches
from engine.scores.utau.notation import (
    one_line,
    plain_lyric,
)
from engine.scores.utau.written_vibrato import vibrato_settings
from engine.storage.text_files import codec_name, encode_text


def _block(stretch: Stretch) -> Iterator[str]:
    """UTAU keeps keys that start with $, which here say what the format cannot."""
    note = stretch.note
    lyric = "R" if not note else note.lyric if stretch.is_first else HOLD
    yield f"Length={stretch.end_tick - stretch.start_tick}"
    yield f"Lyric={one_line(lyric)}"
    yield f"NoteNum={note.key if note else 60}"
    yield "PreUtterance="
    if stretch.bpm and stretch.start_tick:
        yield f"Tempo={stretch.bpm:.10g}"
    if note and not stretch.is_first:
        yield "$tie=1"
    elif note:
        if plain_lyric(one_line(lyric)) != lyric:
            yield f"$lyric={quote(lyric)}"
        if (settings := vibrato_settings(note.vibrato))[0]:
            yield "VBR={:g},{:g},{:g},20,20,0,0,0".format(*settings)


def ust_bytes(project: Project, track: SingingTrack, encoding: str | None) -> bytes:
    """In Shift-JIS, which UTAU itself needs, unless the text does not fit in it."""
    lines = ["[#SETTING]", f"Tempo={project.tempo_map.tempos[0].bpm:.10g}", "Tracks=1"]
    lines += [f"ProjectName={one_line(project.title)}", "Mode2=True"]
    for number, stretch in enumerate(stretches(track, project.tempo_map)):
        lines += [f"[#{number:04}]", *_block(stretch)]
    body = "\r\n".join([*lines, "[#TRACKEND]", ""])
    fits = body.encode("cp932", "replace").decode("cp932") == body
    name = codec_name(encoding or ("cp932" if fits else "utf-8"))
    charset = "" if name == "cp932" else f"Charset={name.upper().removesuffix('-SIG')}\r\n"
    return encode_text(f"[#VERSION]\r\nUST Version1.2\r\n{charset}{body}", name)
