"""Bytes to text, in whichever encoding they were saved."""

import codecs
import re
from collections import Counter
from pathlib import Path

from engine.errors import FormatError
from engine.storage.reading import excerpt, naming, read_bounded

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Files that say Shift-JIS are written by Windows, whose variant has more characters.
_SHIFT_JIS = ("shift_jis", "shift-jis", "shiftjis", "sjis", "x-sjis", "windows-31j")
_CANDIDATES = ("cp932", "euc_jp", "cp1252", "utf-16-le", "utf-16-be")
_SAMPLE_BYTES = 1 << 20
_CONVINCING = 0.45


def codec_name(encoding: str) -> str:
    """Python's name for an encoding that a user or a file has named."""
    name = encoding.strip().lower()
    try:
        name = "cp932" if name in _SHIFT_JIS else codecs.lookup(name).name
        "a".encode(name)
    except (LookupError, ValueError):
        name = ""
    if not name or name in ("idna", "punycode") or "escape" in name:
        raise FormatError(
            "{encoding} is not a known text encoding",
            "unknown-encoding",
            encoding=excerpt(encoding),
        )
    return name


def marked_encoding(data: bytes) -> str | None:
    """What a byte-order mark says, or the zero bytes of wide characters without one."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096].rstrip(b"\0")
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _likelihood(character: str) -> float:
    """How usual a character is in our users' files, from 0 to 1."""
    if "ぁ" <= character <= "ー" or character in "、。「」！？　":
        return 1.0
    if "ｦ" <= character <= "ﾟ" or "！" <= character <= "～":
        return 0.6
    if character in "‘’“”–—…¡¿«»°©\xa0" or ("À" <= character <= "ÿ" and character.isalpha()):
        return 0.5
    encoded = character.encode("euc_jp", "ignore")
    is_common_kanji = len(encoded) == 2 and 0xB0 <= encoded[0] <= 0xCF
    return 0.6 if is_common_kanji else 0.5 if encoded[:1] in (b"\xa1", b"\xa2") else 0.0


def _sample(data: bytes) -> bytes:
    """Enough to judge by, from just before the first byte that is not ASCII."""
    first = re.search(rb"[^\x01-\x7f]", data)
    start = max(first.start() - 100, 0) // 2 * 2 if first else 0
    return data[start : start + _SAMPLE_BYTES]


def _plausibility(data: bytes, encoding: str) -> float:
    sample = _sample(data)
    try:
        text = codecs.getincrementaldecoder(encoding)().decode(sample, len(sample) < _SAMPLE_BYTES)
    except UnicodeError:
        return 0.0
    text = re.sub(r"[\t\n\r -~]+", " ", text)
    if encoding == "cp1252":
        # Western words have an accent here and there; a run of them is another script misread.
        text = re.sub(r"[^ ]{3,}", lambda run: "\0" * len(run[0]), text)
    counts = Counter(text.replace(" ", ""))
    mean = sum(_likelihood(c) * n for c, n in counts.items()) / max(counts.total(), 1)
    # Any two letters make a kanji in UTF-16, so only kana speak for it.
    return mean - 0.2 if encoding.startswith("utf-16") else mean


def _is_utf8(data: bytes) -> bool:
    """True for damaged UTF-8 too, which would otherwise be misread as a code page."""
    text = data.decode("utf-8", "replace")
    faults = text.count("\ufffd") - data.count("\ufffd".encode())
    return not faults or len(text) - len(text.encode("ascii", "ignore")) > 5 * faults


def guess_encoding(data: bytes) -> str:
    if marked := marked_encoding(data):
        return marked
    if data.isascii() and b"\x1b$" in data:
        return "iso2022_jp_ext"
    if _is_utf8(data) and b"\0" not in data.rstrip(b"\0"):
        return "utf-8"
    # General detectors need more text than a lyric has, so the likely encodings are tried first.
    scores = {encoding: _plausibility(data, encoding) for encoding in _CANDIDATES}
    best = max(scores, key=scores.__getitem__)
    if scores[best] >= _CONVINCING:
        return best
    if _is_utf8(data):
        return "utf-8"
    from charset_normalizer import from_bytes

    others = ["cp932", "euc_jis_2004", "gb18030", "big5", "cp949", "cp1250", "cp1251", "cp1252"]
    match = from_bytes(_sample(data), cp_isolation=others).best()
    return match.encoding if match else best


def decode_text(data: bytes, encoding: str | None = None, declared: str | None = None) -> str:
    """Text with "\\n" for every line ending.

    `encoding` is the user's choice. `declared` is the file's own word, which is often left stale
    when it is saved again, and so counts only where the bytes do not speak for themselves.
    """
    chosen = codec_name(encoding) if encoding else None
    name = marked_encoding(data) or chosen or _believed(data, declared)
    try:
        text = data.decode(name)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise FormatError(
            "line {line} is damaged, or the text is not in {encoding}",
            "undecodable",
            line=line,
            encoding=name,
        ) from error
    # Some programs end a file with NUL or Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise FormatError("is not a text file", "not-text")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def decode_leniently(data: bytes, encoding: str | None = None) -> str:
    """For a file of which any part is worth having: what is damaged becomes U+FFFD."""
    text = data.decode(encoding or guess_encoding(data), "replace").lstrip("\ufeff")
    return text.rstrip("\x1a").replace("\0", "").replace("\r\n", "\n").replace("\r", "\n")


def _believed(data: bytes, declared: str | None) -> str:
    guess = guess_encoding(data)
    if not declared or guess == "utf-8" or _plausibility(data, guess) > 0.8:
        return guess
    try:
        name = codec_name(declared)
        data.decode(name)
    except ValueError:
        return guess
    return guess if name.startswith(("utf-16", "utf-32")) else name


def encode_text(text: str, encoding: str) -> bytes:
    name = codec_name(encoding)
    try:
        return text.encode(name)
    except UnicodeEncodeError as error:
        character = excerpt(text[error.start])
        raise FormatError(
            "{character} cannot be written in {encoding}; choose utf-8",
            "unencodable",
            character=character,
            encoding=name,
        ) from error


def read_text(path: Path, encoding: str | None = None) -> str:
    with naming(path):
        return decode_text(read_bounded(path), encoding)
