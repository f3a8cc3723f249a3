"""Writes a type 1 MIDI file with lyric events and pitch bend."""

import io
from collections.abc import Iterable, Iterator

import mido

from engine.errors import FormatError
from engine.project.notes import TICKS_PER_QUARTER
from engine.project.project import Project, SingingTrack
from engine.project.tempo import TempoMap
from engine.scores.draft import Report
from engine.scores.exporting import single_line
from engine.scores.midi.written_bends import bend_events
from engine.scores.written_lyrics import MIDI_LYRICS, written_notes
from engine.storage.text_files import codec_name, encode_text

_Event = tuple[int, mido.Message | mido.MetaMessage]
_CHANNELS = [channel for channel in range(16) if channel != 9]  # 9 is for drums
_SLOWEST_MICROSECONDS = 0xFFFFFF


def _text(text: str, encoding: str) -> str:
    """mido writes Latin-1, which carries any bytes unchanged."""
    return encode_text(text, encoding).decode("latin-1")


def _name(name: str, encoding: str) -> Iterator[_Event]:
    """A name is not worth failing for."""
    if name:
        fitted = name.encode(encoding, "replace").decode(encoding)
        yield 0, mido.MetaMessage("track_name", name=_text(fitted, encoding))


def _conductor(project: Project, encoding: str) -> Iterator[_Event]:
    yield from _name(project.title, encoding)
    for meter in project.tempo_map.meters:
        fraction = {"numerator": meter.beats, "denominator": meter.beat_unit}
        yield meter.tick, mido.MetaMessage("time_signature", **fraction)
    for tempo in project.tempo_map.tempos:
        if mido.bpm2tempo(tempo.bpm) > _SLOWEST_MICROSECONDS:
            raise FormatError(
                "a tempo of {bpm:g} is too slow for MIDI", "too-slow-for-midi", bpm=float(tempo.bpm)
            )
        yield tempo.tick, mido.MetaMessage("set_tempo", tempo=mido.bpm2tempo(tempo.bpm))


def _voice(
    track: SingingTrack, tempo_map: TempoMap, channel: int, encoding: str, report: Report
) -> Iterator[_Event]:
    yield from _name(track.name, encoding)
    yield from bend_events(single_line(track), tempo_map, channel)
    for note in written_notes(track, MIDI_LYRICS, report):
        yield note.start_tick, mido.MetaMessage("lyrics", text=_text(note.lyric, encoding))
        yield note.start_tick, mido.Message("note_on", channel=channel, note=note.key, velocity=80)
        yield note.end_tick, mido.Message("note_off", channel=channel, note=note.key)


def _track(events: Iterable[_Event]) -> mido.MidiTrack:
    track, now = mido.MidiTrack(), 0
    for tick, message in sorted(events, key=lambda event: event[0]):
        message.time, now = tick - now, tick
        track.append(message)
    return track


def midi_bytes(
    project: Project, tracks: list[SingingTrack], encoding: str | None, report: Report
) -> bytes:
    name = codec_name(encoding or "utf-8").removesuffix("-sig")
    if name.startswith(("utf-16", "utf-32")):
        raise FormatError(
            "MIDI text cannot be in {encoding}; choose utf-8 or shift_jis",
            "wide-midi-text",
            encoding=name,
        )
    file = mido.MidiFile(type=1, ticks_per_beat=TICKS_PER_QUARTER)
    file.tracks.append(_track(_conductor(project, name)))
    for index, track in enumerate(tracks):
        channel = _CHANNELS[index % len(_CHANNELS)]
        file.tracks.append(_track(_voice(track, project.tempo_map, channel, name, report)))
    buffer = io.BytesIO()
    file.save(file=buffer)
    return buffer.getvalue()
