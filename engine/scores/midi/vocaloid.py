"""VOCALOID 1 and 2 keep a score as an INI file, cut into the "DM:" text events of a MIDI track."""

import re
from dataclasses import replace

from engine.errors import FormatError
from engine.messages import Message
from engine.project.edits import PITCH_SHIFT
from engine.project.notes import Note
from engine.scores.draft import Draft, Part, Timeline
from engine.scores.importing import tempo_map_of
from engine.scores.midi.events import TEXT, MidiTrack
from engine.scores.timelines import held_steps, value_at
from engine.storage.ini_files import Section, number_in, parse_sections
from engine.storage.limits import MAX_NOTES
from engine.storage.reading import check_count, excerpt, parse_number

_PIECE = re.compile(rb"DM:\d{4,8}:")
_LYRIC = re.compile(r'"((?:[^"]|"")*)"|[^,]*')


def sequence_bytes(track: MidiTrack) -> bytes:
    """Joined before decoding, since a piece may end in the middle of a character."""
    pieces = ((_PIECE.match(text), text) for _, text in track.metas.get(TEXT, []))
    return b"".join(text[found.end() :] for found, text in pieces if found)


def _notes(sections: dict[str, Section], lead_ticks: int) -> list[Note]:
    notes = []
    for tick, names in sections.get("eventlist", {}).items():
        for name in set(names.lower().split(",")) - {"eos"}:
            if name not in sections:
                raise FormatError(
                    "is damaged: the VOCALOID event {name} is missing",
                    "missing-event",
                    name=excerpt(name),
                )
            event = sections[name]
            if event.get("type") == "Anote":
                handle = sections.get(event.get("lyrichandle", "").lower(), {})
                found = _LYRIC.match(handle.get("l0", "")[:1000])
                lyric = (found[1] or found[0]).strip('"') if found else ""
                start = round(parse_number(tick, Message("an event's time"))) - lead_ticks
                length, key = round(number_in(event, "length")), round(number_in(event, "note#"))
                notes.append(Note(start, length, key, lyric))
        check_count(len(notes), MAX_NOTES, Message("notes"))
    return notes


def _steps(section: Section, lead_ticks: int) -> Timeline:
    return sorted(
        (
            parse_number(tick, Message("a control's time")) - lead_ticks,
            parse_number(value, Message("a control")),
        )
        for tick, value in section.items()
    )


def _bends_cents(sections: dict[str, Section], lead_ticks: int, end_tick: int) -> Timeline:
    ranges = [
        (-lead_ticks - 2.0, 2.0),
        *_steps(sections.get("pitchbendsensbplist", {}), lead_ticks),
    ]
    semitones = held_steps(ranges, end_tick)
    bends = _steps(sections.get("pitchbendbplist", {}), lead_ticks)
    return held_steps(
        [(t, bend / 8192 * 100 * value_at(semitones, t)) for t, bend in bends], end_tick
    )


def read_sequences(tracks: list[MidiTrack], encoding: str, draft: Draft) -> None:
    """Adds the parts to a draft that has the file's tempos, and removes the lead-in bars."""
    texts = [data.decode(encoding, "replace") for data in map(sequence_bytes, tracks) if data]
    sequences = [dict(parse_sections(text)) for text in texts]
    lead_bars = number_in(sequences[0].get("master", {}), "premeasure", 0)
    tempo_map, lead_ticks = tempo_map_of(draft), 0
    for _ in range(min(round(lead_bars), 100)):
        lead_ticks += tempo_map.meter_at(lead_ticks).bar_ticks
    draft.tempos = [replace(tempo, tick=tempo.tick - lead_ticks) for tempo in draft.tempos]
    draft.meters = [replace(meter, tick=meter.tick - lead_ticks) for meter in draft.meters]
    for sections in sequences:
        part = Part(sections.get("common", {}).get("name", ""), _notes(sections, lead_ticks))
        end_tick = max((note.end_tick for note in part.notes), default=0)
        part.add_lines(PITCH_SHIFT, [_bends_cents(sections, lead_ticks, end_tick)])
        draft.parts.append(part)
