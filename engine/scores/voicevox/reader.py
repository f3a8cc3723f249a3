"""Reads VOICEVOX projects (.vvproj): their songs, their talk, or both."""

import math
from itertools import groupby

from engine.project.edits import PITCH_DRAWN
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.tempo import Tempo, TempoMap
from engine.scores.draft import Draft, Part, Timeline, decibels, mix_of
from engine.scores.importing import meters_at_bars, tempo_map_of
from engine.scores.records import Record, json_project
from engine.scores.timelines import key_of_log_f0
from engine.scores.voicevox.talk import read_talk

_FRAMES_PER_S = 93.75


def _pitch_lines(frames_hz: list[float], tempo_map: TempoMap) -> list[Timeline]:
    """A frame that was not drawn is -1."""
    return [
        [(tempo_map.tick(at / _FRAMES_PER_S), key_of_log_f0(math.log(hz))) for at, hz in run]
        for drawn, run in groupby(enumerate(frames_hz), lambda frame: frame[1] > 0)
        if drawn
    ]


def _part(track: Record, scale: float, tempo_map: TempoMap) -> Part:
    levels = decibels(track.number("gain", 1)), track.number("pan", 0)
    part = Part(track.text("name"), mix=mix_of(*levels, track.flag("mute"), track.flag("solo")))
    for note in track.records("notes"):
        start = round(scale * note.number("position"))
        end = round(scale * (note.number("position") + note.number("duration")))
        part.notes.append(Note(start, end - start, note.whole("noteNumber"), note.text("lyric")))
    part.add_lines(PITCH_DRAWN, _pitch_lines(track.numbers("pitchEditData"), tempo_map))
    part.report.not_kept(filter(track.has, ("volumeEditData", "phonemeTimingEditData")))
    return part


def _tracks(song: Record) -> list[Record]:
    """Older versions have a list; newer ones have keys, and their order."""
    if isinstance(song.fields.get("tracks"), list):
        return song.records("tracks")
    tracks = song.record("tracks")
    return [tracks.record(key) for key in dict.fromkeys(song.texts("trackOrder") or tracks.fields)]


def read_vvproj(data: bytes, encoding: str | None = None) -> Draft:
    root = json_project(data, encoding, ".vvproj", "song", "talk", "audioItems")
    song = root.record("song")
    scale = TICKS_PER_QUARTER / max(song.number("tpqn", TICKS_PER_QUARTER), 1)
    tempos = song.records("tempos")
    draft = Draft(
        tempos=[Tempo(round(scale * t.number("position")), t.number("bpm")) for t in tempos]
        or list(TempoMap().tempos),
        meters=meters_at_bars(
            (m.whole("measureNumber") - 1, m.whole("beats"), m.whole("beatType"))
            for m in song.records("timeSignatures")
        ),
    )
    tempo_map = tempo_map_of(draft)
    draft.parts = [_part(track, scale, tempo_map) for track in _tracks(song)]
    draft.sentences = read_talk(root.record("talk") if root.has("talk") else root, draft.report)
    return draft
