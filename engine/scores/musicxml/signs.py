"""The repeat signs, endings and jumps that are written in a MusicXML bar."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from engine.messages import Message
from engine.storage.limits import MAX_REPEATS
from engine.storage.reading import check_count, parse_number

ANY = "*"
"""The name of a sign that was printed without playback data."""

_DA_CAPO = re.compile(r"\b(d\.\s?c\b|da capo)")
_DAL_SEGNO = re.compile(r"\b(d\.\s?s\b|dal segno)")


@dataclass
class Signs:
    opens: bool = False
    opens_next: bool = False
    times: int = 0
    """How often the passage that closes here is played; 0 if none does."""
    repeats_after_jump: bool = False
    ending: frozenset[int] = frozenset()
    """The passes that take the ending which starts here."""
    ending_stops: bool = False
    segno: str | None = None
    coda: str | None = None
    to_coda: str | None = None
    dal_segno: str | None = None
    da_capo: bool = False
    fine: bool = False


def _passes(ending: Element) -> frozenset[int]:
    passes: set[int] = set()
    text = (ending.get("number", "").strip() or ending.text or "")[:400]
    for first, last in re.findall(r"(\d{1,9})(?:\s*-\s*(\d{1,9}))?", text):
        check_count(int(last or first), MAX_REPEATS, Message("repeats of a passage"))
        passes.update(range(int(first), int(last or first) + 1))
    return frozenset(passes)


def _read_barline(barline: Element, signs: Signs) -> None:
    for repeat in barline.findall("repeat"):
        if repeat.get("direction") == "backward":
            signs.times = max(
                int(parse_number(repeat.get("times") or "2", Message("a repeat count"))), 1
            )
            signs.repeats_after_jump = repeat.get("after-jump") == "yes"
            check_count(signs.times, MAX_REPEATS, Message("repeats of a passage"))
        elif barline.get("location") == "right":
            signs.opens_next = True
        else:
            signs.opens = True
    for ending in barline.findall("ending"):
        if ending.get("type") == "start":
            signs.ending = _passes(ending)
        else:
            signs.ending_stops = True
    signs.segno = barline.get("segno", signs.segno)
    signs.coda = barline.get("coda", signs.coda)


def _read_printed(holder: Element, signs: Signs) -> None:
    """Many programs print the words and symbols but give no playback data for them."""
    words = " ".join(each.text or "" for each in holder.iter("words")).lower().strip(" .")
    if _DA_CAPO.search(words):
        signs.da_capo = True
    elif _DAL_SEGNO.search(words):
        signs.dal_segno = signs.dal_segno or ANY
    elif words == "fine":
        signs.fine = True
    elif words.startswith(("to coda", "al coda")) or (words == "to" and _has(holder, "coda")):
        signs.to_coda = signs.to_coda or ANY
    elif words == "coda" or _has(holder, "coda"):
        signs.coda = signs.coda or ANY
    elif _has(holder, "segno"):
        signs.segno = signs.segno or ANY


def _has(holder: Element, tag: str) -> bool:
    return next(holder.iter(tag), None) is not None


def _read_sound(sound: Element, signs: Signs) -> None:
    signs.segno = sound.get("segno", signs.segno)
    signs.coda = sound.get("coda", signs.coda)
    signs.to_coda = sound.get("tocoda", signs.to_coda)
    signs.dal_segno = sound.get("dalsegno", signs.dal_segno)
    signs.da_capo |= sound.get("dacapo") == "yes"
    signs.fine |= sound.get("fine", "no") != "no"
    signs.opens |= sound.get("forward-repeat") == "yes"


def read_signs(measures: Iterable[Element]) -> Signs:
    """From the same bar of every part, as jumps are often written in the top one alone."""
    signs = Signs()
    for child in (child for measure in measures for child in measure):
        if child.tag not in ("barline", "direction", "sound"):
            continue
        if child.tag == "barline":
            _read_barline(child, signs)
        sounds = list(child.iter("sound"))
        for sound in sounds:
            _read_sound(sound, signs)
        jumps = {"segno", "coda", "tocoda", "dalsegno", "dacapo", "fine"}
        if not any(jumps & sound.attrib.keys() for sound in sounds):
            _read_printed(child, signs)
    return signs
