"""Writes OpenUtau projects."""

from typing import Any

import yaml

from engine.japanese.lyrics import HOLD
from engine.project.bars import bar_starts
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.project import Project, SingingTrack
from engine.scores.exporting import end_tick, single_line
from engine.scores.utau.written_vibrato import vibrato_settings


def _note_record(note: Note) -> dict[str, Any]:
    length, period, depth = vibrato_settings(note.vibrato)
    glide = [{"x": x, "y": 0, "shape": "io"} for x in (-40, 40)]
    return {
        "position": note.start_tick,
        "duration": note.length_ticks,
        "tone": note.key,
        "lyric": "+" if note.lyric == HOLD else note.lyric,
        "pitch": {"data": glide, "snap_first": True},
        "vibrato": {"length": length, "period": period, "depth": depth, "in": 10, "out": 10},
    }


def ustx_bytes(project: Project, tracks: list[SingingTrack]) -> bytes:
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
        "voice_parts": [
            {
                "name": track.name,
                "track_no": number,
                "position": 0,
                "duration": end_tick(track),
                "notes": [_note_record(note) for note in single_line(track)],
            }
            for number, track in enumerate(tracks)
        ],
        "wave_parts": [],
    }
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    text = yaml.dump(
        root, None, dumper, allow_unicode=True, sort_keys=False, default_flow_style=None
    )
    return text.encode()
