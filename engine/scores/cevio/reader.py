"""Reads the songs of CeVIO (.ccs, .ccst) and of VoiSona (.tssln, .tsmsln)."""

from functools import lru_cache
from xml.etree.ElementTree import Element

from engine.errors import FormatError
from engine.japanese.lyrics import HOLD, normalise_lyric
from engine.messages import Message
from engine.project.edits import LOUDNESS, PITCH_DRAWN
from engine.project.notes import Note
from engine.project.tempo import Meter, Tempo, TempoMap
from engine.scores.alphabets import ROMAJI, sung_lyric
from engine.scores.cevio.value_tree import parse_value_tree
from engine.scores.draft import AUDIO_PARTS, Draft, Part, Report, Timeline, mix_of
from engine.scores.dynamics import loudness_line
from engine.scores.importing import tempo_map_of
from engine.scores.timelines import key_of_log_f0
from engine.storage.limits import MAX_NOTES
from engine.storage.reading import check_count, parse_number
from engine.storage.xml_files import decode_xml, parse_xml

_CLOCKS_PER_TICK = 2
_FRAME_S = 0.005
_DYNAMICS = dict(enumerate(("pppp", "ppp", "pp", "p", "mp", "mf", "mf", "f", "ff", "fff", "ffff")))


@lru_cache(maxsize=64)
def _attribute(name: str, tag: str) -> Message:
    return Message("{name} of <{tag}>", name=name, tag=" ".join(tag.split()))


def _number(element: Element, name: str, default: str = "") -> float:
    return parse_number(element.get(name, default), _attribute(name, element.tag))


def _tick(element: Element) -> int:
    return round(_number(element, "Clock") / _CLOCKS_PER_TICK)


def _is_set(element: Element, name: str) -> bool:
    return element.get(name, "").lower() in ("true", "1")


def _note(element: Element, report: Report) -> Note | None:
    """CeVIO's `Phonetic` is the user's. VoiSona's `Phoneme` may be its own reading of the lyric."""
    text = element.get("Lyric", "")
    own_reading = "" if normalise_lyric(text) == HOLD else element.get("Phoneme", "")
    lyric = sung_lyric(text, element.get("Phonetic", own_reading), ROMAJI, report)
    if lyric is None:
        return None
    end = round((_number(element, "Clock") + _number(element, "Duration")) / _CLOCKS_PER_TICK)
    key = round(12 * (_number(element, "PitchOctave") + 1) + _number(element, "PitchStep"))
    start, breath, staccato = (
        _tick(element),
        _is_set(element, "Breath"),
        _is_set(element, "Staccato"),
    )
    return Note(start, end - start, key, lyric, breath_after=breath, staccato=staccato)


def _pitch_lines(owner: Element, tempo_map: TempoMap) -> list[Timeline]:
    """Runs of frames, each with its log F0. One without an index follows the one before."""
    lines: list[Timeline] = []
    following = 0.0
    for run in owner.findall(".//Parameter/LogF0/*"):
        first = _number(run, "Index", str(following))
        last = first + max(_number(run, "Repeat", "1"), 1) - 1
        if not lines or first != following:
            lines.append([])
        following = last + 1
        text = run.get("Value", run.text or "0")
        log_f0 = parse_number(text, Message("a pitch")) if run.tag == "Data" else 0.0
        if log_f0 > 0:
            midi = key_of_log_f0(log_f0)
            lines[-1] += [
                (tempo_map.tick(frame * _FRAME_S), midi) for frame in sorted({first, last})
            ]
        else:
            lines.append([])
    return sorted(filter(None, lines))


def _part(track: Element, owner: Element, tempo_map: TempoMap) -> Part:
    """`owner` holds the song and its parameters, and `track` its name and mixer settings."""
    mix = mix_of(
        _number(track, "Volume", "0"), 0, _is_set(track, "IsMuted"), _is_set(track, "IsSolo")
    )
    part = Part(track.get("Name", ""), mix=mix)
    notes = (_note(element, part.report) for element in owner.findall("Song/Score/Note"))
    part.notes = list(filter(None, notes))
    marks: list[tuple[float, str]] = [
        (_tick(mark), _DYNAMICS.get(round(_number(mark, "Value")), ""))
        for mark in owner.findall("Song/Score/Dynamics")
    ]
    end_tick = max((note.end_tick for note in part.notes), default=0)
    part.add_lines(LOUDNESS, [loudness_line(marks, end_tick)])
    part.add_lines(PITCH_DRAWN, _pitch_lines(owner, tempo_map))
    curves = owner.findall(".//Parameter/*[Data]")
    part.report.not_kept(curve.tag for curve in curves if curve.tag != "LogF0")
    part.report.not_kept(name for name in ("Pan", "State") if _number(track, name, "0"))
    return part


def _draft(songs: list[tuple[Element, Element]]) -> Draft:
    draft = Draft()
    for _, owner in songs:  # every track repeats them, if it has them
        draft.tempos = draft.tempos or [
            Tempo(_tick(e), _number(e, "Tempo")) for e in owner.findall("Song/Tempo/Sound")
        ]
        draft.meters = draft.meters or [
            Meter(_tick(time), round(_number(time, "Beats")), round(_number(time, "BeatType")))
            for time in owner.findall("Song/Beat/Time")
        ]
    tempo_map = tempo_map_of(draft)
    draft.parts = [_part(track, owner, tempo_map) for track, owner in songs]
    return draft


def read_cevio(data: bytes, encoding: str | None = None) -> Draft:
    text = decode_xml(data, encoding)
    check_count(text.count("<Note "), MAX_NOTES, Message("notes"))
    root = parse_xml(text)
    if root.tag not in ("Scenario", "Definition"):
        raise FormatError("is XML but not a CeVIO project", "wrong-format")
    groups = {group.get("Id"): group for group in root.iter("Group")}
    units = root.findall("Sequence/Scene/Units/Unit") + root.findall("Units/Unit")
    draft = _draft(
        [(groups.get(u.get("Group"), u), u) for u in units if u.find("Song") is not None]
    )
    categories = [unit.get("Category") for unit in units]
    draft.report.count(AUDIO_PARTS, categories.count("OuterAudio"))
    talk = Message("lines of talk left out", "talk-left-out")
    draft.report.count(talk, categories.count("TextVocal"))
    return draft


def read_voisona(data: bytes, encoding: str | None = None) -> Draft:
    if not data.startswith((b"TSSolution\0", b"MobileSongEditor\0")):
        raise FormatError("is not a VoiSona project", "wrong-format")
    check_count(data.count(b"Lyric\0"), MAX_NOTES, Message("notes"))
    root = parse_value_tree(data)
    draft = _draft([(t, state) for t in root.iter() for state in t.findall("StateInformation")])
    draft.report.count(AUDIO_PARTS, len(root.findall(".//AudioEvent")))
    return draft
