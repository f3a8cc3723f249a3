"""Reads the projects of VOCALOID 5 and 6 (.vpr)."""

import math

from engine.errors import FormatError
from engine.messages import Message
from engine.project.edits import PITCH_DRAWN
from engine.project.notes import Note
from engine.project.project import Mix
from engine.project.tempo import Tempo
from engine.scores.alphabets import vocaloid_lyric
from engine.scores.clips import crop, joined
from engine.scores.draft import AUDIO_PARTS, Draft, Part, Timeline, mix_of
from engine.scores.importing import meters_at_bars, tempo_map_of
from engine.scores.records import Record, json_project
from engine.scores.utau.notation import converted_lyric
from engine.scores.vocaloid.controls import add_controls, vibrato_of
from engine.storage.zip_files import unzip

_SEQUENCE = "Project/sequence.json"
_AUDIO_TRACK = 1


def _steps(owner: Record, key: str = "events", offset: int = 0) -> Timeline:
    return [(offset + step.number("pos"), step.number("value")) for step in owner.records(key)]


def _drawn_pitch(record: Record, note: Note) -> list[Timeline]:
    """In cents from the key. A point without a number ends a stretch."""
    lines: list[Timeline] = [[]]
    for point in record.records("directPitches"):
        if type(point.fields.get("value")) not in (int, float):
            lines.append([])
        elif 0 <= (tick := point.number("pos")) <= note.length_ticks:
            lines[-1].append((note.start_tick + tick, note.key + point.number("value") / 100))
    return [sorted(line) for line in lines]


def _add_note(clip: Part, record: Record, offset: int) -> None:
    text, is_locked = record.text("lyric"), record.flag("isProtected")
    lyric = text if is_locked else converted_lyric(text)
    symbols = record.text("phoneme").strip()
    if lyric is None or (lyric := vocaloid_lyric(lyric, symbols, is_locked, clip.report)) is None:
        return
    length, wave = record.whole("duration"), record.record("vibrato")
    depths, rates = ([value for _, value in _steps(wave, key)] for key in ("depths", "rates"))
    vibrato = vibrato_of(wave.number("duration", 0) / max(length, 1), depths, rates)
    note = Note(offset + record.whole("pos"), length, record.whole("number"), lyric, vibrato)
    clip.notes.append(note)
    clip.add_lines(PITCH_DRAWN, _drawn_pitch(record, note))
    clip.report.not_kept(["velocity"] * (record.whole("velocity", 64) != 64))


def _clip(part: Record) -> Part:
    clip, offset = Part(""), part.whole("pos", 0)
    if part.flag("isMuted"):
        clip.report.count(Message("muted parts left out", "muted-parts-left-out"))
        return clip
    for record in part.records("notes"):
        _add_note(clip, record, offset)
    crop(clip, offset, offset + (part.whole("duration", 0) or math.inf))
    controllers = part.records("controllers")
    add_controls(clip, {each.text("name"): _steps(each, offset=offset) for each in controllers})
    effects = part.records("midiEffects") + part.records("audioEffects")
    clip.report.not_kept(e.text("id") for e in effects if e.fields.get("isBypassed") is False)
    return clip


def _mix(track: Record) -> Mix:
    volume, pan = (_steps(track.record(key)) or [(0, 0)] for key in ("volume", "panpot"))
    switches = track.flag("isMuted"), track.flag("isSoloMode")
    return mix_of(volume[0][1] / 10, pan[0][1] / 64, *switches)


def read_vpr(data: bytes, encoding: str | None = None) -> Draft:
    members = unzip(data)
    if _SEQUENCE not in members:
        raise FormatError("is a zip file but not a VOCALOID project", "wrong-format")
    root = json_project(members[_SEQUENCE], encoding, ".vpr", "masterTrack")
    master = root.record("masterTrack")
    fixed = master.record("tempo").record("global")
    is_fixed = fixed.flag("isEnabled")
    tempos = [(0.0, fixed.number("value"))] if is_fixed else _steps(master.record("tempo"))
    draft = Draft(
        root.text("title"),
        [Tempo(round(tick), value / 100) for tick, value in tempos],
        meters_at_bars(
            (m.whole("bar"), m.whole("numer"), m.whole("denom"))
            for m in master.record("timeSig").records("events")
        ),
    )
    tempo_map = tempo_map_of(draft)
    for track in root.records("tracks"):
        if track.whole("type", 0) == _AUDIO_TRACK:
            draft.report.count(AUDIO_PARTS, len(track.records("parts")))
        else:
            part = Part(track.text("name"), mix=_mix(track))
            part.report.not_kept(k for k in ("volume", "panpot") if _steps(track.record(k))[1:])
            draft.parts += joined(part, map(_clip, track.records("parts")), tempo_map)
    return draft
