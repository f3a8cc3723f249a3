"""VOCALOID 1 and 2 keep a score as an INI file, cut into the "DM:" text events of a MIDI track."""

import csv
import re

from engine.errors import FormatError
from engine.messages import Message
from engine.project.notes import Note
from engine.scores.alphabets import vocaloid_lyric
from engine.scores.draft import Draft, Part, Report, Timeline
from engine.scores.midi.events import TEXT, MidiTrack
from engine.scores.vocaloid.controls import add_controls, remove_lead_in
from engine.storage.ini_files import Section, number_in, parse_sections
from engine.storage.limits import MAX_NOTES
from engine.storage.reading import check_count, excerpt, parse_number

_PIECE = re.compile(rb"DM:\d{4,8}:")


def sequence_bytes(track: MidiTrack) -> bytes:
    """Joined before decoding, since a piece may end in the middle of a character."""
    pieces = ((_PIECE.match(text), text) for _, text in track.metas.get(TEXT, []))
    return b"".join(text[found.end() :] for found, text in pieces if found)


def _lyric(handle: Section, report: Report) -> str | None:
    """The lyric and its phonemes come first, and whether those are locked comes last."""
    fields = next(csv.reader([handle.get("l0", "")[:1000].replace("\r", "")]), [])
    text, symbols, *_ = [*fields, "", ""]
    return vocaloid_lyric(text, symbols, len(fields) > 3 and fields[-1] == "1", report)


def _notes(sections: dict[str, Section], lead_ticks: int, report: Report) -> list[Note]:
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
                start = round(parse_number(tick, Message("an event's time"))) - lead_ticks
                length, key = round(number_in(event, "length")), round(number_in(event, "note#"))
                if (lyric := _lyric(handle, report)) is not None:
                    notes.append(Note(start, length, key, lyric))
                report.not_kept(["VibratoHandle"] * ("vibratohandle" in event))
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


def read_sequences(tracks: list[MidiTrack], encoding: str, draft: Draft) -> None:
    """Adds the parts to a draft that has the file's tempos, and removes the lead-in bars."""
    texts = [data.decode(encoding, "replace") for data in map(sequence_bytes, tracks) if data]
    sequences = [dict(parse_sections(text)) for text in texts]
    lead_bars = number_in(sequences[0].get("master", {}), "premeasure", 0)
    lead_ticks = remove_lead_in(draft, lead_bars)
    for sections in sequences:
        part = Part(sections.get("common", {}).get("name", ""))
        part.notes = _notes(sections, lead_ticks, part.report)
        names = (name for name in sections if name.endswith("bplist"))
        add_controls(part, {name: _steps(sections[name], lead_ticks) for name in names})
        draft.parts.append(part)
