"""Lyrics to phonemes. Every spelling that Saezuri accepts is normalised here and nowhere else."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from engine.errors import FormatError
from engine.japanese.kana import KANA_OF_SOUNDS, KANA_SOUNDS, ROMAJI_SOUNDS, SMALL_KANA, Sounds
from engine.japanese.phonemes import CONSONANTS, NUCLEI, PHONEMES, SILENCES
from engine.messages import Message

HOLD = "ー"
"""As a lyric and as a phoneme: the sound before goes on."""
BREATH = "br"
DROPPED_VOWEL = "’"
KANJI = re.compile(r"[⺀-⿕㐀-鿿豈-﫿々〆\U00020000-\U0003134f]")

_DASHES = "-‐‑‒–—―−─~〜"
_WHOLE_HOLD = re.compile(rf"\+[~*]?|[{_DASHES}_]")
_WHOLE_BREATH = re.compile(r"(?:br|breath|息|吸|息吸い?)\d*", re.IGNORECASE)
_STYLE_MARKS = re.compile(r"[※@%$^_*]")
_UNDERTIE = re.compile("[‿⁀\u035c\u0361]")
_DASH_AFTER_KANA = re.compile(rf"(?<=[ぁ-ヺー])[{_DASHES}]+")
_BRACKETED = re.compile(r"([^\[\]]*)\[([^\[\]]*)\]")
_IGNORED = frozenset('、。,.!?・…「」『』()"“”♪:;')
# NFKC would put a space before a free-standing voicing mark, and so keep it from its kana.
_BEFORE_NFKC = str.maketrans({"゛": "\u3099", "゜": "\u309a", "´": "'", "‘": "'", "`": "'"})
_FOLDED = {
    **{code: chr(code - 0x60) for code in (*range(ord("ァ"), ord("ヶ") + 1), *map(ord, "ヽヾ"))},
    **{ord(dash): HOLD for dash in _DASHES},
    ord("'"): DROPPED_VOWEL,
}
_LONG_VOWELS = dict(zip("āīūēōâîûêô", "aiueo" * 2, strict=True))
_VOICED_W_ROW = str.maketrans({"ヷ": "ヴァ", "ヸ": "ヴィ", "ヹ": "ヴェ", "ヺ": "ヴォ"})
_TOKEN = re.compile(
    r"(?P<syllable>{})|(?P<nasal>n’|nn(?![aiueoy])|n|m(?=[bpm]|$))"
    r"|(?P<doubled>([kgsztdhfbpjcv])(?=\4)|t(?=ch)|cl$|[xl]ts?u)|.".format(
        "|".join(sorted((*KANA_SOUNDS, *ROMAJI_SOUNDS), key=len, reverse=True))
    ),
    re.DOTALL,
)


@dataclass(frozen=True, slots=True)
class Lyric:
    morae: tuple[Sounds, ...]
    """The phonemes of each mora: a consonant and a vowel, or either alone, or one of `N`, `cl`,
    `br` and `HOLD`. Never empty."""
    problem: str | None = None
    """Why the text cannot be read. It is then sung as "la"."""


def _compose(text: str) -> str:
    return unicodedata.normalize("NFKC", text.translate(_BEFORE_NFKC)).translate(_VOICED_W_ROW)


def _tidy(text: str) -> str:
    text = _compose(text).strip()
    if _WHOLE_HOLD.fullmatch(text):
        return HOLD
    text = _STYLE_MARKS.sub("", _UNDERTIE.sub(" " if text[:1].isascii() else "", text)).strip()
    if _WHOLE_BREATH.fullmatch(text):
        return BREATH
    return _DASH_AFTER_KANA.sub(lambda dashes: HOLD * len(dashes[0]), text)


def _fold(text: str) -> str:
    """Lower-case romaji and hiragana, character for character."""
    return "".join(letter.lower()[0] for letter in text).translate(_FOLDED)


def group_phonemes(phonemes: Iterable[str]) -> tuple[Sounds, ...]:
    """Phonemes in a row, as morae."""
    morae: list[Sounds] = []
    for phoneme in phonemes:
        if morae and morae[-1][-1] in CONSONANTS and phoneme in NUCLEI - {"N", "cl"}:
            morae[-1] += (phoneme,)
        else:
            morae.append((phoneme,))
    return tuple(morae)


def _given_phonemes(text: str) -> tuple[Sounds, ...]:
    phonemes = text.replace(",", " ").split()
    for phoneme in phonemes:
        if phoneme != HOLD and (phoneme not in PHONEMES or phoneme in SILENCES):
            raise FormatError("“{phoneme}” is not a phoneme", "not-a-phoneme", phoneme=phoneme)
    return group_phonemes(phonemes)


def _add_mark(morae: list[Sounds], mark: str) -> None:
    """A character that is no mora by itself."""
    if mark == HOLD:
        morae.append((HOLD,))
    elif mark in SMALL_KANA:
        sounds = KANA_SOUNDS[SMALL_KANA[mark]]
        morae.append((HOLD,) if morae and morae[-1][-1:] == sounds else sounds)
    elif mark == DROPPED_VOWEL and morae:
        morae[-1] = morae[-1][:1]
    elif mark in "ゝゞ" and morae and morae[-1] in KANA_OF_SOUNDS:
        plain = unicodedata.normalize("NFD", KANA_OF_SOUNDS[morae[-1]])[0]
        repeated = _compose(plain + "゛") if mark == "ゞ" else plain
        morae.append(KANA_SOUNDS.get(repeated, morae[-1]))
    elif KANJI.match(mark):
        raise FormatError("write kanji in kana", "kanji-in-lyric")
    elif mark not in _IGNORED and not mark.isspace():
        raise FormatError("it is not kana, romaji or [phonemes]", "not-kana")


def _spelt_morae(text: str) -> tuple[Sounds, ...]:
    folded = "".join(_LONG_VOWELS[c] + HOLD if c in _LONG_VOWELS else c for c in _fold(text))
    morae: list[Sounds] = []
    for token in _TOKEN.finditer(folded):
        if token["syllable"]:
            morae.append(KANA_SOUNDS.get(token[0]) or ROMAJI_SOUNDS[token[0]])
        elif token["nasal"] or token["doubled"]:
            morae.append(("N",) if token["nasal"] else ("cl",))
        else:
            _add_mark(morae, token[0])
    return tuple(morae)


@lru_cache(maxsize=4096)
def read_lyric(text: str) -> Lyric:
    tidy = _tidy(text)
    if tidy == BREATH:
        return Lyric(((BREATH,),))
    try:
        given = _BRACKETED.fullmatch(tidy)
        morae = _given_phonemes(given[2]) if given else _spelt_morae(tidy)
        if not morae:
            raise FormatError("it has no sound", "silent-lyric")
    except FormatError as reason:
        shown = " ".join(text.split())[:40]
        problem = Message(
            "the lyric “{lyric}” cannot be read: {reason}",
            "unreadable-lyric",
            lyric=shown,
            reason=reason,
        )
        return Lyric((("r", "a"),), problem)
    return Lyric(morae)


def normalise_lyric(text: str) -> str:
    """The plain spelling of a lyric. One that cannot be read is left as it is, to be corrected."""
    return text.strip() if read_lyric(text).problem else _tidy(text)


def spell(morae: Iterable[Sounds]) -> str:
    """A lyric that reads as these morae: kana where there are any, or else `[phonemes]`."""
    morae = tuple(morae)
    kana = "".join(KANA_OF_SOUNDS.get(mora, mora[0]) for mora in morae)
    if read_lyric(kana) == Lyric(morae):
        return kana
    return "[" + " ".join(phoneme for mora in morae for phoneme in mora) + "]"


def _split_word(word: str) -> list[str]:
    if word.startswith("[") or _tidy(word) in (BREATH, HOLD):
        return [normalise_lyric(word)]
    if word.isascii() and read_lyric(word).problem:
        return [word] if any(map(str.isalnum, word)) else []
    folded = "".join(_LONG_VOWELS.get(letter, letter) for letter in _fold(word))
    pieces: list[str] = []
    for token in _TOKEN.finditer(folded):
        written = word[token.start() : token.end()]
        if token["doubled"]:
            pieces.append("っ")
        elif token[0] == HOLD:
            pieces.append(HOLD)
        elif pieces and token[0] in (*SMALL_KANA, DROPPED_VOWEL):
            pieces[-1] += written
        elif pieces and token[0] in "ゝゞ":
            pieces.append(spell(read_lyric(pieces[-1] + written).morae[-1:]))
        elif written[0].isalnum():
            pieces.append(written)
    return pieces


def split_morae(text: str) -> list[str]:
    """One lyric a mora, for spilling text over notes. Spaces and punctuation are dropped."""
    words = re.findall(r"\[[^\[\]]*\]|[^\s\[]+", _compose(text))
    return [piece for word in words for piece in _split_word(word)]
