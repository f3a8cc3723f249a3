"""Reads OpenUtau projects.

libresvip would refuse overlapping notes, drop breaths and move tempo changes by a bar.
"""

from typing import Any

from engine.errors import FormatError
from engine.messages import Message
from engine.project.edits import LOUDNESS, PITCH_DRAWN, PITCH_SHIFT
from engine.project.notes import Note
from engine.project.tempo import Tempo, TempoMap
from engine.scores.draft import Draft, Part, Timeline
from engine.scores.importing import meters_at_bars, tempo_map_of
from engine.scores.utau.notation import (
    BendPoint,
    bend_lines,
    plain_lyric,
    vibrato_of,
)
from engine.storage.limits import MAX_NOTES
from engine.storage.reading import check_count, parse_number
from engine.storage.text_files import decode_text
from engine.storage.yaml_files import parse_yaml

_Record = dict[str, Any]


def _field(record: _Record, key: str, kind: type) -> Any:
    value = record.get(key)
    if value in (None, ""):
        return kind()
    if not isinstance(value, kind):
        raise FormatError("is damaged: “{key}” has the wrong form", "malformed-field", key=key)
    return value


def _records(record: _Record, key: str) -> list[_Record]:
    return [_field({key: item}, key, dict) for item in _field(record, key, list)]


def _number(record: _Record, key: str, default: float | None = None) -> float:
    text = _field(record, key, str)
    if not text and default is None:
        raise FormatError("is damaged or cut short: “{key}” is missing", "missing-field", key=key)
    return parse_number(text, key) if text else default or 0.0


def _whole(record: _Record, key: str, default: int | None = None) -> int:
    return round(_number(record, key, default))


def _read_timing(root: _Record, draft: Draft) -> None:
    """Before version 0.6 there was one tempo and one time signature, at the top."""
    for tempo in _records(root, "tempos") or [root]:
        draft.tempos.append(Tempo(_whole(tempo, "position", 0), _number(tempo, "bpm", 120)))
    draft.meters = meters_at_bars(
        (_whole(m, "bar_position", 0), _whole(m, "beat_per_bar", 4), _whole(m, "beat_unit", 4))
        for m in _records(root, "time_signatures") or [root]
    )


def _bend(record: _Record, offset: int) -> tuple[Note, list[BendPoint], bool] | None:
    start, length = offset + _whole(record, "position"), _whole(record, "duration")
    if "lyric" not in record:
        raise FormatError("is damaged or cut short: a note has no lyric", "missing-field")
    lyric = plain_lyric(_field(record, "lyric", str))
    if lyric is None:
        return None
    wave, pitch = _field(record, "vibrato", dict), _field(record, "pitch", dict)
    vibrato = vibrato_of(*(_number(wave, key, 0) for key in ("length", "period", "depth")))
    points = [
        BendPoint(_number(p, "x", 0), 10 * _number(p, "y", 0), _field(p, "shape", str) or "io")
        for p in _records(pitch, "data")
    ]
    note = Note(start, length, _whole(record, "tone"), lyric, vibrato)
    return note, points, pitch.get("snap_first") != "false"


def _curves(record: _Record, name: str, offset: int, scale: float) -> list[Timeline]:
    return [
        sorted(
            (offset + _number({"xs": x}, "xs"), scale * _number({"ys": y}, "ys"))
            for x, y in zip(_field(curve, "xs", list), _field(curve, "ys", list), strict=False)
        )
        for curve in _records(record, "curves")
        if curve.get("abbr") == name
    ]


def _read_part(record: _Record, part: Part, tempo_map: TempoMap) -> None:
    offset = _whole(record, "position", 0)
    bends = list(filter(None, (_bend(note, offset) for note in _records(record, "notes"))))
    bends.sort(key=lambda bend: bend[0].start_tick)
    part.notes += [note for note, _, _ in bends]
    part.add_lines(PITCH_DRAWN, bend_lines(bends, tempo_map))
    part.add_lines(PITCH_SHIFT, _curves(record, "pitd", offset, 1.0))
    part.add_lines(LOUDNESS, _curves(record, "dyn", offset, 0.1))


def read_ustx(data: bytes, encoding: str | None = None) -> Draft:
    text = decode_text(data, encoding)
    check_count(text.count(" tone: "), MAX_NOTES, Message("notes"))
    root = parse_yaml(text)
    if not isinstance(root, dict) or "voice_parts" not in root:
        raise FormatError("is cut short, or is not an OpenUtau project", "wrong-format")
    draft = Draft(_field(root, "name", str))
    _read_timing(root, draft)
    tempo_map = tempo_map_of(draft)
    parts = {n: Part(_field(t, "track_name", str)) for n, t in enumerate(_records(root, "tracks"))}
    for record in _records(root, "voice_parts"):
        _read_part(record, parts.setdefault(_whole(record, "track_no", 0), Part("")), tempo_map)
    if "wave_parts" not in root:
        draft.report.say(
            Message(
                "its closing section is missing, so the file may be cut short", "maybe-cut-short"
            )
        )
    draft.report.count(
        Message("audio parts left out", "audio-parts-left-out"), len(_records(root, "wave_parts"))
    )
    draft.parts = list(parts.values())
    return draft
