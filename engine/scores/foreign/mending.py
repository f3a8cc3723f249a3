"""Checks other editors' files against our limits, and rewrites what libresvip fails on."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any
from xml.etree.ElementTree import Element, tostring

from engine.errors import FormatError
from engine.messages import Message
from engine.project.tempo import Meter
from engine.scores.importing import meters_at_bars
from engine.storage.json_files import parse_json
from engine.storage.limits import MAX_NESTING, MAX_NOTES
from engine.storage.reading import check_count, parse_number
from engine.storage.text_files import decode_text
from engine.storage.xml_files import decode_xml, parse_xml
from engine.storage.zip_files import unzip, zip_bytes

_VPR_SEQUENCE = "Project/sequence.json"


@dataclass(frozen=True, slots=True)
class Mended:
    data: bytes
    meters: list[Meter] | None = None
    """Where libresvip would misplace the time signatures, and with them the notes."""


def _objects(root: Any) -> Iterator[dict[str, Any]]:
    level = [root]
    for _ in range(MAX_NESTING):
        yield from (item for item in level if type(item) is dict)
        children = (item.values() if type(item) is dict else item for item in level)
        level = [child for items in children for child in items if type(child) in (dict, list)]
    if level:
        raise FormatError(
            "is nested deeper than the limit of {limit}", "too-deep", limit=MAX_NESTING
        )


def _without_overlaps(notes: list[Any]) -> list[Any]:
    timed = all(
        type(n) is dict and type(n.get("onset")) is type(n.get("duration")) is int for n in notes
    )
    if not timed:
        return notes
    notes = sorted(notes, key=lambda note: (note["onset"], str(note.get("pitch")).zfill(3)))
    for note, following in pairwise(notes):
        note["duration"] = min(note["duration"], following["onset"] - note["onset"])
    return [note for note in notes if note["duration"] > 0]


def _json(data: bytes, extension: str, encoding: str | None) -> bytes:
    text = decode_text(data, encoding)
    check_count(text.count('"lyric'), MAX_NOTES, Message("notes"))
    root = parse_json(text)
    if type(root) is not dict:
        raise FormatError("is not a {extension} project", "wrong-format", extension=extension)
    for item in list(_objects(root)):
        if extension == ".svp" and type(item.get("notes")) is list:
            item["notes"] = _without_overlaps(item["notes"])
        elif extension == ".ufdata" and "measurePrefix" in item:
            item["measurePrefix"] = 0  # VOCALOID's lead-in bars are no part of the song
        elif extension == ".ufdata" and item.get("isAbsolute") and type(item.get("values")) is list:
            item["values"] = [value or 0 for value in item["values"]]  # null ends a stretch
    return json.dumps(root).encode()


def _vpr(data: bytes, encoding: str | None) -> bytes:
    members = unzip(data)
    if _VPR_SEQUENCE not in members:
        raise FormatError("is a zip file but not a VOCALOID project", "wrong-format")
    return zip_bytes({_VPR_SEQUENCE: _json(members[_VPR_SEQUENCE], ".vpr", encoding)})


def _whole(text: str | None) -> int:
    return round(parse_number(text or "", Message("a time signature")))


def _vsqx(root: Element) -> list[Meter]:
    """libresvip measures the lead-in bars by the last time signature, so it gets only the first."""
    master = root.find("{*}masterTrack")
    if master is None:
        raise FormatError("is XML but not a VOCALOID project", "wrong-format")
    lead_bars = _whole(master.findtext("{*}preMeasure"))
    signatures = master.findall("{*}timeSig")
    later = set(signatures[1:])
    master[:] = [child for child in master if child not in later]
    rows = [[_whole(child.text) for child in signature] for signature in signatures]
    return meters_at_bars((row[0] - lead_bars, row[1], row[2]) for row in rows if len(row) == 3)


def mend(data: bytes, extension: str, encoding: str | None) -> Mended:
    if extension == ".vpr":
        return Mended(_vpr(data, encoding))
    if extension in (".svp", ".s5p", ".ufdata", ".vvproj"):
        return Mended(_json(data, extension, encoding))
    if extension not in (".vsqx", ".xvsq", ".vspx"):
        return Mended(data)
    text = decode_xml(data, encoding)
    check_count(text.count("<note>"), MAX_NOTES, Message("notes"))
    root = parse_xml(text)
    meters = None
    if extension == ".vsqx":
        meters = _vsqx(root)
        _drop_prefixes(root)
    return Mended(tostring(root, encoding="utf-8", xml_declaration=True), meters)


def _drop_prefixes(root: Element) -> None:
    """ElementTree would write the default namespace as a prefix, and libresvip looks for none."""
    namespace, _, _ = root.tag[1:].rpartition("}")
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    root.attrib = {"xmlns": namespace}
