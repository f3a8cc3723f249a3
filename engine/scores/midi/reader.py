"""Reads standard MIDI files, with karaoke, XF and VOCALOID's variant."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator

import mido

from engine.messages import Message
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.tempo import Meter, Tempo
from engine.scores.draft import Draft, Part, Timeline
from engine.scores.importing import one_at_a_time
from engine.scores.midi.drawn_bends import add_bends
from engine.scores.midi.events import LYRIC, METER, NAME, TEMPO, TEXT, MidiTrack, parse_midi
from engine.scores.midi.lyrics import Line, add_lyrics
from engine.scores.midi.vocaloid import read_sequences, sequence_bytes
from engine.scores.timelines import held_steps
from engine.storage.limits import MAX_TRACKS
from engine.storage.reading import check_count
from engine.storage.text_files import codec_name, guess_encoding

_DRUM_CHANNEL = 9
_MELODY_NAME = re.compile(r"melod|vocal|voice|\bvo\b|メロ|ボーカル|ヴォーカル|主旋律|歌", re.I)
_Messages = list[tuple[int, mido.Message]]


def _bpm(microseconds: int) -> float:
    """The tempo that was typed: 139.5 is stored as 430,108 µs a beat, which is 139.49985."""
    exact = mido.tempo2bpm(microseconds)
    typed = (round(exact, digits) for digits in range(4))
    return next((bpm for bpm in typed if abs(60e6 / bpm - microseconds) < 1), exact)


def _read_timing(track: MidiTrack, draft: Draft) -> None:
    for tick, data in track.metas.get(TEMPO, []):
        microseconds = int.from_bytes(data[:3])
        draft.tempos.append(Tempo(tick, _bpm(microseconds) if microseconds else 0.0))
    for tick, data in track.metas.get(METER, []):
        if len(data) >= 2:
            draft.meters.append(Meter(tick, data[0], 2 ** data[1]))


def _spans(starts: list[int], ends: list[int], track_end: int) -> Iterator[tuple[int, int]]:
    """Pairs the note-ons and note-offs of one key."""
    if len(starts) == len(ends) and all(map(int.__le__, starts, ends)):
        yield from zip(starts, ends, strict=True)
        return
    for start in starts:
        after = bisect_right(ends, start)
        unended = min(max(track_end, start + TICKS_PER_QUARTER), start + 4 * TICKS_PER_QUARTER)
        yield start, ends[after] if after < len(ends) else unended


def _notes(messages: _Messages, track_end: int) -> list[Note]:
    starts, ends = defaultdict(list), defaultdict(list)
    for tick, message in messages:
        if message.type == "note_on" and message.velocity:
            starts[message.note].append(tick)
        elif message.type in ("note_on", "note_off"):
            ends[message.note].append(tick)
    return [
        Note(start, end - start, key, "")
        for key, ticks in starts.items()
        for start, end in _spans(ticks, ends[key], track_end)
    ]


def _bends_cents(messages: _Messages, track_end: int) -> Timeline:
    steps: Timeline = []
    range_semitones = 2
    controls: dict[int, int] = {}
    for tick, message in messages:
        if message.type == "pitchwheel":
            steps.append((tick, 100 * range_semitones * message.pitch / 8192))
        elif message.type == "control_change":
            # Control 6 sets the range while controls 100 and 101 select parameter 0.
            if message.control == 6 and controls.get(100) == controls.get(101) == 0:
                range_semitones = message.value
            controls = {} if message.control in (98, 99) else controls
            controls[message.control] = message.value
    return held_steps(steps, track_end)


def _lines(index: int, track: MidiTrack, name: str) -> Iterator[Line]:
    channels: dict[int, _Messages] = defaultdict(list)
    for tick, message in track.messages():
        channels[message.channel].append((tick, message))
    notes = {channel: _notes(found, track.end_tick) for channel, found in channels.items()}
    sounding = sorted(channel for channel in notes if notes[channel])
    for channel in sounding:
        part = Part(name if len(sounding) == 1 else f"{name} channel {channel + 1}".strip())
        part.notes = one_at_a_time(notes[channel], part.report)
        add_bends(part, channels[channel], _bends_cents(channels[channel], track.end_tick))
        part.priority = -1 if channel == _DRUM_CHANNEL else int(bool(_MELODY_NAME.search(name)))
        yield Line(index, channel, part)


def _joined(tracks: list[MidiTrack], kind: int) -> bytes:
    return b"\n".join(text for track in tracks for _, text in track.metas.get(kind, []))


def _encodings(tracks: list[MidiTrack], chosen: str | None) -> tuple[str, str]:
    """For the lyrics and for the names, each decided over the whole file.

    They can differ, as lyrics are often added to a finished file by another program.
    """
    if chosen:
        return codec_name(chosen), codec_name(chosen)
    words = b"".join(map(sequence_bytes, tracks)) or _joined(tracks, LYRIC) or _joined(tracks, TEXT)
    words, names = words.replace(b"\0", b""), _joined(tracks, NAME).replace(b"\0", b"")
    together = guess_encoding(words + b"\n" + names)
    alone = guess_encoding(words), guess_encoding(names)
    return alone if "utf-8" in alone else (together, together)


def read_midi(data: bytes, encoding: str | None = None) -> Draft:
    file, draft = parse_midi(data), Draft()
    for_lyrics, for_names = _encodings(file.tracks, encoding)
    if not encoding and for_lyrics != "utf-8":
        shown = "Shift-JIS" if for_lyrics == "cp932" else for_lyrics
        draft.report.say(Message("lyrics read as {encoding}", "lyric-encoding", encoding=shown))
    names = [_joined([t], NAME).split(b"\n")[0].decode(for_names, "replace") for t in file.tracks]
    for track in file.tracks:
        _read_timing(track, draft)
    if file.fixed_bpm:
        draft.tempos = [Tempo(0, file.fixed_bpm)]
    if any(map(sequence_bytes, file.tracks)):
        read_sequences(file.tracks, for_lyrics, draft)
        return draft
    lines = [line for i, track in enumerate(file.tracks) for line in _lines(i, track, names[i])]
    lines = [line for line in lines if line.part.notes]
    check_count(len(lines), MAX_TRACKS, Message("tracks"))
    add_lyrics(lines, file.tracks, lambda text: text.decode(for_lyrics, "replace"), draft.report)
    if len(file.tracks) > 1 and not file.tracks[0].raw_messages:
        draft.title = names[0]
    draft.parts = [line.part for line in lines]
    return draft
