"""Reads MusicXML, plain or compressed, as it would be performed."""

from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from engine.errors import FormatError
from engine.messages import Message
from engine.project.bars import MAX_BARS
from engine.project.edits import LOUDNESS
from engine.project.notes import TICKS_PER_QUARTER
from engine.project.tempo import KeySignature, Meter, Tempo, TempoMap
from engine.scores.draft import Draft, Part, Report
from engine.scores.dynamics import loudness_line
from engine.scores.musicxml.bars import Bar, read_bars
from engine.scores.musicxml.parts import PlayedBar, sing_voices
from engine.scores.musicxml.repeats import Visit, play_order
from engine.scores.musicxml.signs import read_signs
from engine.storage import limits
from engine.storage.reading import check_count, excerpt
from engine.storage.xml_files import decode_xml, parse_xml
from engine.storage.zip_files import is_zip, unzip

CONTAINER = "META-INF/container.xml"


def _unpacked(data: bytes) -> bytes:
    members = unzip(data)
    names = [name for name in members if not name.startswith(("META-INF", "__MACOSX"))]
    names = [name for name in names if name.lower().endswith((".xml", ".musicxml"))]
    if CONTAINER in members:
        listed = parse_xml(decode_xml(members[CONTAINER])).iterfind(".//{*}rootfile")
        names = [entry.get("full-path", "") for entry in listed][:1] + names
    for name in names:
        if name in members:
            return members[name]
    raise FormatError("is a zip file with no MusicXML score in it", "wrong-format")


def _measures_by_part(root: Element) -> dict[str, list[Element]]:
    if root.tag == "score-partwise":
        return {
            part.get("id", str(index)): part.findall("measure")
            for index, part in enumerate(root.findall("part"))
        }
    if root.tag != "score-timewise":
        raise FormatError(
            "is XML but not a MusicXML score (it holds {tag})",
            "wrong-format",
            tag=excerpt(root.tag),
        )
    parts: dict[str, list[Element]] = {}
    for part in root.findall("measure/part"):
        parts.setdefault(part.get("id", ""), []).append(part)
    return parts


def _across(parts: list[list], index: int) -> list:
    return [bars[index] for bars in parts if index < len(bars)]


@dataclass(frozen=True, slots=True)
class _Frame:
    """What holds in a bar of the whole score, however the music arrives at it."""

    length: float
    meter: tuple[int, int]
    fifths: int
    opening_bpm: float | None
    tempos: list[tuple[float, float]]


def _frames(parts: list[list[Bar]], report: Report) -> Iterator[_Frame]:
    """A bar lasts as long as its contents, whatever its time signature: that is how pickups are
    written, and how notation programs play an overfull bar."""
    meter, fifths, bpm = (4, 4), 0, None
    for index in range(max(map(len, parts), default=0)):
        bars = _across(parts, index)
        meter = next((bar.meter for bar in bars if bar.meter), meter)
        fifths = next((bar.fifths for bar in bars if bar.fifths is not None), fifths)
        full = meter[0] * 4 * TICKS_PER_QUARTER / meter[1]
        length = max(bar.length for bar in bars) or full
        report.count(Message("overfull bars played in full", "overfull-bars"), length > full + 1)
        report.count(
            Message("stray rests in full bars left out", "stray-rests-left-out"),
            sum(bar.had_stray_rest for bar in bars),
        )
        tempos = sorted(dict(tempo for bar in bars[::-1] for tempo in bar.tempos).items())
        yield _Frame(length, meter, fifths, bpm, tempos)
        bpm = tempos[-1][1] if tempos else bpm


def _lay_out(frames: list[_Frame], visits: list[Visit], draft: Draft) -> list[PlayedBar]:
    """Places the bars in time, and gives the draft its tempos and signatures."""
    check_count(
        sum(len(frames[visit.bar].tempos) for visit in visits), limits.MAX_NOTES, Message("tempos")
    )
    played, start = [], 0.0
    for visit in visits:
        frame = frames[visit.bar]
        if frame.opening_bpm or draft.tempos:
            draft.tempos.append(Tempo(round(start), frame.opening_bpm or TempoMap().tempos[0].bpm))
        draft.tempos += [
            Tempo(round(start + min(at, frame.length)), bpm) for at, bpm in frame.tempos
        ]
        draft.meters.append(Meter(round(start), *frame.meter))
        draft.keys.append(KeySignature(round(start), frame.fifths))
        played.append(PlayedBar(visit, start, frame.length))
        start += frame.length
    return played


def _parts(name: str, bars: list[Bar], played: list[PlayedBar], draft: Draft) -> list[Part]:
    played = [bar for bar in played if bar.visit.bar < len(bars)]
    voices = sing_voices(bars, played, draft.report)
    marks = [(bar.start + at, mark) for bar in played for at, mark in bars[bar.visit.bar].dynamics]
    loudness = loudness_line(marks, played[-1].start + played[-1].length) if played else []
    for number, part in enumerate(voices, 1):
        part.name = f"{name} {number}" if name and len(voices) > 1 else name
        part.add_lines(LOUDNESS, [loudness])
    return voices


def _check_unrolled(parts: list[list[Bar]], visits: list[Visit]) -> None:
    """Before any work is done on what the repeats multiply."""
    check_count(len(visits) * len(parts), limits.MAX_ELEMENTS, Message("bars over all its parts"))
    bars = [bar for visit in visits for bar in _across(parts, visit.bar)]
    check_count(sum(len(bar.notes) for bar in bars), limits.MAX_NOTES, Message("notes"))
    check_count(sum(len(bar.dynamics) for bar in bars), limits.MAX_NOTES, Message("dynamic marks"))
    ornaments = sum(len(n.graces) + len(n.verses) for bar in bars for n in bar.notes)
    check_count(ornaments, limits.MAX_ELEMENTS // 2, Message("grace notes and syllables"))


def read_musicxml(data: bytes, encoding: str | None = None) -> Draft:
    root = parse_xml(decode_xml(_unpacked(data) if is_zip(data) else data, encoding))
    measures = _measures_by_part(root)
    length = max(map(len, measures.values()), default=0)
    check_count(len(measures), limits.MAX_TRACKS, Message("parts"))
    check_count(length, MAX_BARS, Message("bars"))
    check_count(sum(1 for _ in root.iter("pitch")), limits.MAX_NOTES, Message("notes"))
    draft = Draft(root.findtext("work/work-title") or root.findtext("movement-title") or "")
    elements = list(measures.values())
    visits = play_order([read_signs(_across(elements, i)) for i in range(length)], draft.report)
    if any(visit.time > 1 for visit in visits):
        draft.report.say(
            Message(
                "repeats unrolled: {written} bars are played as {played}",
                "repeats-unrolled",
                written=length,
                played=len(visits),
            )
        )
    parts = [read_bars(part) for part in elements]
    _check_unrolled(parts, visits)
    played = _lay_out(list(_frames(parts, draft.report)), visits, draft)
    names = {part.get("id"): part.findtext("part-name", "") for part in root.iter("score-part")}
    for part_id, bars in zip(measures, parts, strict=True):
        draft.parts += _parts(names.get(part_id, ""), bars, played, draft)
    return draft
