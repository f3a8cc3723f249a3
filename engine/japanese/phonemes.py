"""The phoneme set (Open JTalk's), its classes, and each phoneme's nearest kin."""

from collections.abc import Container

VOWELS = ("a", "i", "u", "e", "o")
DEVOICED_VOWELS = ("A", "I", "U", "E", "O")
NUCLEI = frozenset((*VOWELS, *DEVOICED_VOWELS, "N", "cl"))
"""What a mora ends in."""
SILENCES = ("pau", "sil")
UNVOICED_CONSONANTS = tuple("k ky kw s sh t ty ts ch h hy f fy p py".split())  # noqa: SIM905
VOICED_CONSONANTS = tuple("g gy gw z j d dy b by v m my n ny r ry w y".split())  # noqa: SIM905
CONSONANTS = (*UNVOICED_CONSONANTS, *VOICED_CONSONANTS)
PHONEMES = (*SILENCES, "br", "cl", "N", *VOWELS, *DEVOICED_VOWELS, *CONSONANTS)
PHONEME_IDS = {name: index for index, name in enumerate(PHONEMES)}
UNVOICED = frozenset((*SILENCES, "br", "cl", *DEVOICED_VOWELS, *UNVOICED_CONSONANTS))

_CLASS_MEMBERS = {
    "silence": "pau sil",
    "gap": "pau sil br cl",
    "vowel": "a i u e o",
    "any vowel": "a i u e o A I U E O",
    "devoiced vowel": "A I U E O",
    "vowel or N": "a i u e o N",
    "front vowel": "i e I E",
    "back vowel": "u o U O",
    "high vowel": "i u I U",
    "mid vowel": "e o E O",
    "open or back vowel": "a o A O",
    "i-like": "i I y ky gy ny hy my ry by py ty dy fy sh ch j",
    "u-like": "u U w kw gw",
    "stop": "k ky kw t ty p py g gy gw d dy b by",
    "unvoiced stop": "k ky kw t ty p py",
    "voiced stop": "g gy gw d dy b by",
    "closure": "k ky kw t ty p py ts ch cl",
    "affricate": "ts ch z j",
    "fricative": "s sh h hy f fy z j v",
    "unvoiced fricative": "s sh h hy f fy",
    "voiced obstruent": "g gy gw d dy b by z j v",
    "sibilant": "s sh ts ch z j",
    "hissing": "s ts z",
    "hushing": "sh ch j",
    "aspirate": "h hy f fy",
    "nasal": "m my n ny N",
    "nasal consonant": "m my n ny",
    "liquid": "r ry",
    "glide": "w y",
    "sonorant consonant": "m my n ny r ry w y",
    "sonorant": "a i u e o N m my n ny r ry w y",
    "palatalised": "ky gy ny hy my ry by py ty dy fy",
    "palatal": "y ky gy ny hy my ry by py ty dy fy sh ch j",
    "labial": "p py b by m my f fy v w",
    "alveolar": "t ty d dy n ny s z ts r ry",
    "velar": "k ky kw g gy gw",
    "k-like": "k ky kw",
    "g-like": "g gy gw",
    "t-like": "t ty",
    "d-like": "d dy",
    "p-like": "p py",
    "b-like": "b by v",
    "m-like": "m my",
    "n-like": "n ny",
    "h-like": "h hy",
}
CLASSES: dict[str, tuple[str, ...]] = {
    **{name: tuple(members.split()) for name, members in _CLASS_MEMBERS.items()},
    "consonant": CONSONANTS,
    "unvoiced consonant": UNVOICED_CONSONANTS,
    "voiced consonant": VOICED_CONSONANTS,
    "unvoiced": tuple(name for name in PHONEMES if name in UNVOICED),
}

_KIN = {
    "sil": "pau", "pau": "sil", "br": "h", "cl": "pau", "N": "n",
    "a": "o", "i": "e", "u": "o", "e": "i", "o": "u",
    "A": "a", "I": "i", "U": "u", "E": "e", "O": "o",
    "ky": "k", "kw": "k", "gy": "g", "gw": "g", "ty": "t", "dy": "d", "ny": "n", "hy": "h",
    "fy": "f", "my": "m", "ry": "r", "by": "b", "py": "p", "v": "b",
    "f": "h", "h": "s", "sh": "s", "s": "t", "ts": "s", "ch": "sh", "j": "z", "z": "d",
    "p": "t", "k": "t", "t": "k", "g": "d", "b": "d", "d": "r", "r": "n", "m": "n", "n": "m",
    "w": "u", "y": "i",
}  # fmt: skip


def nearest_kin(phoneme: str, known: Container[str]) -> str:
    """The phoneme itself if it is known, or else the closest one that is, if any is."""
    candidate, tried = phoneme, set()
    while candidate not in known:
        if candidate in tried:
            return phoneme
        tried.add(candidate)
        candidate = _KIN[candidate]
    return candidate
