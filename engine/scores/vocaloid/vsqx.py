"""Reads the projects of VOCALOID 3 and 4 (.vsqx)."""

import math
from xml.etree.ElementTree import Element

from engine.errors import FormatError
from engine.messages import Message
from engine.project.notes import Note
from engine.project.project import Mix
from engine.project.tempo import Tempo
from engine.scores.alphabets import vocaloid_lyric
from engine.scores.clips import crop, joined
from engine.scores.draft import AUDIO_PARTS, Draft, Part, Timeline, mix_of
from engine.scores.importing import meters_at_bars, tempo_map_of
from engine.scores.utau.notation import converted_lyric
from engine.scores.vocaloid.controls import add_controls, remove_lead_in, vibrato_of
from engine.storage.limits import MAX_NOTES
from engine.storage.reading import check_count, parse_number
from engine.storage.xml_files import child_number, decode_xml, parse_xml

_VERSION_4_TAGS = {
    "posTick": "t", "durTick": "dur", "noteNum": "n", "lyric": "y", "phnms": "p", "bpm": "v",
    "noteStyle": "nStyle", "attr": "v", "mCtrl": "cc", "musicalPart": "vsPart", "posMes": "m",
    "nume": "nu", "denomi": "de", "trackName": "name", "vsTrackNo": "tNo", "mute": "m",
    "solo": "s", "seqAttr": "seq", "elem": "cc", "elv": "v",
}  # fmt: skip
"""Version 3 has the same elements under longer names."""


def _whole(element: Element, tag: str, default: int = 0) -> int:
    return round(child_number(element, tag, default))


def _add_note(clip: Part, note: Element, offset: int) -> None:
    is_locked = note.find("p[@lock='1']") is not None
    text, symbols = note.findtext("y", ""), note.findtext("p", "").strip()
    lyric = text if is_locked else converted_lyric(text)
    if lyric is None or (lyric := vocaloid_lyric(lyric, symbols, is_locked, clip.report)) is None:
        return
    depths, rates = (
        [child_number(step, "v") for step in note.findall(f"nStyle/seq[@id='{name}']/cc")]
        for name in ("vibDep", "vibRate")
    )
    vibrato = vibrato_of(child_number(note, "nStyle/v[@id='vibLen']") / 100, depths, rates)
    start = offset + _whole(note, "t")
    clip.notes.append(Note(start, _whole(note, "dur"), _whole(note, "n", -1), lyric, vibrato))
    clip.report.not_kept(
        ["VEL"] * (_whole(note, "v", 64) != 64 or _whole(note, "velocity", 64) != 64)
    )


def _clip(part: Element, lead_ticks: int) -> Part:
    clip, offset = Part(""), _whole(part, "t") - lead_ticks
    for note in part.findall("note"):
        _add_note(clip, note, offset)
    crop(clip, offset, offset + (_whole(part, "playTime") or math.inf))
    controls: dict[str, Timeline] = {}
    for control in part.findall("cc"):
        for value in control.findall("v"):
            step = (
                offset + _whole(control, "t"),
                parse_number(value.text or "", Message("a control")),
            )
            controls.setdefault(value.get("id", ""), []).append(step)
    add_controls(clip, controls)
    return clip


def _mix(unit: Element) -> Mix:
    volume_db, pan = child_number(unit, "vol") / 10, child_number(unit, "pan", 64) / 64 - 1
    return mix_of(volume_db, pan, bool(_whole(unit, "m")), bool(_whole(unit, "s")))


def read_vsqx(data: bytes, encoding: str | None = None) -> Draft:
    text = decode_xml(data, encoding)
    check_count(text.count("<note>"), MAX_NOTES, Message("notes"))
    root = parse_xml(text)
    for element in root.iter():
        tag = element.tag.rpartition("}")[2]
        element.tag = _VERSION_4_TAGS.get(tag, tag)
    master = root.find("masterTrack")
    if master is None:
        raise FormatError("is XML but not a VOCALOID project", "wrong-format")
    draft = Draft(
        tempos=[Tempo(_whole(t, "t"), child_number(t, "v") / 100) for t in master.findall("tempo")],
        meters=meters_at_bars(
            (_whole(m, "m"), _whole(m, "nu"), _whole(m, "de")) for m in master.findall("timeSig")
        ),
    )
    lead_ticks = remove_lead_in(draft, child_number(master, "preMeasure"))
    tempo_map = tempo_map_of(draft)
    mixes = {_whole(unit, "tNo"): _mix(unit) for unit in root.findall("mixer/vsUnit")}
    for track in root.findall("vsTrack"):
        part = Part(track.findtext("name", ""), mix=mixes.get(_whole(track, "tNo"), Mix()))
        clips = (_clip(each, lead_ticks) for each in track.findall("vsPart"))
        draft.parts += joined(part, clips, tempo_map)
    draft.report.count(AUDIO_PARTS, len(root.findall("*/wavPart")))
    return draft
