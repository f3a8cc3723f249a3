"""Reads OpenUtau projects.

libresvip would refuse overlapping notes, drop breaths and move tempo changes by a bar.
"""

import re

from engine.errors import FormatError
from engine.japanese.lyrics import read_lyric
from engine.messages import Message
from engine.project.edits import LOUDNESS, PITCH_DRAWN, PITCH_SHIFT
from engine.project.notes import Note
from engine.project.tempo import Tempo, TempoMap
from engine.scores.alphabets import ROMAJI, phonemes_of, sung_lyric
from engine.scores.draft import (
    AUDIO_PARTS,
    BREATHINESS,
    FORMANT,
    Draft,
    Part,
    Report,
    decibels,
    mix_of,
)
from engine.scores.importing import meters_at_bars, tempo_map_of
from engine.scores.records import Record
from engine.scores.utau.notation import (
    SEMITONES_PER_GENDER,
    BendPoint,
    bend_lines,
    split_alias,
    vibrato_of,
)
from engine.storage.limits import MAX_NOTES
from engine.storage.reading import check_count
from engine.storage.text_files import decode_text
from engine.storage.yaml_files import parse_yaml

_HINT = re.compile(r"([^\[]*)\[(.*)\]\s*")
_BY_PHONEME = re.compile("DiffSinger|Enunu|Voicevox|Vogen", re.IGNORECASE)
"""The phonemizers whose units are single phonemes. The others' are a bank's aliases."""
_CURVES = {
    "pitd": (PITCH_SHIFT, 1.0),
    "dyn": (LOUDNESS, 0.1),
    "genc": (FORMANT, SEMITONES_PER_GENDER),
    "brec": (BREATHINESS, 0.01),
}


def _read_timing(root: Record, draft: Draft) -> None:
    """Before version 0.6 there was one tempo and one time signature, at the top."""
    for tempo in root.records("tempos") or [root]:
        draft.tempos.append(Tempo(tempo.whole("position", 0), tempo.number("bpm", 120)))
    draft.meters = meters_at_bars(
        (m.whole("bar_position", 0), m.whole("beat_per_bar", 4), m.whole("beat_unit", 4))
        for m in root.records("time_signatures") or [root]
    )


def _hinted(text: str, report: Report) -> tuple[str | None, str]:
    """A hint in brackets is phonemes, or else an alias."""
    hint = _HINT.fullmatch(text)
    if not hint or not (hint[1] or read_lyric(text).problem):
        return split_alias(text)
    if not phonemes_of(hint[2], ROMAJI):
        lyric, affix = split_alias(hint[2])
        if hint[2].strip() and (lyric is None or not read_lyric(lyric).problem):
            return lyric, affix
    return sung_lyric(hint[1].strip(), hint[2], ROMAJI, report), ""


def _lyric(record: Record, track: Record, report: Report) -> tuple[str | None, str]:
    if "lyric" not in record.fields:
        raise FormatError("is damaged or cut short: a note has no lyric", "missing-field")
    lyric, affix = _hinted(record.text("lyric"), report)
    overrides = record.records("phoneme_overrides")
    report.not_kept(
        k for o in overrides for k in o.fields if k not in ("index", "phoneme") and o.has(k)
    )
    given = {o.whole("index", 0): o.text("phoneme") for o in overrides if o.has("phoneme")}
    if given and lyric and _BY_PHONEME.search(track.text("phonemizer")):
        own = (name for mora in read_lyric(lyric).morae for name in mora)
        symbols = " ".join(given.get(index, name) for index, name in enumerate(own))
        return sung_lyric(lyric, symbols, ROMAJI, report), affix
    first = split_alias(given[0]) if 0 in given else (lyric, affix)
    return first if first[0] is None or not read_lyric(first[0]).problem else (lyric, affix)


def _add_expressions(part: Part, tick: int, record: Record, track: Record) -> str:
    """Those of the note's first phoneme serve the note. Returns its voice colour."""
    given = sorted(record.records("phoneme_expressions"), key=lambda e: -e.whole("index", 0))
    values = {
        e.text("abbr"): e.number("default_value", 0) for e in track.records("track_expressions")
    }
    values |= {e.text("abbr"): e.number("value", 0) for e in given}
    part.set_level(PITCH_SHIFT, tick, record.number("tuning", 0))
    part.set_level(LOUDNESS, tick, decibels(values.pop("vol", 100) / 100))
    part.set_level(FORMANT, tick, SEMITONES_PER_GENDER * values.pop("gen", 0))
    part.set_level(BREATHINESS, tick, values.pop("bre", 0) / 100)
    colour, colours = round(values.pop("clr", -1)), track.texts("voice_color_names")
    part.report.not_kept(values)
    return colours[colour] if 0 <= colour < len(colours) else ""


def _bend(record: Record, note: Note) -> tuple[Note, list[BendPoint], bool]:
    pitch = record.record("pitch")
    points = [
        BendPoint(p.number("x", 0), 10 * p.number("y", 0), p.text("shape") or "io")
        for p in pitch.records("data")
    ]
    return note, points, pitch.text("snap_first") != "false"


def _read_part(record: Record, track: Record, part: Part, tempo_map: TempoMap) -> None:
    offset, bends = record.whole("position", 0), []
    for each in record.records("notes"):
        start, length = offset + each.whole("position"), each.whole("duration")
        lyric, affix = _lyric(each, track, part.report)
        if lyric is not None:
            wave = each.record("vibrato")
            vibrato = vibrato_of(*(wave.number(key, 0) for key in ("length", "period", "depth")))
            style = _add_expressions(part, start, each, track) or affix or None
            part.notes.append(Note(start, length, each.whole("tone"), lyric, vibrato, style=style))
            bends.append(_bend(each, part.notes[-1]))
    bends.sort(key=lambda bend: bend[0].start_tick)
    part.add_lines(PITCH_DRAWN, bend_lines(bends, tempo_map))
    for curve in record.records("curves"):
        points = sorted(zip(curve.numbers("xs"), curve.numbers("ys"), strict=False))
        if curve.text("abbr") in _CURVES:
            kind, scale = _CURVES[curve.text("abbr")]
            part.add_lines(kind, [[(offset + x, scale * y) for x, y in points]])
        elif points:
            part.report.not_kept([curve.text("abbr")])


def _empty_part(track: Record) -> Part:
    levels = track.number("volume", 0), track.number("pan", 0) / 100
    mix = mix_of(*levels, track.flag("mute"), track.flag("solo"))
    return Part(track.text("track_name"), mix=mix, singer=track.text("singer"))


def read_ustx(data: bytes, encoding: str | None = None) -> Draft:
    text = decode_text(data, encoding)
    check_count(text.count(" tone: "), MAX_NOTES, Message("notes"))
    fields = parse_yaml(text)
    if not isinstance(fields, dict) or "voice_parts" not in fields:
        raise FormatError("is cut short, or is not an OpenUtau project", "wrong-format")
    root = Record(fields)
    draft = Draft(root.text("name"))
    _read_timing(root, draft)
    tempo_map = tempo_map_of(draft)
    tracks = {n: (track, _empty_part(track)) for n, track in enumerate(root.records("tracks"))}
    for record in root.records("voice_parts"):
        track, part = tracks.setdefault(record.whole("track_no", 0), (Record({}), Part("")))
        _read_part(record, track, part, tempo_map)
    if "wave_parts" not in fields:
        draft.report.say(
            Message(
                "its closing section is missing, so the file may be cut short", "maybe-cut-short"
            )
        )
    draft.report.count(AUDIO_PARTS, len(root.records("wave_parts")))
    draft.parts = [part for _, part in tracks.values()]
    return draft
