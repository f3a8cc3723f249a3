"""The lines of oto.ini: `file=alias,offset,consonant,cutoff,preutterance,overlap`."""

import posixpath
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace

from engine.errors import FormatError
from engine.messages import Message
from engine.progress import Warn
from engine.storage.reading import check_count, excerpt, parse_number
from engine.storage.text_files import decode_leniently, marked_encoding
from engine.voices.bank.aliases import Alias, read_alias
from engine.voices.bank.files import BankFiles
from engine.voices.bank.limits import MAX_OTO_LINES, MAX_TEXT_BYTES

_ENCODINGS = ("utf-8", "cp932", "gb18030", "cp949", "big5")
_TRIED_LINES = 200
_LONGEST_MS = 3_600_000
_JAPANESE_SHARE = 0.7
"""Of the aliases. A quarter of pinyin reads as romaji too, and over half of romanised Korean."""
_TELLING_KANA = 20
"""A bank with this many sounds in kana has a Japanese part, whatever else it has."""


@dataclass(frozen=True)
class Entry:
    alias: Alias
    folder: str
    """Of its oto.ini."""
    audio: str
    offset_s: float
    onset_s: float
    """From the file's start: where the alias's last phoneme starts."""
    cutoff_s: float
    """If negative, a length from the offset; otherwise it counts from the file's end."""
    consonant_s: float | None = None
    """Where the consonant starts, if another line has said."""

    def end_s(self, length_s: float) -> float:
        end_s = self.offset_s - self.cutoff_s if self.cutoff_s < 0 else length_s - self.cutoff_s
        return min(end_s, length_s)


@dataclass
class _Lines:
    entries: list[Entry] = field(default_factory=list)
    bad: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    aliases: list[Alias] = field(default_factory=list)
    """Of the missing recordings too."""


def _times_s(numbers: Sequence[str]) -> list[float] | None:
    try:
        times_ms = [parse_number(each.strip() or "0", "") for each in numbers[:5]]
    except FormatError:
        return None
    return (
        [ms / 1000 for ms in (*times_ms, *[0] * 5)]
        if max(map(abs, [0, *times_ms])) < _LONGEST_MS
        else None
    )


def _read_lines(
    lines: Sequence[str],
    folder: str,
    files: BankFiles,
    affixes: Sequence[tuple[str, str]],
) -> _Lines:
    read = _Lines()
    for line in map(str.strip, lines):
        if not line or line.startswith((";", "#Charset", "#charset", "//")):
            continue
        name, equals, rest = (part.strip() for part in line.partition("="))
        text, *numbers = rest.split(",")
        if not (name and equals and (times_s := _times_s(numbers))):
            read.bad.append(line)
            continue
        text = text or posixpath.splitext(name.replace("\\", "/").rpartition("/")[2])[0].lstrip("_")
        if (alias := read_alias(text, affixes)) is None:
            read.unknown.append(text)
            continue
        read.aliases.append(alias)
        if (audio := files.find(folder, name)) is None:
            read.missing.append(posixpath.join(folder, name))
        else:
            offset_s, _, cutoff_s, lead_s = times_s[:4]
            read.entries.append(Entry(alias, folder, audio, offset_s, offset_s + lead_s, cutoff_s))
    return read


def _decoded(data: bytes, folder: str, files: BankFiles) -> list[str]:
    """In the encoding in which the most lines make sense. What a bank declares is often stale."""

    def sense(lines: list[str]) -> int:
        tried = lines[:: len(lines) // _TRIED_LINES + 1]
        read = _read_lines(tried, folder, files, ())
        return len(read.entries) + len(read.aliases) - sum("\ufffd" in line for line in tried)

    encodings = [marked] if (marked := marked_encoding(data)) else _ENCODINGS
    return max((decode_leniently(data, each).split("\n") for each in encodings), key=sense)


def _is_japanese(lines: _Lines) -> bool:
    known, in_kana = len(lines.aliases), {each.phonemes for each in lines.aliases if each.is_kana}
    return known >= _JAPANESE_SHARE * (known + len(lines.unknown)) or len(in_kana) >= _TELLING_KANA


def _together(parts: Sequence[_Lines]) -> _Lines:
    return _Lines(
        *([each for part in parts for each in getattr(part, f.name)] for f in fields(_Lines))
    )


def _without_other_languages(parts: Sequence[_Lines]) -> _Lines:
    """An English set beside a Japanese one has aliases that read as romaji, and sound otherwise."""
    whole = _together(parts)
    if not _is_japanese(whole):
        raise FormatError(
            "is not a Japanese bank: it has aliases such as {alias}",
            "foreign-bank",
            alias=excerpt(whole.unknown[len(whole.unknown) // 2]),
        )
    kept = [part for part in parts if _is_japanese(part) or len(part.unknown) < _TELLING_KANA]
    return replace(whole, entries=_together(kept).entries)


def _check(lines: _Lines) -> None:
    if not lines.entries and lines.missing:
        raise FormatError("lacks every recording that its oto.ini names", "bank-without-audio")
    if not lines.entries:
        raise FormatError("is an empty bank: its oto.ini has no usable line", "empty-bank")


def _report(lines: _Lines, warn: Warn) -> None:
    if bad := lines.bad:
        warn(
            Message(
                "Lines of oto.ini that cannot be read were skipped: {n}, such as {example}",
                "bad-oto-lines", n=len(bad), example=excerpt(bad[0]),
            )
        )  # fmt: skip
    if missing := lines.missing:
        warn(
            Message(
                "Missing recordings were skipped: {n}, such as {example}",
                "missing-recordings", n=len(set(missing)), example=excerpt(missing[0]),
            )
        )  # fmt: skip
    if unknown := lines.unknown:
        warn(
            Message(
                "Aliases that are no sound of Japanese were skipped: {n}, such as {example}",
                "unknown-aliases", n=len(unknown), example=excerpt(unknown[0]),
            )
        )  # fmt: skip


def _with_syllabic_n(entries: list[Entry]) -> list[Entry]:
    """ "a n" is あん, unless the bank has the ways into other consonants too."""
    if any(each.alias.closes and each.alias.phonemes[-1] not in ("n", "m") for each in entries):
        return entries
    return [
        replace(each, alias=replace(each.alias, phonemes=(each.alias.phonemes[0], "N")))
        if each.alias.closes
        else each
        for each in entries
    ]


def read_entries(files: BankFiles, affixes: Sequence[tuple[str, str]], warn: Warn) -> list[Entry]:
    """Every usable line. The others are counted in a warning for each cause."""
    parts, count = [], 0
    for name in files.otos:
        data, folder = files.read(name, MAX_TEXT_BYTES), posixpath.dirname(name)
        count += 1 + max(data.count(b"\n"), data.count(b"\r"))
        check_count(count, MAX_OTO_LINES, Message("lines"))
        parts.append(_read_lines(_decoded(data, folder, files), folder, files, affixes))
    lines = _without_other_languages(parts)
    _check(lines)
    _report(lines, warn)
    return _with_syllabic_n(lines.entries)
