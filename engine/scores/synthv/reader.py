"""Reads Synthesizer V Studio's projects (.svp)."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterator

from engine.errors import FormatError
from engine.japanese.lyrics import BREATH
from engine.messages import Message
from engine.project.edits import LOUDNESS, PITCH_DRAWN, PITCH_SHIFT
from engine.project.notes import TICKS_PER_QUARTER, Note, Vibrato
from engine.project.tempo import Tempo, TempoMap
from engine.scores.alphabets import ROMAJI, sung_lyric
from engine.scores.clips import crop, joined
from engine.scores.draft import (
    AUDIO_PARTS,
    BREATHINESS,
    FORMANT,
    Draft,
    Part,
    Report,
    Timeline,
    mix_of,
)
from engine.scores.importing import meters_at_bars, tempo_map_of
from engine.scores.records import Record, json_project
from engine.scores.timelines import summed
from engine.scores.utau.notation import converted_lyric
from engine.storage.limits import MAX_CURVE_POINTS, MAX_NOTES
from engine.storage.reading import check_count

_BLICKS_PER_TICK = 1_470_000
_CURVES = {
    "pitchDelta": (PITCH_SHIFT, 1.0, ""),
    "loudness": (LOUDNESS, 1.0, "paramLoudness"),
    "breathiness": (BREATHINESS, 1.0, "paramBreathiness"),
    "gender": (FORMANT, -4.0, "paramGender"),
}
"""Our curve, the factor to its unit, and the voice's setting that is added to it."""
_VIBRATO = ("dF0Vbr", "fF0Vbr", "tF0VbrStart")
_NOT_LOST = (*_VIBRATO, "muted", "evenSyllableDuration", "languageOverride", "phonesetOverride")
_GLOTTAL = re.compile(r"['’](?=[ぁ-ーaiueo])")


def _tick(blicks: float) -> int:
    return round(blicks / _BLICKS_PER_TICK)


def _lyric(note: Record, report: Report) -> str | None:
    text, symbols = note.text("lyrics").strip(), note.text("phonemes")
    if text.startswith(".") and not symbols:
        symbols = text[1:]
    elif re.fullmatch(r"brl\d?", text):
        text = BREATH
    if glottal := _GLOTTAL.match(text):
        text = "っ" + text[glottal.end() :]
    return sung_lyric(text, symbols, ROMAJI, report) if symbols else converted_lyric(text)


def _vibrato(settings: Record, length_s: float) -> Vibrato | None:
    """Its depth is in semitones from peak to peak."""
    if not any(map(settings.has, _VIBRATO)) or length_s <= 0:
        return None
    return Vibrato(
        min(abs(50 * settings.number("dF0Vbr", 1)), 1200),
        min(abs(settings.number("fF0Vbr", 5.5)), 100),
        round(min(abs(settings.number("tF0VbrStart", 0.25)) / length_s, 1), 4),
    )


def _add_notes(clip: Part, group: Record, place: Record, tempo_map: TempoMap) -> None:
    for note in group.records("notes"):
        settings = note.record("attributes")
        if settings.flag("muted"):
            clip.report.count(Message("muted notes left out", "muted-notes-left-out"))
        elif (lyric := _lyric(note, clip.report)) is not None:
            onset = place.number("blickOffset", 0) + note.number("onset")
            start, end = _tick(onset), _tick(onset + note.number("duration"))
            key = note.whole("pitch") + place.whole("pitchOffset", 0)
            vibrato = _vibrato(settings, tempo_map.seconds(end) - tempo_map.seconds(start))
            clip.notes.append(Note(start, end - start, key, lyric, vibrato))
            clip.set_level(PITCH_SHIFT, start, note.number("detune", 0))
            clip.report.not_kept(k for k in settings.fields if k not in _NOT_LOST)


def _line(curve: Record, offset_blicks: float, scale: float, base: float = 0.0) -> Timeline:
    numbers = curve.numbers("points")
    return sorted(
        ((offset_blicks + blicks) / _BLICKS_PER_TICK, base + scale * value)
        for blicks, value in zip(numbers[::2], numbers[1::2], strict=False)
    )


def _lines(group: Record, place: Record) -> dict[str, Timeline]:
    curves, offset = group.record("parameters"), place.number("blickOffset", 0)
    return {name: _line(curves.record(name), offset, row[1]) for name, row in _CURVES.items()}


def _within(line: Timeline, start: float, end: float) -> Timeline:
    """With the point before and the point after."""
    return line[max(bisect_left(line, (start,)) - 1, 0) : bisect_left(line, (end,)) + 1]


def _add_curves(clip: Part, place: Record, layers: list[dict[str, Timeline]]) -> None:
    start = min((note.start_tick for note in clip.notes), default=0) - TICKS_PER_QUARTER
    end = max((note.end_tick for note in clip.notes), default=0) + TICKS_PER_QUARTER
    for name, (kind, scale, setting) in _CURVES.items():
        lines = [_within(layer[name], start, end) for layer in layers]
        level = scale * place.record("voice").number(setting, 0)
        if level or any(lines):
            clip.add_lines(kind, [summed([*lines, [(start, level), (end, level)]])])


def _add_drawn_pitch(clip: Part, group: Record, place: Record) -> None:
    for control in group.records("pitchControls"):
        offset = place.number("blickOffset", 0) + control.number("pos")
        key = control.number("pitch") + place.number("pitchOffset", 0)
        clip.add_lines(PITCH_DRAWN, [_line(control, offset, 1, key)])
        clip.report.not_kept([] if control.has("points") else ["pitchControls"])


def _report_the_rest(clip: Part, group: Record, place: Record) -> None:
    curves = group.record("parameters")
    clip.report.not_kept(k for k in curves.fields if k not in _CURVES and _points(curves, k))
    clip.report.not_kept(["systemPitchDelta"] * bool(_points(place, "systemPitchDelta")))
    clip.report.not_kept(["vocalModeParams"] * place.record("voice").has("vocalModeParams"))


def _points(owner: Record, name: str) -> int:
    curve = owner.fields.get(name)
    points = curve.get("points") if isinstance(curve, dict) else None
    return len(points) // 2 if isinstance(points, list) else 0


class _Groups:
    """A group may be placed many times, so the limits count what is placed."""

    def __init__(self, root: Record, draft: Draft) -> None:
        self._library = {group.text("uuid"): group for group in root.records("library")}
        self._notes = self._points = 0
        self._report, self.tempo_map = draft.report, tempo_map_of(draft)

    def clips(self, track: Record) -> Iterator[Part]:
        main = track.record("mainGroup"), track.record("mainRef")
        under = _lines(*main)
        for place in (main[1], *track.records("groups")):
            group = main[0] if place is main[1] else self._library.get(place.text("groupID"))
            if place.flag("isInstrumental"):
                self._report.count(AUDIO_PARTS)
            elif group is None:
                raise FormatError("is damaged: a note group is missing", "missing-group")
            elif place.flag("mute"):
                self._report.count(Message("muted parts left out", "muted-parts-left-out"))
            elif group.has("notes"):
                yield self._clip(group, place, [] if place is main[1] else [under])

    def _clip(self, group: Record, place: Record, under: list[dict[str, Timeline]]) -> Part:
        """The curves of the track's main group lie `under` those of every other group."""
        clip = Part("")
        self._notes += len(group.records("notes"))
        check_count(self._notes, MAX_NOTES, Message("notes"))
        _add_notes(clip, group, place, self.tempo_map)
        end = _tick(place.number("blickAbsoluteEnd", -1))
        crop(clip, _tick(place.number("blickAbsoluteBegin", 0)), end if end > 0 else math.inf)
        own = _lines(group, place)
        _add_curves(clip, place, [own, *under])
        _add_drawn_pitch(clip, group, place)
        _report_the_rest(clip, group, place)
        made = (line for lines in clip.curves.values() for line in lines)
        self._points += sum(1 + len(line) for line in (*own.values(), *made))
        check_count(self._points, 4 * MAX_CURVE_POINTS, Message("pitch points"))
        return clip


def read_svp(data: bytes, encoding: str | None = None) -> Draft:
    root = json_project(data, encoding, ".svp", "tracks")
    time = root.record("time")
    draft = Draft(
        tempos=[Tempo(_tick(t.number("position")), t.number("bpm")) for t in time.records("tempo")],
        meters=meters_at_bars(
            (m.whole("index"), m.whole("numerator"), m.whole("denominator"))
            for m in time.records("meter")
        ),
    )
    groups = _Groups(root, draft)
    for track in root.records("tracks"):
        mixer = track.record("mixer")
        levels = mixer.number("gainDecibel", 0), mixer.number("pan", 0)
        part = Part(track.text("name"), mix=mix_of(*levels, mixer.flag("mute"), mixer.flag("solo")))
        draft.parts += joined(part, groups.clips(track), groups.tempo_map)
    return draft
