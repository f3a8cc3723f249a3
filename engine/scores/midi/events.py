"""Frames a standard MIDI file into events.

mido's own reader gives up on much that is common: other chunks, stray bytes, an odd key signature,
running status after a meta event. So the framing is done here, and mido decodes what is used.
"""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

import mido

from engine.errors import FormatError
from engine.messages import Message
from engine.project.notes import TICKS_PER_QUARTER
from engine.scores.midi.drawn_bends import DRAWN_CONTROL
from engine.storage.limits import MAX_MIDI_EVENTS, MAX_NOTES
from engine.storage.reading import check_count

TEXT, NAME, LYRIC, CUE, TEMPO, METER = 0x01, 0x03, 0x05, 0x07, 0x51, 0x58
_END_OF_TRACK = 0x2F
_NOTE_OFF, _NOTE_ON, _CONTROL, _BEND = 0x80, 0x90, 0xB0, 0xE0
_BEND_CONTROLS = (6, 98, 99, 100, 101, DRAWN_CONTROL)
_MAX_CHUNKS = 2000
_CUT_SHORT = Message("is cut short", "cut-short")
_EVENTS = Message("MIDI events")


@dataclass
class MidiTrack:
    """Times are in our ticks."""

    is_xf: bool
    """Yamaha's karaoke chunk, which holds lyrics alone."""
    raw_messages: list[tuple[int, bytes]] = field(default_factory=list)
    metas: dict[int, list[tuple[int, bytes]]] = field(default_factory=dict)
    """By type."""
    end_tick: int = 0

    def messages(self) -> Iterator[tuple[int, mido.Message]]:
        """Notes, pitch bends, and the controls that say how to take a bend."""
        decoded: dict[bytes, mido.Message] = {}
        for tick, data in self.raw_messages:
            if data not in decoded:
                decoded[data] = mido.Message.from_bytes(data)
            yield tick, decoded[data]


@dataclass(frozen=True, slots=True)
class MidiFile:
    tracks: list[MidiTrack]
    fixed_bpm: float | None
    """Set where the file counts in film frames, and its tempos do not affect time."""


def _variable(data: bytes, at: int) -> tuple[int, int]:
    value = 0
    for end in range(at, at + 4):
        value = value << 7 | data[end] & 0x7F
        if data[end] < 0x80:
            return value, end + 1
    raise FormatError("is damaged: a time or length is too long", "bad-midi-length")


def _events(data: bytes) -> Iterator[tuple[int, int, bytes]]:
    """(time, status, content). A meta event's content starts with its type."""
    at = time = running = 0
    while at < len(data):
        delta, at = _variable(data, at)
        time += delta
        status = data[at] if data[at] >= 0x80 else running
        at += data[at] >= 0x80
        kind = b""
        if status in (0xF0, 0xF7, 0xFF):
            kind = bytes([data[at]]) if status == 0xFF else b""
            length, at = _variable(data, at + len(kind))
        elif status >= 0xF0:
            length = {0xF1: 1, 0xF2: 2, 0xF3: 1}.get(status, 0)
        elif status:
            running, length = status, 1 if 0xC0 <= status < 0xE0 else 2
        else:
            raise FormatError("is damaged: an event has no status", "no-midi-status")
        if at + length > len(data):
            raise FormatError(_CUT_SHORT)
        yield time, status, kind + data[at : at + length]
        at += length


class _TrackReader:
    def __init__(self, ticks_per_unit: float) -> None:
        self._scale = ticks_per_unit
        self._events = self._notes = 0

    def read(self, data: bytes, is_xf: bool) -> MidiTrack:
        track = MidiTrack(is_xf)
        for time, status, content in _events(data):
            self._events += 1
            check_count(self._events, MAX_MIDI_EVENTS, _EVENTS)
            track.end_tick = tick = round(time * self._scale)
            kind = status & 0xF0
            if status == 0xFF and content[0] == _END_OF_TRACK:
                break
            if status == 0xFF:
                track.metas.setdefault(content[0], []).append((tick, content[1:]))
            elif kind in (_NOTE_OFF, _NOTE_ON, _BEND) or (
                kind == _CONTROL and content[0] in _BEND_CONTROLS
            ):
                self._notes += kind == _NOTE_ON and content[1] > 0
                clipped = bytes((status, min(content[0], 127), min(content[1], 127)))
                track.raw_messages.append((tick, clipped))
        check_count(self._notes, MAX_NOTES, Message("notes"))
        return track


def _chunks(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Stray bytes between and after the chunks are passed over."""
    at = 0
    for _ in range(_MAX_CHUNKS):
        name, length = data[at : at + 4], int.from_bytes(data[at + 4 : at + 8])
        fits = at + 8 + length <= len(data)
        if name in (b"MThd", b"MTrk", b"XFKM"):
            # A wrong length is forgiven where the track is plainly whole.
            if not fits and not data.endswith(b"\xff\x2f\x00"):
                raise FormatError(_CUT_SHORT)
            yield name, data[at + 8 : at + 8 + length]
        if fits and name.isalnum():
            at += 8 + length
        elif (at := data.find(b"MTrk", at + 1)) < 0:
            return
    raise FormatError("has more than the limit of {limit:,} chunks", "too-many", limit=_MAX_CHUNKS)


def _time_base(division: int) -> tuple[float, float | None]:
    """Our ticks in one of the file's, and the tempo that this assumes, if any."""
    if division < 0x8000:
        units_per_quarter, bpm = float(division), None
    else:
        frames_per_s = 256 - (division >> 8)
        units_per_s = (29.97 if frames_per_s == 29 else frames_per_s) * (division & 0xFF)
        units_per_quarter, bpm = units_per_s / 2, 120.0
    if not units_per_quarter:
        raise FormatError("is damaged: its resolution is zero", "no-midi-resolution")
    return TICKS_PER_QUARTER / units_per_quarter, bpm


def parse_midi(data: bytes) -> MidiFile:
    start = data.find(b"MThd", 0, 256)  # RIFF and MacBinary put a header of their own first
    if start < 0:
        raise FormatError("is not a MIDI file", "wrong-format")
    try:
        (_, header), *chunks = _chunks(data[start:])
        _, promised, division = struct.unpack(">HHH", header[:6])
        ticks_per_unit, fixed_bpm = _time_base(division)
        reader = _TrackReader(ticks_per_unit)
        tracks = [reader.read(body, name == b"XFKM") for name, body in chunks if name != b"MThd"]
    except (IndexError, struct.error) as error:
        raise FormatError(_CUT_SHORT) from error
    if sum(not track.is_xf for track in tracks) < promised:
        raise FormatError(
            "is cut short: some of its {count} tracks are missing", "cut-short", count=promised
        )
    return MidiFile(tracks, fixed_bpm)
