"""Writes OpenUtau projects."""

from collections.abc import Iterator
from typing import Any

import yaml

from engine.messages import Message
from engine.project.bars import bar_starts
from engine.project.edits import LOUDNESS, PITCH_SHIFT
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import TempoMap
from engine.scores.draft import Report, Timeline
from engine.scores.exporting import end_tick, single_line
from engine.scores.utau.notation import BendPoint
from engine.scores.utau.written_bends import GLIDE_MS, bends
from engine.scores.utau.written_vibrato import vibrato_settings
from engine.scores.written_curves import contour
from engine.scores.written_lyrics import OPENUTAU, written_notes

_CURVES = (("pitd", PITCH_SHIFT, 1, (-1200, 1200)), ("dyn", LOUDNESS, 10, (-240, 120)))
"""OpenUtau's name, our curve, their units in one of ours, and their range."""


def _note_record(note: Note, points: list[BendPoint]) -> dict[str, Any]:
    length, period, depth = vibrato_settings(note.vibrato)
    glide = [{"x": x, "y": 0, "shape": "io"} for x in (-GLIDE_MS, GLIDE_MS)]
    drawn = [{"x": p.time_ms, "y": round(p.cents / 10, 2), "shape": p.shape} for p in points]
    return {
        "position": note.start_tick,
        "duration": note.length_ticks,
        "tone": note.key,
        "lyric": note.lyric,
        "pitch": {"data": drawn or glide, "snap_first": not drawn},
        "vibrato": {"length": length, "period": period, "depth": depth, "in": 10, "out": 10},
    }


def _whole_numbers(line: Timeline, scale: int) -> dict[int, int]:
    """One value a tick. A step takes a tick."""
    values: dict[int, int] = {}
    for tick, value in line:
        at = max(round(tick), 0)
        values[at + (at in values)] = round(scale * value)
    return values


def _curve_records(
    notes: list[Note], tempo_map: TempoMap, report: Report
) -> Iterator[dict[str, Any]]:
    for name, kind, scale, (low, high) in _CURVES:
        if (found := contour(notes, kind, tempo_map)).spans:
            values = _whole_numbers(found.line, scale)
            held = [min(max(value, low), high) for value in values.values()]
            if held != list(values.values()):
                report.say(
                    Message("{curve}: cut to OpenUtau's range", "curve-clipped", curve=kind.label)
                )
            yield {"xs": list(values), "ys": held, "abbr": name}


def _part_record(
    track: SingingTrack, number: int, tempo_map: TempoMap, report: Report
) -> dict[str, Any]:
    sung, written = single_line(track), written_notes(track, OPENUTAU, report)
    return {
        "name": track.name,
        "track_no": number,
        "position": 0,
        "duration": end_tick(track),
        "notes": list(map(_note_record, written, bends(sung, written, tempo_map, shifted=False))),
        "curves": list(_curve_records(sung, tempo_map, report)),
    }


def ustx_bytes(project: Project, tracks: list[SingingTrack], report: Report) -> bytes:
    tempo_map = project.tempo_map
    bars = {tick: bar for bar, tick in enumerate(bar_starts(tempo_map, tempo_map.meters[-1].tick))}
    root = {
        "name": project.title,
        "ustx_version": "0.6",
        "resolution": TICKS_PER_QUARTER,
        "time_signatures": [
            {"bar_position": bars[m.tick], "beat_per_bar": m.beats, "beat_unit": m.beat_unit}
            for m in tempo_map.meters
        ],
        "tempos": [{"position": tempo.tick, "bpm": float(tempo.bpm)} for tempo in tempo_map.tempos],
        "tracks": [{"track_name": track.name} for track in tracks],
        "voice_parts": [_part_record(t, n, tempo_map, report) for n, t in enumerate(tracks)],
        "wave_parts": [],
    }
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    text = yaml.dump(
        root, None, dumper, allow_unicode=True, sort_keys=False, default_flow_style=None
    )
    return text.encode()
