"""One MusicXML part, bar by bar as it is written. Times are ticks from the start of the bar."""

import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from engine.errors import FormatError
from engine.messages import Message, about
from engine.project.notes import TICKS_PER_QUARTER
from engine.scores.dynamics import mark_for_playback
from engine.storage.reading import excerpt, parse_number
from engine.storage.xml_files import child_number

STEPS = {"C": 0, "D": 2, "E": 4, "F": 5, "G": 7, "A": 9, "B": 11}
NOTE_TYPES = {
    "breve": 8.0, "whole": 4.0, "half": 2.0, "quarter": 1.0, "eighth": 0.5, "16th": 0.25,
    "32nd": 0.125, "64th": 0.0625, "128th": 0.03125,
}  # fmt: skip
"""Lengths in quarter notes."""
_VERSE_LABEL = re.compile(r"^\s*\d{1,2}[.．)]\s*(?=\D)")
_ENDS_IN_LATIN = re.compile(r"[A-Za-zÀ-ÿ'’]\s*$")
_METRONOME_IN_WORDS = re.compile(r"♩\s*[=＝]\s*(\d{2,3})")


@dataclass(frozen=True, slots=True)
class WrittenLyric:
    text: str
    goes_on: bool
    """An extender line or a hyphen follows it."""


@dataclass(slots=True)
class Written:
    """A note, or the top of a chord."""

    start: float
    length: float
    key: int
    voice: str
    staff: str
    verses: dict[int, WrittenLyric]
    tie_starts: bool
    tie_stops: bool
    breath: bool
    staccato: bool
    graces: list["Written"] = field(default_factory=list)


@dataclass
class Bar:
    length: float = 0.0
    meter: tuple[int, int] | None = None
    fifths: int | None = None
    notes: list[Written] = field(default_factory=list)
    tempos: list[tuple[float, float]] = field(default_factory=list)
    dynamics: list[tuple[float, str]] = field(default_factory=list)
    """Marks such as "mf", and the "crescendo", "diminuendo" and "stop" of hairpins."""
    lower_notes: int = 0
    had_stray_rest: bool = False


def _verses(note: Element) -> dict[int, WrittenLyric]:
    verses: dict[int, WrittenLyric] = {}
    for lyric in note.findall("lyric"):
        texts = [text.text for text in lyric.findall("text") if text.text]
        text = _VERSE_LABEL.sub("", (" " if "".join(texts).isascii() else "").join(texts))
        extend = lyric.find("extend")
        extended = extend is not None and extend.get("type") != "stop"
        # Sibelius numbers its lines "part1verse2".
        digits = re.findall(r"\d{1,3}", lyric.get("number") or lyric.get("name") or "")
        number = int(digits[-1]) if digits else len(verses) + 1
        if text.strip() or extend is not None:
            hyphen = lyric.findtext("syllabic") in ("begin", "middle")
            text = text.strip() + "-" * bool(hyphen and _ENDS_IN_LATIN.search(text))
            verses.setdefault(number, WrittenLyric(text, extended or hyphen))
    return verses


def _written_key(note: Element) -> int | None:
    """None for a rest, a cue, or percussion. A spoken note is sung where it is printed."""
    pitch, prefix = note.find("pitch"), ""
    if pitch is None and note.find("lyric") is not None:
        pitch, prefix = note.find("unpitched"), "display-"
    if pitch is None or note.find("cue") is not None:
        return None
    step = pitch.findtext(prefix + "step", "B" if prefix else "").strip().upper()
    if step not in STEPS:
        raise FormatError("{text} is not a note name", "bad-note-name", text=excerpt(step))
    octave = child_number(pitch, prefix + "octave", 4)
    return round(12 * (octave + 1) + STEPS[step] + child_number(pitch, "alter"))


def _dotted(quarters: float, dots: int) -> float:
    return quarters * (2 - 0.5 ** min(dots, 4))


def _printed_bpm(direction: Element) -> float | None:
    metronome = direction.find("direction-type/metronome")
    if metronome is None:
        in_words = _METRONOME_IN_WORDS.search(direction.findtext("direction-type/words", ""))
        return float(in_words[1]) if in_words else None
    rate = re.search(r"\d{1,4}([.,]\d+)?", metronome.findtext("per-minute", ""))
    beat = NOTE_TYPES.get(metronome.findtext("beat-unit", "").strip(), 1.0)
    dots = len(metronome.findall("beat-unit-dot"))
    return parse_number(rate[0], Message("a tempo")) * _dotted(beat, dots) if rate else None


def _meter(time: Element) -> tuple[int, int] | None:
    """3+2/8 and 2/4+3/8 are added up."""
    beats = [sum(map(int, re.findall(r"\d{1,3}", b.text or ""))) for b in time.findall("beats")]
    units = [int(parse_number(u.text or "0", "<beat-type>")) for u in time.findall("beat-type")]
    if not beats or len(beats) != len(units) or min(units + beats) <= 0:
        return None
    return sum(b * max(units) // unit for b, unit in zip(beats, units, strict=True)), max(units)


class _PartReader:
    """Holds what lasts from bar to bar."""

    def __init__(self) -> None:
        self._divisions = 1.0
        self._transpositions: dict[str | None, int] = {}
        self._graces: dict[str, list[Written]] = {}
        self._bar, self._now = Bar(), 0.0
        self._chord_start = 0.0
        self._meter = (4, 4)

    def read(self, measure: Element) -> Bar:
        """An editing slip can leave an empty bar's rest among the notes that fill it."""
        divisions, bar = self._divisions, self._read(list(measure))
        full = self._meter[0] * 4 * TICKS_PER_QUARTER / self._meter[1]
        if bar.notes and abs(bar.length - 2 * full) < 1:
            rests = [note for note in measure.findall("note") if note.find("rest") is not None]
            if stray := [rest for rest in rests if abs(self._duration(rest) - full) < 1]:
                self._divisions = divisions
                bar = self._read([child for child in measure if child is not stray[0]])
                bar.had_stray_rest = True
        return bar

    def _read(self, children: list[Element]) -> Bar:
        self._bar, self._now, self._chord_start = Bar(), 0.0, 0.0
        for child in children:
            if child.tag == "note":
                self._note(child)
            elif child.tag == "backup":
                self._now = max(self._now - self._ticks(child, "duration"), 0.0)
            elif child.tag == "forward":
                self._now += self._duration(child)
            elif child.tag == "attributes":
                self._attributes(child)
            elif child.tag == "direction":
                self._direction(child)
            elif child.tag == "sound":
                self._sound(child, self._now)
            self._bar.length = max(self._bar.length, self._now)
        return self._bar

    def _ticks(self, element: Element, tag: str) -> float:
        return child_number(element, tag) * TICKS_PER_QUARTER / self._divisions

    def _duration(self, element: Element) -> float:
        if element.find("duration") is None:
            quarters = NOTE_TYPES.get(element.findtext("type", ""), 0.0)
            return _dotted(quarters, len(element.findall("dot"))) * TICKS_PER_QUARTER
        ticks = self._ticks(element, "duration")
        if ticks < 0:
            raise FormatError("a duration is negative", "negative-duration")
        return ticks

    def _attributes(self, attributes: Element) -> None:
        self._divisions = child_number(attributes, "divisions", self._divisions)
        if self._divisions < 0.001:
            raise FormatError("<divisions> must be positive", "bad-divisions")
        if (time := attributes.find("time")) is not None:
            self._bar.meter = _meter(time)
            self._meter = self._bar.meter or self._meter
        if attributes.find("key/fifths") is not None:
            self._bar.fifths = round(child_number(attributes, "key/fifths"))
        for transpose in attributes.findall("transpose"):
            octaves = child_number(transpose, "octave-change")
            semitones = child_number(transpose, "chromatic") + 12 * octaves
            self._transpositions[transpose.get("number")] = round(semitones)

    def _sound(self, sound: Element, tick: float) -> None:
        if sound.find("offset") is not None:
            tick = max(self._now + self._ticks(sound, "offset"), 0.0)
        if tempo := sound.get("tempo", "").strip():
            self._bar.tempos.append((tick, parse_number(tempo, Message("a tempo"))))

    def _direction(self, direction: Element) -> None:
        printed_at = max(self._now + self._ticks(direction, "offset"), 0.0)
        sound = direction.find("sound")
        if sound is not None and sound.get("tempo"):
            moved = direction.find("offset[@sound='yes']") is not None
            self._sound(sound, printed_at if moved else self._now)
        elif bpm := _printed_bpm(direction):
            self._bar.tempos.append((printed_at, bpm))
        marks = [wedge.get("type", "") for wedge in direction.iter("wedge")]
        marks += [mark.tag for dynamics in direction.iter("dynamics") for mark in dynamics]
        if not marks and sound is not None and (level := sound.get("dynamics")):
            marks = [mark_for_playback(parse_number(level, Message("a dynamic level")))]
        self._bar.dynamics += [(printed_at, mark) for mark in marks]

    def _note(self, note: Element) -> None:
        is_grace, in_chord = note.find("grace") is not None, note.find("chord") is not None
        length = 0.0 if is_grace else self._duration(note)
        if not in_chord:
            self._chord_start, self._now = self._now, self._now + length
        key = _written_key(note)
        if key is None:
            return
        staff, voice = note.findtext("staff", "1").strip(), note.findtext("voice", "1").strip()
        key += self._transpositions.get(staff, self._transpositions.get(None, 0))
        ties = {tie.get("type") for tag in ("tie", "tied") for tie in note.iter(tag)}
        marks = {mark.tag for group in note.iter("articulations") for mark in group}
        written = Written(
            self._chord_start,
            length,
            key,
            voice,
            staff,
            _verses(note),
            tie_starts="start" in ties,
            tie_stops="stop" in ties,
            breath=bool(marks & {"breath-mark", "caesura"}),
            staccato="staccato" in marks,
        )
        self._bar.dynamics += [(written.start, m.tag) for d in note.iter("dynamics") for m in d]
        self._place(written, is_grace, in_chord)

    def _place(self, written: Written, is_grace: bool, in_chord: bool) -> None:
        notes = self._bar.notes
        if is_grace:
            if not in_chord:
                self._graces.setdefault(written.voice, []).append(written)
        elif in_chord and notes and notes[-1].start == written.start:
            first = notes[-1]
            top = notes[-1] = max(first, written, key=lambda note: note.key)
            top.verses, top.graces = written.verses | first.verses, first.graces
            top.voice, top.breath = first.voice, first.breath or written.breath
            self._bar.lower_notes += 1
        else:
            written.graces = self._graces.pop(written.voice, [])
            notes.append(written)


def read_bars(measures: list[Element]) -> list[Bar]:
    reader, bars = _PartReader(), []
    for number, measure in enumerate(measures, 1):
        try:
            bars.append(reader.read(measure))
        except FormatError as error:
            raise FormatError(about(Message("bar {number}", number=number), error)) from None
    return bars
