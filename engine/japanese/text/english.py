"""Words in Latin letters, as a Japanese speaker reads them.

Our list of frequent words comes first, then Sudachi's loanwords and their inflections, then
romaji. kanalizer's model guesses the rest; alone, it misreads words as common as "the".
"""

import re
import unicodedata
from functools import cache, lru_cache

import resources
from engine.japanese.kana import KANA_OF_SOUNDS, ROMAJI_SOUNDS
from engine.japanese.lyrics import read_lyric
from engine.japanese.text.lexicon import entries
from engine.japanese.text.morae import LONG, as_pronounced, katakana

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
_NO_ONSET = re.compile("(?!s[cpt][hlr]|[cpst]h[lmnrw]|mc)[^aiueoy']{3}")
_ACRONYMS_THAT_ARE_WORDS = frozenset(("am", "it", "us", "who"))
_CLITICS = {"'ll": "ル", "'ve": "ブ", "'d": "ド", "'re": "ア", "n't": "ント"}
_HISSING_PLURAL = re.compile("(.{2,}(?:[cg]|(?<![sz])[sz])e)s|(.+(?:ss|zz|sh|ch|x))es")
_VOICELESS_PAST = re.compile("(?:[pkfxc]|[scp]h|ss|ugh)ed$")
_LONGEST_WORD = 30
_LONG_NAMES = {
    name.translate(str.maketrans("ōū", "ou")): name
    for name in re.findall(
        r"\w+",
        """satō itō katō saitō gotō kondō endō andō kudō naitō mutō sudō ōta ōtsuka ōnishi ōkubo
        ōshima ōhashi kōno tarō jirō ichirō kentarō ryō shō yōko kyōko yūko yūta yūto shōta ryōta
        kōji arigatō ohayō sayōnara rāmen""",
    )
}
"""Romaji that is usually written without its macrons."""


@cache
def _frequent() -> dict[str, str]:
    rows = (resources.FOLDER / "english.tsv").read_text(encoding="utf-8").splitlines()
    return dict(row.split("\t") for row in rows)


def _plain(word: str) -> str:
    """Without accents, in the case that it has."""
    decomposed = unicodedata.normalize("NFKD", word.translate(_LIGATURES))
    return re.sub("[^A-Za-z']", "", decomposed).strip("'")


def spelt(word: str) -> str:
    """The names of its letters."""
    return "".join(_LETTERS.get(letter, "").partition("|")[0] for letter in _plain(word).lower())


def is_spelling(word: str, reading: str) -> bool:
    """Whether the reading only names the letters of the lower-case word."""
    return bool(re.fullmatch("".join(f"(?:{_LETTERS.get(c, '')})" for c in word), reading))


def read_romaji(word: str) -> str | None:
    """Katakana for Hepburn romaji, with or without macrons; None for anything else."""
    word = _LONG_NAMES.get(word.lower(), word.lower()).replace("’", "'")
    word = re.sub("[\u0302\u0304]|(?<=o)h(?![aiueoy])", LONG, unicodedata.normalize("NFD", word))
    parts = re.split(f"({LONG})", word)
    if not word or not all(_HEPBURN.fullmatch(part) for part in parts[::2] if part):
        return None
    morae = [sounds for part in parts if part for sounds in read_lyric(part).morae]
    return as_pronounced(katakana("".join(KANA_OF_SOUNDS.get(sounds, LONG) for sounds in morae)))


def _loanword(word: str, names: bool) -> str | None:
    if word in _frequent():
        return _frequent()[word]
    for entry in entries(word) if len(word) > 2 else ():
        if is_spelling(word, entry.reading):
            continue
        if entry.is_name and names:
            return (
                as_pronounced(entry.reading) if _is_japanese(word, entry.reading) else entry.reading
            )
        # Sudachi gives some plurals the reading of the singular.
        if not entry.is_name and (entry.reading[-1] in "スズツ" or not re.search("[^iu]s$", word)):
            return entry.reading
    return None


def _is_japanese(word: str, reading: str) -> bool:
    """Whether the word is the reading's romaji, long vowels apart."""
    romaji = read_romaji(word)
    return bool(romaji and romaji.replace(LONG, "") == as_pronounced(reading).replace(LONG, ""))


def _with_s(stem: str) -> str:
    if stem[-1] in "トド":
        return stem[:-1] + ("ツ" if stem[-1] == "ト" else "ズ")
    if hiss := re.search("(?:ス|ズ|シュ|チ|ジ)$", stem):
        return (
            stem[: hiss.start()]
            + {"ス": "シ", "シュ": "シ", "ズ": "ジ"}.get(hiss[0], hiss[0])
            + "ズ"
        )
    return stem + ("ス" if stem[-1] in "クプフ" else "ズ")


def _inflected(word: str) -> str | None:
    """A plural, a possessive or a contraction of a known word."""
    for ending, sound in _CLITICS.items():
        if word.endswith(ending) and (stem := _loanword(word.removesuffix(ending), True)):
            return stem + sound
    for ending, restored in (("'s", ""), ("s", ""), ("ies", "y"), ("es", "")):
        base = word.removesuffix(ending) + restored
        known = word.endswith(ending) and (len(base) > 2 or ending == "'s")
        if known and (stem := _loanword(base, ending == "'s")):
            # The ス and ズ that stand for "th" do not hiss, and take no further syllable.
            return stem if re.search("the?$", base) else _with_s(stem)
    return None


def _hissing_plural(word: str) -> str | None:
    """Its ending is a syllable, which the model and Sudachi's names get wrong."""
    if word in _frequent() or not (match := _HISSING_PLURAL.fullmatch(word)):
        return None
    return _inflected(word) or _with_s(_guessed(match[1] or match[2]))


def _guessed(word: str) -> str:
    import kanalizer

    letters = word.replace("'", "")
    try:
        kana = kanalizer.convert(letters, on_incomplete="error")
    except kanalizer.IncompleteConversionError:
        return spelt(word)
    if _VOICELESS_PAST.search(word):
        kana = re.sub("(?<=[プクフスチュ])ド$", "ト", kana)
    return re.sub("スズ$", "ス" if word.endswith("ths") else "シズ", kana).replace(
        "イイング", "イング"
    ) or spelt(word)


def _as_japanese(word: str) -> str | None:
    """Much English is valid romaji too. A capital or a known Japanese word decides for romaji."""
    kana = read_romaji(word)
    if not kana or word[0].isupper() or not re.search("(?:[^aiueo]e|n|oo.*)$", word):
        return kana
    written = "".join(KANA_OF_SOUNDS.get(sounds, LONG) for sounds in read_lyric(word).morae)
    return kana if entries(written) or len(word) < 4 else None


def is_english(word: str) -> bool:
    """Whether it is a known English word or an inflection of one. Some, such as "no" and "made",
    are romaji too."""
    word = _plain(word).lower()
    if word in _frequent():
        return True
    if reading := _loanword(word, names=False):
        return not _is_japanese(word, reading)
    stem = re.sub("(?:ing|in|ed|ly|er|est|ness|less|ful)$", "", word)
    stems = (
        (stem, stem + "e", re.sub("i$", "y", stem), re.sub(r"(.)\1$", r"\1", stem))
        if stem != word
        else ()
    )
    derived = _inflected(word) or any(_loanword(each, False) for each in stems if len(each) > 2)
    return bool(derived) and not read_romaji(word)


def _is_acronym(word: str) -> bool:
    lower = word.lower()
    if word.isupper() and lower in _ACRONYMS_THAT_ARE_WORDS:
        return True
    if lower in _frequent() or (lower in ROMAJI_SOUNDS and len(word) > 1 and not word.isupper()):
        return False
    unsayable = _NO_ONSET.match(lower) and len(_HUMPS.findall(word)) == 1 and not entries(lower)
    if unsayable or not re.search("[aiueoy]", lower) or len(word) == 1:
        return True
    if word.isupper():
        if len(word) <= 3 or any(is_spelling(lower, entry.reading) for entry in entries(lower)):
            return True
        sayable = len(word) > 5 and not re.search("[^aiueoy]{4}", lower)
        return not (sayable or _loanword(lower, True) or is_english(word) or read_romaji(lower))
    only_spelt = [is_spelling(lower, entry.reading) for entry in entries(lower)]
    return len(word) < 5 and bool(only_spelt) and all(only_spelt) and not read_romaji(lower)


@lru_cache(maxsize=4096)
def read_english(word: str) -> str | None:
    """Katakana for a word in Latin letters. None for an acronym, which is to be spelt, and for
    what has no letters."""
    plain = _plain(word)
    lower = plain.lower()
    if not plain or len(plain) > _LONGEST_WORD or _is_acronym(plain):
        return None
    if (lower in _LONG_NAMES or re.search("[āīūēōôû]", word.lower())) and read_romaji(word):
        return read_romaji(word)
    plural = _hissing_plural(lower) if len(_HUMPS.findall(plain)) == 1 else None
    known = _loanword(lower, names=not plural or plain.istitle())
    if known := known or plural or _inflected(lower):
        return known
    if len(humps := _HUMPS.findall(plain)) > 1:
        return "".join(read_english(hump) or spelt(hump) for hump in humps)
    if lower.endswith("in") and not read_romaji(lower) and is_english(lower + "g"):
        return (read_english(lower + "g") or "").removesuffix("グ")
    return _as_japanese(plain) or _guessed(lower)
