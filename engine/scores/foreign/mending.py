"""Checks other editors' files against our limits, and rewrites what libresvip fails on."""

import json
from xml.etree.ElementTree import tostring

from engine.scores.records import json_project, objects_in
from engine.storage.xml_files import decode_xml, parse_xml


def _json(data: bytes, extension: str, encoding: str | None) -> bytes:
    root = json_project(data, encoding, extension).fields
    for item in list(objects_in(root)) if extension == ".ufdata" else ():
        if "measurePrefix" in item:
            item["measurePrefix"] = 0  # VOCALOID's lead-in bars are no part of the song
        elif item.get("isAbsolute") and type(item.get("values")) is list:
            item["values"] = [value or 0 for value in item["values"]]  # null ends a stretch
    return json.dumps(root).encode()


def mend(data: bytes, extension: str, encoding: str | None) -> bytes:
    if extension in (".s5p", ".ufdata"):
        return _json(data, extension, encoding)
    if extension in (".xvsq", ".vspx"):
        root = parse_xml(decode_xml(data, encoding))
        return tostring(root, encoding="utf-8", xml_declaration=True)
    return data
