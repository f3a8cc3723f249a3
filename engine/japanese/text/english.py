"""Words in Latin letters, as a Japanese speaker reads them.

Our list of frequent words comes first, then Sudachi's loanwords and their inflections, then
romaji. kanalizer's model guesses the rest; alone, it misreads words as common as "the".
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

import resources
from engine.japanese.kana import KANA_OF_SOUNDS
from engine.japanese.lyrics import read_lyric
from engine.japanese.text.morae import LONG, katakana

_LETTER_NAMES = """エー|エイ ビー シー ディー|デー イー エフ ジー エイチ|エッチ アイ ジェー|ジェイ
    ケー|ケイ エル エム エヌ オー ピー キュー アール エス ティー ユー ブイ|ヴィー
    ダブリュー|ダブル エックス ワイ ゼット|ズィー"""
_LETTERS = dict(zip("abcdefghijklmnopqrstuvwxyz", _LETTER_NAMES.split(), strict=True))
_LIGATURES = str.maketrans(
    {"’": "'", "ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i"}
)
_HEPBURN = re.compile(
    r"(?:(?:[kgnhbpmr]y?|sh|ch|j)?[aiueo]|[sz][aueo]|[td][aeo]|tsu|fu|y[auo]|w[ao]"
    r"|n'?(?![aiueo])|m(?=[bp])|([kstp])(?=\1)|t(?=ch))++"
)
_HUMPS = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z']+")
_ACRONYMS_THAT_ARE_WORDS = frozenset(("am", "it", "us", "who"))
_CLITICS = {"'ll": "ル", "'ve": "ブ", "'d": "ド", "'re": "ア", "n't": "ント"}
_LONGEST_WORD = 30


@cache
def _frequent() -> dict[str, str]:
    rows = (resources.FOLDER / "english.tsv").read_text(encoding="utf-8").splitlines()
    return dict(row.split("\t") for row in rows)


@cache
def _sudachi() -> Any:
    from sudachipy import Dictionary

    return Dictionary()


def _plain(word: str) -> str:
    """Without accents, in the case that it has."""
    decomposed = unicodedata.normalize("NFKD", word.translate(_LIGATURES))
    return re.sub("[^A-Za-z']", "", decomposed).strip("'")


def spelt(word: str) -> str:
    """The names of its letters."""
    return "".join(_LETTERS.get(letter, "").partition("|")[0] for letter in _plain(word).lower())


def _entries(word: str) -> list[tuple[str, bool]]:
    """Sudachi's readings, each with whether it is a name's. Names come last."""
    found = [
        (m.reading_form(), m.part_of_speech()[1] == "固有名詞") for m in _sudachi().lookup(word)
    ]
    return sorted((e for e in found if re.fullmatch("[ァ-ヶー]+", e[0])), key=lambda e: e[1])


def _is_spelling(word: str, reading: str) -> bool:
    return bool(re.fullmatch("".join(f"(?:{_LETTERS.get(c, '')})" for c in word), reading))


def _romaji(word: str) -> str | None:
    if not _HEPBURN.fullmatch(word):
        return None
    morae = read_lyric(word).morae
    return katakana("".join(KANA_OF_SOUNDS.get(sounds, LONG) for sounds in morae))


def _loanword(word: str, names: bool) -> str | None:
    if word in _frequent():
        return _frequent()[word]
    for reading, is_name in _entries(word) if len(word) > 2 else ():
        # Sudachi gives some plurals the reading of the singular.
        clipped = re.search("[^iu]s$", word) and reading[-1] not in "スズツ"
        if not (
            _is_spelling(word, reading) or (is_name and not names) or (clipped and not is_name)
        ):
            return reading
    return None


def _with_s(stem: str) -> str:
    if stem[-1] in "トド":
        return stem[:-1] + ("ツ" if stem[-1] == "ト" else "ズ")
    return stem + ("イズ" if stem[-1] in "スズチジュ" else "ス" if stem[-1] in "クプフ" else "ズ")


def _inflected(word: str) -> str | None:
    """A plural, a possessive or a contraction of a known word."""
    for ending, sound in _CLITICS.items():
        if word.endswith(ending) and (stem := _loanword(word.removesuffix(ending), True)):
            return stem + sound
    for ending, restored in (("'s", ""), ("s", ""), ("ies", "y"), ("es", "")):
        base = word.removesuffix(ending) + restored
        known = word.endswith(ending) and (len(base) > 2 or ending == "'s")
        if known and (stem := _loanword(base, ending == "'s")):
            return _with_s(stem)
    return None


def _guessed(word: str) -> str:
    import kanalizer

    letters = word.replace("'", "")
    try:
        return kanalizer.convert(letters, on_incomplete="error") or spelt(word)
    except kanalizer.IncompleteConversionError:
        return spelt(word)


def is_english(word: str) -> bool:
    """Whether it is a known English word or an inflection of one. Some, such as "no" and "made",
    are romaji too."""
    word = _plain(word).lower()
    if word in _frequent():
        return True
    if reading := _loanword(word, names=False):
        return reading != _romaji(word)
    stem = re.sub("(?:ing|in|ed|ly)$", "", word)
    stems = (stem, stem + "e", re.sub(r"(.)\1$", r"\1", stem)) if stem != word else ()
    derived = _inflected(word) or any(_loanword(each, False) for each in stems if len(each) > 2)
    return bool(derived) and not _romaji(word)


def _is_acronym(word: str) -> bool:
    lower = word.lower()
    if word.isupper() and lower in _ACRONYMS_THAT_ARE_WORDS:
        return True
    if lower in _frequent():
        return False
    if not re.search("[aiueoy]", lower) or len(word) == 1:
        return True
    if word.isupper():
        if len(word) <= 3 or any(_is_spelling(lower, reading) for reading, _ in _entries(lower)):
            return True
        sayable = len(word) > 5 and not re.search("[^aiueoy]{4}", lower)
        return not (sayable or _loanword(lower, True) or is_english(word) or _romaji(lower))
    only_spelt = [_is_spelling(lower, reading) for reading, _ in _entries(lower)]
    return bool(only_spelt) and all(only_spelt) and not _romaji(lower)


@lru_cache(maxsize=4096)
def read_english(word: str) -> str | None:
    """Katakana for a word in Latin letters. None for an acronym, which is to be spelt, and for
    what has no letters."""
    plain = _plain(word)
    lower = plain.lower()
    if not plain or len(plain) > _LONGEST_WORD or _is_acronym(plain):
        return None
    if re.search("[āīūēō]", word.lower()) and _romaji(lower):
        long = re.sub("\u0304", LONG, unicodedata.normalize("NFD", word.lower()))
        return "".join(_romaji(part) or part for part in re.split(f"({LONG})", long) if part)
    if known := _loanword(lower, names=True) or _inflected(lower):
        return known
    if len(humps := _HUMPS.findall(plain)) > 1:
        return "".join(read_english(hump) or spelt(hump) for hump in humps)
    if lower.endswith("in") and (stem := _loanword(lower + "g", False)) and not _romaji(lower):
        return stem.removesuffix("グ")
    return _romaji(lower) or _guessed(lower)
