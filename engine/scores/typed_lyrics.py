"""Typed or pasted words as lyrics."""

import re
import unicodedata
from collections.abc import Sequence

from engine.japanese.lyrics import BREATH, split_morae
from engine.scores.english_lyrics import WORD, english_readings, in_syllables, syllable_count
from engine.scores.kanji_lyrics import read_text
from engine.scores.ruby import without_ruby

_PIECES = re.compile(
    rf"(\[[^\[\]]*\]|(?<![\u0100-\u017f]){WORD.pattern}(?:-{WORD.pattern})*+(?![\u0100-\u017f]))"
)


def lyrics_from_text(text: str, around: Sequence[str] = ()) -> list[str]:
    """One lyric a mora, or a syllable of English. With kanji among the words, the particles は and
    へ become わ and え. `around` are the track's lyrics, which tell romaji from English."""
    if text.strip() == "息":
        return [BREATH]
    wide_letters = re.compile("[Ａ-Ｚａ-ｚ]+")
    text = wide_letters.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    pieces = _PIECES.split(read_text(*without_ruby([text])))
    words = [piece.replace("-", "") for piece in pieces]
    lyrics: list[str] = []
    plain = ""
    for piece, kana in zip(pieces, english_readings(words, around), strict=True):
        if kana:
            count = piece.count("-") + 1 if "-" in piece else syllable_count(piece)
            lyrics += [*split_morae(plain), *in_syllables(kana, count)]
        plain = "" if kana else plain + piece
    return lyrics + split_morae(plain)
