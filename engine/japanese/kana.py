"""What each kana and each romaji syllable sounds like."""

from engine.japanese.phonemes import VOWELS

Sounds = tuple[str, ...]

SMALL_KANA = dict(zip("ぁぃぅぇぉゃゅょゎ", "あいうえおやゆよわ", strict=True))

# A row holds a consonant's a, i, u, e and o; "." is a gap. The first spelling is the usual one.
_KANA_ROWS = """
    -  あ い う え お
    k  か き く け こ
    g  が ぎ ぐ げ ご
    s  さ すぃ す せ そ
    z  ざ ずぃ ず ぜ ぞ
    t  た てぃ とぅ て と
    d  だ でぃ どぅ で ど
    n  な に ぬ ね の
    h  は ひ ほぅ へ ほ
    b  ば び ぶ べ ぼ
    p  ぱ ぴ ぷ ぺ ぽ
    m  ま み む め も
    y  や . ゆ いぇ よ
    r  ら り る れ ろ
    w  わ うぃ . うぇ うぉ
    f  ふぁ ふぃ ふ ふぇ ふぉ
    v  ゔぁ ゔぃ ゔ ゔぇ ゔぉ
    sh しゃ し しゅ しぇ しょ
    j  じゃ じ じゅ じぇ じょ
    ch ちゃ ち ちゅ ちぇ ちょ
    ts つぁ つぃ つ つぇ つぉ
    ky きゃ . きゅ きぇ きょ
    gy ぎゃ . ぎゅ ぎぇ ぎょ
    ny にゃ . にゅ にぇ にょ
    hy ひゃ . ひゅ ひぇ ひょ
    by びゃ . びゅ びぇ びょ
    py ぴゃ . ぴゅ ぴぇ ぴょ
    my みゃ . みゅ みぇ みょ
    ry りゃ . りゅ りぇ りょ
    ty てゃ . てゅ . てょ
    dy でゃ . でゅ . でょ
    fy ふゃ . ふゅ . ふょ
    kw くゎ くぃ . くぇ くぉ
    gw ぐゎ ぐぃ . ぐぇ ぐぉ
    -  . ゐ . ゑ を
    k  ゕ . . ゖ .
    j  ぢゃ ぢ ぢゅ ぢぇ ぢょ
    z  づぁ づぃ づ づぇ づぉ
    w  うぁ . . . .
    by ゔゃ . ゔゅ . ゔょ
    kw くぁ . . . .
    gw ぐぁ . . . .
"""

# Kunrei and keyboard spellings, where they are not the phonemes themselves.
_ROMAJI_CONSONANTS = {
    "sy": "sh", "zy": "j", "jy": "j", "ty": "ch", "cy": "ch", "l": "r", "dz": "z",
}  # fmt: skip
_ROMAJI_SYLLABLES = {
    "si": "sh i", "zi": "j i", "ti": "ch i", "tu": "ts u", "hu": "f u", "yi": "i", "wu": "u",
    "thi": "t i", "dhi": "d i", "twu": "t u", "dwu": "d u", "thu": "ty u", "dhu": "dy u",
    "swi": "s i", "zwi": "z i",
}  # fmt: skip


def _kana_sounds() -> dict[str, Sounds]:
    table: dict[str, Sounds] = {"ん": ("N",), "っ": ("cl",)}
    for consonant, *row in map(str.split, _KANA_ROWS.strip().splitlines()):
        for kana, vowel in zip(row, VOWELS, strict=True):
            if kana != ".":
                table[kana] = (vowel,) if consonant == "-" else (consonant, vowel)
    return table


def _romaji_sounds() -> dict[str, Sounds]:
    consonants = {sounds[0]: sounds[0] for sounds in KANA_SOUNDS.values() if len(sounds) == 2}
    table: dict[str, Sounds] = {vowel: (vowel,) for vowel in VOWELS}
    for spelling, consonant in (consonants | _ROMAJI_CONSONANTS).items():
        table |= {spelling + vowel: (consonant, vowel) for vowel in VOWELS}
    return table | {text: tuple(sounds.split()) for text, sounds in _ROMAJI_SYLLABLES.items()}


KANA_SOUNDS = _kana_sounds()
"""Hiragana of one mora, to its phonemes."""
ROMAJI_SOUNDS = _romaji_sounds()
KANA_OF_SOUNDS = {sounds: kana for kana, sounds in reversed(KANA_SOUNDS.items())}
