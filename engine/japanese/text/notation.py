"""Notation written out in the words that a reader would say for it."""

import re

from engine.japanese.text.dates import DATE_RULES
from engine.japanese.text.lexicon import entries
from engine.japanese.text.quantities import QUANTITY_RULES
from engine.japanese.text.rules import DASH, TILDE, Match, Rule, applied

ABBREVIATIONS = {
    "Mr": "ミスター", "Mrs": "ミセス", "Ms": "ミズ", "Dr": "ドクター", "Prof": "プロフェッサー",
    "St": "セント", "Mt": "マウント", "Jr": "ジュニア", "Sr": "シニア", "Inc": "インク",
    "Ltd": "リミテッド", "Co": "カンパニー", "Corp": "コーポレーション", "vs": "バーサス",
    "etc": "エトセトラ", "e.g": "例えば", "i.e": "すなわち", "cf": "シーエフ",
    "feat": "フィーチャリング", "P.S": "ピーエス",
}  # fmt: skip
BEFORE_NUMBERS = {
    "no": "ナンバー", "vol": "ボリューム", "ver": "バージョン", "fig": "図", "op": "作品",
    "ch": "チャプター", "ep": "エピソード", "lv": "レベル", "tel": "電話", "fax": "ファックス",
}  # fmt: skip
ADDRESS = (
    r"(?:https?://|www\.)[!#-'*-;=?-Z_a-z~]*[\w/]|(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+"
    r"|(?<![\w-])[\w-]+(?:\.(?:com|net|org|co|ne|or|ac|go|jp|io|txt|pdf|wav|js|py))+\b"
)
"""Of a page, a mailbox or a file."""

_ADDRESS_MARKS = str.maketrans({
    ".": " ドット ", "/": " スラッシュ ", ":": " コロン ", "@": " アットマーク ", "-": " ハイフン ",
    "_": " アンダーバー ", "?": " はてな ", "=": " イコール ", "~": " チルダ ", "#": " シャープ ",
})  # fmt: skip
_NARROW = {
    code: code - 0xFEE0 for code in range(0xFF01, 0xFF5E) if chr(code) not in "－（）！？"
} | {
    ord("￥"): ord("¥"),
    ord("￡"): ord("£"),
    ord("￦"): ord("₩"),
    ord("∕"): ord("/"),
}
_KATAKANA = "[ァ-ヶ][ァ-ヶー]*"
_KANJI = "[一-鿿々]"
_WEEKDAY = "[月火水木金土日]"


def _route(match: Match) -> str:
    """パリ〜ロンドン, but not ラ〜メン."""
    places = all(
        len(name) > 1 and any(e.is_place for e in entries(name)) for name in match.groups()
    )
    return f"{match[1]}から" if places and not entries("ー".join(match.groups())) else match[0]


def _dotted(match: Match) -> str:
    """The parts of a name run on, and the items of a list do not."""
    parts = re.split("[・=゠·]", match[0])
    common = [len(part) > 1 and any(not e.is_name for e in entries(part)) for part in parts]
    places = [any(entry.is_place for entry in entries(part)) for part in parts]
    listed = len(parts) > 2 and (all(common) or all(places))
    return match[0] if listed else " ".join(parts)


_LATIN_RULES: tuple[Rule, ...] = (
    (ADDRESS, lambda m: m[0].translate(_ADDRESS_MARKS)),
    (
        rf"(?<![A-Za-z\d])({'|'.join(map(re.escape, ABBREVIATIONS))})\. ?",
        lambda m: ABBREVIATIONS[m[1]] + " ",
    ),
    (r"\b(Mrs?|Ms|Dr|vs) (?=\D)", lambda m: ABBREVIATIONS[m[1]] + " "),
    (
        rf"(?i)\b({'|'.join(BEFORE_NUMBERS)})\. ?(?=\d)",
        lambda m: BEFORE_NUMBERS[m[1].lower()] + " ",
    ),
    (r"(?i)\b(ver|vol|lv|no(?=\d)) ?(?=\d)", lambda m: BEFORE_NUMBERS[m[1].lower()]),
    (rf"\b[pP]{{1,2}}\. ?(\d+(?:(?:{DASH}|{TILDE})\d+)?)", r"\1ページ"),
    (r"\b([A-Z])\. ?(?=[A-Z]\.|[A-Z][a-z]|[ァ-ヶ])|(?<=\b[A-Z]\.)([A-Z])\.", r"\1\2 "),
    (r"\b([A-Z]) ([A-Z])\.", r"\1 \2 "),
    (r"(?<=\b[A-Z])・(?=[A-Z]・[ァ-ヶ]|[ァ-ヶ])", " "),
    (r"(?<=\b[A-G])[#♯]", "シャープ"),
    (r"(?<=[A-Gァ-ヶ])♭", "フラット"),
    (r"(?<=[ァ-ヶ])♯", "シャープ"),
)
_MARK_RULES: tuple[Rule, ...] = (
    # A subtitle stands between two tildes.
    (
        rf"(?:^{TILDE}|(?<![ぁ-ヶー]){TILDE}(?![ぁ-ん])|(?<=[ァ-ヶー]){TILDE}(?={_KANJI}))"
        rf"([^\d、。~～〜]+){TILDE}(?=$|[。」』） をがはの])",
        r"、\1、",
    ),
    (
        rf"(?<![一-鿿\d])({_WEEKDAY})(?:{TILDE}|{DASH})({_WEEKDAY})(?:曜|(?!{_KANJI}))",
        r"\1曜から\2曜",
    ),
    (
        rf"(\d(?:[^\d\s、。ぁ-ん~～〜]|つ|か月|ごろ|[くぐ]らい){{0,10}})"
        rf" ?{TILDE} ?(?:から)?(?![ぁ-んー]*[!！])",
        r"\1から",
    ),
    (rf"(了解|最高|大丈夫|本当|無理|乾杯|残念|[れ労]様){TILDE}+", r"\1ー"),
    (rf"(?:(?<={_KANJI})|(?<=\b[A-Za-z])) ?{TILDE} ?(?={_KANJI}|[ァ-ヶA-Za-z\d])", "から"),
    (rf"(?<![ァ-ヶー])({_KATAKANA})(?:{TILDE}|{DASH})(?=({_KATAKANA}|{_KANJI}{{2}}))", _route),
    (rf"(?<=[ぁ-ゖァ-ヶー一-鿿]){TILDE}+", lambda m: "ー" * len(m[0])),
    (rf"(?<=[ァ-ヶ])(?:{DASH}|[―—─━])(?![-−－―—─━\dA-Za-z ])", "ー"),
    (rf"(?<=[ぁ-ゖ]){DASH}(?=[ぁ-ゖ、。!?！？]|$)", "ー"),
    (rf"(?<![ァ-ヶー]){_KATAKANA}(?:[・=゠·]{_KATAKANA})+", _dotted),
)


def narrowed(text: str) -> str:
    """ASCII for full-width letters, digits and signs, a character for a character."""
    return text.translate(_NARROW)


def in_words(text: str) -> str:
    """Characters that no rule knows, such as NUL, keep their order and number."""
    text = narrowed(text)
    if re.search("[A-Za-z♭♯]", text):
        text = applied(_LATIN_RULES, text)
    if re.search("[+0-9¼-¾⅐-⅞²³₀-₉=≠≒<>±√∞]", text):
        text = applied((*DATE_RULES, *QUANTITY_RULES), text)
    return applied(_MARK_RULES, text)
