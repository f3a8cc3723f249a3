"""Phonemes that a user set in another editor, as our lyrics."""

import re

from engine.japanese.lyrics import BREATH, HOLD, group_phonemes, read_lyric, spell
from engine.japanese.phonemes import DEVOICED_VOWELS, PHONEMES, VOWELS
from engine.messages import Message
from engine.scores.draft import Report
from engine.storage.limits import MAX_LYRIC_CHARACTERS

Alphabet = dict[str, list[str]]
"""Each symbol's nearest phonemes."""


def _alphabet(pairs: str) -> Alphabet:
    own = {name: [name] for name in (*PHONEMES, HOLD)} | {"sil": ["pau"], "-": [HOLD]}
    return own | {pair.split("=")[0]: pair.split("=")[1].split("+") for pair in pairs.split()}


ROMAJI = _alphabet("""
    SP=pau AP=br q=cl GlottalStop=cl vf=cl l=r
    aa=a ae=a ah=a ao=o aw=a+u ax=a axr=a ay=a+i eh=e er=a ey=e+i ih=i iy=i ow=o+u oy=o+i uh=u uw=u
    dh=z dx=r dr=d+r tr=t+r hh=h jh=j ng=n th=s zh=j
""")
"""Synthesizer V, CeVIO, VoiSona and OpenUtau: Open JTalk's names, and ARPABET for English."""
X_SAMPA = _alphabet(r"""
    Sil=pau Asp=pau ?=cl M=u k'=ky g'=gy N=g N'=gy N\=N S=sh Z=j dz=z dZ=j t'=ty tS=ch d'=dy J=ny
    h\=h C=hy p\=f p\'=fy b'=by p'=py m'=my j=y 4=r 4'=ry
    @=a V=a I=i i:=i {=a O:=o Q=o U=u u:=u @r=a eI=e+i aI=a+i OI=o+i @U=o+u aU=a+u I@=i+a e@=e+a
    U@=u+a O@=o+a Q@=a @l=u bh=b dh=d gh=g ph=p th=t kh=k D=z T=s l=r l0=r
""")
"""VOCALOID's, for Japanese and English."""

STAND_INS = ("a", "4 a", "l a", "u:")
"""What converters write for phonemes that they leave to the editor."""
_BREATH = re.compile(r"brl?\d")
_ANY_VOWEL = frozenset((*VOWELS, *DEVOICED_VOWELS))
_NASALS = ("n", "m", "ny", "my", "N", "N'", "J", "m'", "ng")
_PALATALS = ("ky", "gy", "ty", "dy", "ny", "hy", "fy", "by", "py", "my", "ry")
_UNKNOWN = Message("notes with phonemes that Japanese lacks, sung by lyric", "phonemes-unknown")
_USED = Message("notes sung by their phonemes in place of the lyric", "phonemes-used")


def _sounds(symbol: str, alphabet: Alphabet) -> list[str]:
    if _BREATH.fullmatch(symbol):
        return [BREATH]
    sounds = alphabet[symbol.removesuffix("_0").rpartition("/")[2]]
    return [s.upper() if s in VOWELS and symbol.endswith("_0") else s for s in sounds]


def phonemes_of(text: str, alphabet: Alphabet) -> list[str] | None:
    """None if a symbol is not of the alphabet."""
    phonemes: list[str] = []
    for symbol in reversed(re.findall(r"[^\s,|]+", text[:MAX_LYRIC_CHARACTERS])):
        try:
            sounds = _sounds(symbol, alphabet)
        except KeyError:
            return None
        following = phonemes[0] if phonemes else ""
        if symbol in _NASALS and _ANY_VOWEL.isdisjoint(phonemes):
            sounds = ["N"]
        elif symbol in ("N", "N'") and sounds != ["N"] and following not in _ANY_VOWEL:
            sounds = ["n"]
        elif sounds[0] in _PALATALS and following in ("i", "I"):
            sounds = [sounds[0][0]]
        phonemes[:0] = sounds
    return phonemes


def sung_lyric(lyric: str, symbols: str, alphabet: Alphabet, report: Report) -> str | None:
    """The lyric itself, unless the phonemes say something else. None for a silence."""
    phonemes = phonemes_of(symbols, alphabet)
    if not phonemes:
        report.count(_UNKNOWN, phonemes is None)
        return lyric
    if set(phonemes) == {"pau"}:
        report.count(Message("silent notes read as rests", "silent-notes"))
        return None
    phonemes = ["cl" if name == "pau" else name for name in phonemes]
    written = read_lyric(lyric[:MAX_LYRIC_CHARACTERS])
    if not written.problem and phonemes == [p for m in written.morae for p in m if p != HOLD]:
        return lyric
    if phonemes == [HOLD]:
        return HOLD
    report.count(_USED)
    return spell(group_phonemes(phonemes))


def vocaloid_lyric(lyric: str, symbols: str, is_locked: bool, report: Report) -> str | None:
    """Unlocked phonemes may be a converter's stand-in, or the dictionary's for an English word."""
    is_word = lyric.isascii() and any(map(str.isalpha, lyric))
    is_noise = symbols in ("Sil", "Asp") or _BREATH.fullmatch(symbols)
    is_stand_in = symbols in STAND_INS or read_lyric(lyric).morae == ((HOLD,),)
    trusted = is_locked or is_noise or not (is_word or is_stand_in)
    return sung_lyric(lyric, symbols if trusted else "", X_SAMPA, report)
