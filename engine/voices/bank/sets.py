"""Sorts a bank's lines into styles, and each style's into the pitches that were recorded."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from engine.messages import Message
from engine.progress import Warn
from engine.storage.reading import excerpt
from engine.voices.bank.files import BankFiles
from engine.voices.bank.limits import KEPT_STYLES
from engine.voices.bank.oto import Entry, read_entries
from engine.voices.bank.profile import character_settings, plain_name

_PITCH = re.compile(r"[A-G][#b♯♭]?\d")
_NOT_A_STYLE = re.compile(rf"{_PITCH.pattern}|[\d_\-\s↑↓()]|high|low|mid|[高低中]音?", re.I)
_STYLE_WORDS = {
    "strong": "strong|power|強|力",
    "whisper": "whisp|囁|ささやき|ウィスパー",
    "soft": "soft|weak|弱|柔|ソフト",
    "falsetto": "falsetto|裏",
    "shout": "shout|叫",
    "breathy": "breathy",
    "dark": "dark|暗",
    "bright": "bright|明",
    "sweet": "sweet|甘",
}
_FEWEST_SOUNDS, _LEAST_SHARE = 30, 0.5
"""A set with fewer different sounds, and less of the fullest set's, is a few spare takes."""
_MOST_AFFIXES = 200


@dataclass(frozen=True)
class BankStyle:
    name: str
    """Empty for the usual one."""
    aliases: tuple[str, ...]
    """The suffixes and prefixes by which an alias asks for it."""
    pitches: tuple[tuple[Entry, ...], ...]


def _declared(files: BankFiles) -> dict[tuple[str, str], str]:
    """The style of each prefix and suffix that prefix.map or character.yaml has."""
    rows = (
        line.split("\t") for line in files.text(files.find(files.root, "prefix.map")).split("\n")
    )
    styles = {(row[1], row[2]): "" for row in rows if len(row) > 2}
    subbanks = character_settings(files).get("subbanks")
    for each in subbanks if isinstance(subbanks, list) else ():
        if isinstance(each, dict):
            prefix, suffix, colour = (str(each.get(k) or "") for k in ("prefix", "suffix", "color"))
            styles[prefix, suffix] = plain_word(colour) or plain_name(colour).lower()
    longest = sorted(styles, key=lambda pair: -len("".join(pair)))[:_MOST_AFFIXES]
    return {
        (_normal(prefix), _normal(suffix)): styles[prefix, suffix] for prefix, suffix in longest
    }


def _normal(affix: str) -> str:
    return unicodedata.normalize("NFKC", affix).strip()


def plain_word(text: str) -> str:
    """The style that a known word in the text stands for; empty if it has none."""
    return next((name for name, words in _STYLE_WORDS.items() if re.search(words, text, re.I)), "")


def _tag(prefix: str, suffix: str) -> str:
    """What is left of them without pitch names and numbers."""
    return plain_name(_NOT_A_STYLE.sub("", prefix + suffix))


def _style_of(entry: Entry, root: str, declared: dict[str, str], pitches: dict[str, str]) -> str:
    prefix, suffix = entry.alias.prefix, entry.alias.suffix
    tag, folder = _tag(prefix, suffix), entry.folder.removeprefix(root)
    known = pitches.get(prefix + suffix, declared.get(tag) if tag else None)
    if known is not None and (tag or known or prefix + suffix):
        return known
    return plain_word(tag) or plain_word(folder) or tag.lower()


def _sounds(entries: Sequence[Entry]) -> int:
    return len({tuple(n for n in each.alias.phonemes[-2:] if n != "pau") for each in entries})


def _style(name: str, entries: Sequence[Entry]) -> BankStyle:
    pitches, affixes = defaultdict(list), Counter[str]()
    pitch_of: dict[str, tuple[str, ...]] = {}  # one recording may be listed under two pitches
    for each in entries:
        prefix, suffix = each.alias.prefix.strip(), each.alias.suffix.strip().lstrip("0123456789")
        named = (each.folder, *_PITCH.findall(prefix + suffix))
        pitches[pitch_of.setdefault(each.audio, named)].append(each)
        affixes.update({prefix, suffix, _tag(prefix, suffix)} - {""})
    usual = tuple(sorted(a for a, count in affixes.items() if count * 50 >= len(entries)))
    return BankStyle(name, tuple(map(plain_name, usual)), tuple(map(tuple, pitches.values())))


def read_styles(files: BankFiles, warn: Warn) -> list[BankStyle]:
    """The usual style first: that of the bare aliases and of prefix.map, or else the fullest."""
    declared = _declared(files)
    by_tag = {_tag(*pair): style for pair, style in declared.items()}
    by_affix = {"".join(pair): style for pair, style in declared.items()}
    groups, breaths = defaultdict(list), []
    for entry in read_entries(files, [pair for pair in declared if any(pair)], warn):
        if entry.alias.phonemes == ("br",):
            breaths.append(entry)
        else:
            groups[_style_of(entry, files.root, by_tag, by_affix)].append(entry)
    sounds = {name: _sounds(entries) for name, entries in groups.items()}
    enough = min(_FEWEST_SOUNDS, _LEAST_SHARE * max(sounds.values(), default=0))
    names = sorted((n for n in groups if sounds[n] >= enough), key=lambda n: (n != "", -sounds[n]))
    if left_out := names[KEPT_STYLES:]:
        warn(
            Message(
                "Styles past the limit of {limit} were left out: {n}, such as {example}",
                "styles-left-out", limit=KEPT_STYLES, n=len(left_out), example=excerpt(left_out[0]),
            )
        )  # fmt: skip
    names = names[:KEPT_STYLES]
    styles = [_style(name, groups[name]) for name in names]
    return [_with_breaths(style, breaths) for style in styles]


def _with_breaths(style: BankStyle, breaths: Sequence[Entry]) -> BankStyle:
    """Its own folders' breaths, or else any that the bank has."""
    folders = {entries[0].folder for entries in style.pitches}
    own = [each for each in breaths if each.folder in folders] or breaths
    return BankStyle(style.name, style.aliases, ((*style.pitches[0], *own), *style.pitches[1:]))
