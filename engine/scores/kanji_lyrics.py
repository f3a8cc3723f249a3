"""Kanji in lyrics to kana. The text analyser is loaded only if there are any."""

import re
from itertools import groupby

from engine.japanese.lyrics import HOLD, KANJI, split_morae
from engine.japanese.text.characters import cleaned

_JAPANESE = re.compile(rf"(?:{KANJI.pattern}|[ぁ-ー])+")
_IDEOGRAPHS = re.compile(f"(?:(?:{KANJI.pattern}|[⺀-⿕])[\ufe00-\ufe0f\U000e0100-\U000e01ef]?)+")
_KANA_AROUND = re.compile(r"([ぁ-ー]*)(.*?)([ぁ-ー]*)")
_LONGEST_RUN = 200


def _with_ordinary_kanji(text: str) -> str:
    """The rest stays: spaces and marks mean something in lyrics."""
    return _IDEOGRAPHS.sub(lambda run: cleaned(run[0]), text)


def _shared_out(reading: str, kanji_count: int) -> list[str]:
    """A compound's reading, a part a kanji. No kanji's reading starts with ー, ん or っ."""
    pieces: list[str] = []
    for mora in split_morae(reading):
        if pieces and mora in (HOLD, "ん", "っ"):
            pieces[-1] += mora
        else:
            pieces.append(mora)
    if len(pieces) < kanji_count:
        pieces = split_morae(reading)
        pieces += [""] * (kanji_count - len(pieces))
    bounds = [index * len(pieces) // kanji_count for index in range(kanji_count + 1)]
    return ["".join(pieces[bounds[index] : bounds[index + 1]]) for index in range(kanji_count)]


def _character_readings(text: str) -> list[str]:
    """Kana for each character, from reading the text as a whole. Unknown kanji stay."""
    from engine.japanese.text.frontend import words_of
    from engine.japanese.text.morae import DEVOICING_MARK, hiragana

    readings, cursor = list(text), 0
    for word in words_of(text, ()):
        written, start = word["string"], text.find(word["string"], cursor)
        reading = hiragana(word["pron"].replace(DEVOICING_MARK, ""))
        if start < 0:
            continue
        cursor = start + len(written)
        parts = _KANA_AROUND.fullmatch(written)
        if written in ("は", "へ") and len(reading) == 1:
            readings[start] = reading
        elif parts and KANJI.search(written) and _JAPANESE.fullmatch(reading):
            before, kanji, after = map(len, parts.groups())
            if core := reading[before : len(reading) - after]:
                readings[start + before : cursor - after] = _shared_out(core, kanji)
    return readings


def _read_run(lyrics: list[str]) -> list[str]:
    text = "".join(lyrics)
    if not KANJI.search(text):
        return lyrics
    readings = iter(
        reading
        for start in range(0, len(text), _LONGEST_RUN)
        for reading in _character_readings(text[start : start + _LONGEST_RUN])
    )
    return ["".join(next(readings) for _ in lyric) for lyric in lyrics]


def read_kanji(lyrics: list[str]) -> list[str]:
    """The lyrics of consecutive notes, each kanji read in the context of its neighbours."""
    result: list[str] = []
    lyrics = list(map(_with_ordinary_kanji, lyrics))
    for japanese, run in groupby(lyrics, lambda text: not text or bool(_JAPANESE.fullmatch(text))):
        texts = list(run)
        result += _read_run(texts) if japanese else map(read_text, texts)
    return result


def read_text(text: str) -> str:
    text = _with_ordinary_kanji(text)
    return _JAPANESE.sub(lambda run: _read_run([run[0]])[0], text) if KANJI.search(text) else text
