"""Readings that a text gives itself: `{表記|よみ}`, and ruby."""

import re
import unicodedata
from dataclasses import dataclass

from engine.japanese.lyrics import KANJI
from engine.japanese.text.characters import cleaned
from engine.japanese.text.lexicon import entries, morphemes_of
from engine.japanese.text.morae import katakana, parse_reading, pronunciation_of

_READING = r"[{｛]([^{}｛｝|｜\n]{0,100})[|｜]([^{}｛｝|｜\n]{0,200})[}｝]"
_KANA = "([ぁ-ゖァ-ヶ][ぁ-ゖァ-ヶー・ 　]{0,60})"
_KANJI = f"(?:{KANJI.pattern}|[⺀-⿕ヶ〇\ufe00-\ufe0f\U000e0100-\U000e01ef])"
_HTML_PART = r"(?:<rb>)?([^<>]{1,50})(?:</rb>)?(?:<rp>.</rp>)?<rt>" + _KANA + "</rt>(?:<rp>.</rp>)?"
_RUBY = (
    r"[|｜]([^|｜《》()（）{}\n]{1,50})[《(（]" + _KANA + "[》)）]",
    f"({_KANJI}{{1,20}}|[A-Za-zＡ-Ｚａ-ｚ0-9０-９]{{1,30}})《{_KANA}》",
    r"\[\[rb: *([^>\]\n]{1,50}?) *> *" + _KANA + r"\]\]",
    f"(?:<ruby>|(?<=</rt>)|(?<=</rp>)){_HTML_PART}(?:</ruby>)?",
    f"\ufff9([^\ufffa\n]{{1,50}})\ufffa{_KANA}\ufffb",
)
_NOT_TEXT = r"［＃[^］\n]{0,100}］|《《|》》|</ruby>"
"""Aozora Bunko's notes on typesetting, and marks of emphasis."""
MARKUP = re.compile("|".join((_READING, *_RUBY, _NOT_TEXT)))

_BRACKETED = re.compile(
    f"({_KANJI}(?:{_KANJI}| (?={_KANJI})){{0,11}}[ぁ-ん]{{0,4}})"
    f" ?[(（〈【\\[［]{_KANA}[)）〉】\\]］]"
)


@dataclass(frozen=True, slots=True)
class Given:
    """A stretch of the text whose reading is not left to Open JTalk."""

    start: int
    end: int
    kana: str
    accent: int | None = None
    is_ruby: bool = False
    """The kana are as written, ユウ, and not as pronounced, ユー."""
    starts_phrase: bool = False


def _unvoiced(kana: str) -> str:
    return re.sub("[\u3099\u309a]", "", unicodedata.normalize("NFD", kana))


def _may_be_read(written: str, kana: str) -> bool:
    """Whether the dictionary's readings of its parts make up `kana`, as compounds change them."""
    reached = {(0, 0)}
    kana = _unvoiced(kana)
    for end in range(1, len(written) + 1):
        for start, at in list(reached):
            part = written[start:end]
            known = {katakana(part), *(entry.reading for entry in entries(part))}
            known.add("".join(m.reading for m in morphemes_of(part)))
            forms = {form for k in filter(None, known) for form in (k, k[:-1] + "ッ")}
            fitting = (form for form in map(_unvoiced, forms) if kana.startswith(form, at))
            reached |= {(end, at + len(form)) for form in fitting}
    return (len(written), len(kana)) in reached


def _as_ruby(match: re.Match[str]) -> str:
    """Kana in brackets are ruby only if they can be a reading: 会議（つづき） is a remark."""
    written, kana = match[1], re.sub("[・ 　]", "", katakana(match[2]))
    for start in range(len(written)):
        base = cleaned(written[start:]).replace(" ", "")
        if KANJI.match(base) and _may_be_read(base, kana):
            return f"{written[:start]}｜{base}《{kana}》"
    return match[0]


def without_markup(text: str) -> tuple[str, list[Given]]:
    """The cleaned text, and the readings that were in it."""
    marked = [match.span() for match in MARKUP.finditer(text)]
    text = _BRACKETED.sub(
        lambda m: m[0] if any(a < m.end() and m.start() < b for a, b in marked) else _as_ruby(m),
        text,
    )
    plain, given, done = "", [], 0
    for match in MARKUP.finditer(text):
        plain, done = plain + cleaned(text[done : match.start()]), match.end()
        if match.lastindex:
            written, reading = match.group(match.lastindex - 1, match.lastindex)
            is_ruby = match[2] is None
            morae, accent = parse_reading(reading.replace("・", "") if is_ruby else reading)
            kana = pronunciation_of(morae)
            surface = cleaned(written).strip() or kana
            given.append(Given(len(plain), len(plain) + len(surface), kana, accent, is_ruby))
            plain += surface
    return plain + cleaned(text[done:]), given
