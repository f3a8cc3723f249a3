"""Open JTalk's words for a text, with the user's readings put in."""

import contextlib
import io
import re
import threading
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from types import ModuleType
from typing import Any

from engine.errors import SaezuriError
from engine.japanese.text.dictionary import Dictionary, Word, fold
from engine.japanese.text.morae import katakana, parse_reading, pronunciation_of, split_kana
from engine.japanese.text.splitting import READING

Features = dict[str, Any]
"""pyopenjtalk's record of one word."""

LONGEST_TEXT = 1000
"""Characters in one call: Open JTalk has a fixed buffer."""

_PROPER_NOUN: tuple[str, ...] = ("名詞", "固有名詞", "一般", "*", "*", "*")
_GRAMMAR = ("pos", "pos_group1", "pos_group2", "pos_group3", "ctype", "cform")
_IMPORTING = threading.Lock()


@cache
def open_jtalk() -> ModuleType:
    # Its import prints a notice on standard output, where results go.
    with _IMPORTING, contextlib.redirect_stdout(io.StringIO()):
        import pyopenjtalk
    return pyopenjtalk


@dataclass(frozen=True, slots=True)
class _Given:
    """A stretch of the text whose reading the user gave."""

    start: int
    end: int
    pronunciation: str
    accent: int | None


@dataclass(frozen=True, slots=True)
class _Morpheme:
    start: int
    end: int
    columns: tuple[str, ...]
    """MeCab's: surface, six of grammar, base form, reading, pronunciation, accent, chain rule."""
    given: bool = False


def _cleaned(text: str) -> str:
    """Leaves nothing that Open JTalk would drop or merge, so that its positions are ours."""
    text = re.sub("[｡-ﾟ]+|[㈠-㏿①-⑳]", lambda m: unicodedata.normalize("NFKC", m[0]), text)
    text = unicodedata.normalize("NFC", re.sub(r"\s", " ", text))
    return "".join(c for c in text if unicodedata.category(c) not in ("Cc", "Cf", "Cs", "Mn"))


def _without_markup(text: str) -> tuple[str, list[_Given]]:
    plain, given, done = "", [], 0
    for match in READING.finditer(text):
        morae, accent = parse_reading(match[2])
        plain += _cleaned(text[done : match.start()])
        surface = _cleaned(match[1]).strip() or pronunciation_of(morae)
        given.append(_Given(len(plain), len(plain) + len(surface), pronunciation_of(morae), accent))
        plain, done = plain + surface, match.end()
    return plain + _cleaned(text[done:]), given


def _morphemes(text: str, start: int, end: int) -> list[_Morpheme]:
    found = open_jtalk().run_mecab_detailed(text[start:end])[1] if start < end else []
    return [
        _Morpheme(start + m["char_span"][0], start + m["char_span"][1], tuple(m["features"]))
        for m in found
        if not m["is_ignored"]
    ]


@lru_cache(maxsize=2)
def _longest_first(dictionary: Dictionary) -> list[tuple[str, Word]]:
    return sorted(((fold(w.surface), w) for w in dictionary), key=lambda pair: -len(pair[0]))


def _occurrences(text: str, dictionary: Dictionary) -> Iterator[_Given]:
    folded = fold(text) if dictionary else ""
    for surface, word in _longest_first(dictionary):
        if surface in folded:
            # Open JTalk splits unknown Latin words anywhere, so they are delimited here.
            before = "(?<![a-z])" if surface[0].isascii() else ""
            after = "(?![a-z])" if surface[-1].isascii() else ""
            for match in re.finditer(before + re.escape(surface) + after, folded):
                yield _Given(*match.span(), word.reading, word.accent)


def _is_a_word(span: _Given, morphemes: list[_Morpheme]) -> bool:
    """Keeps 京都 out of 東京都, and スター out of マスター and スタート."""
    first = next((m for m in morphemes if m.start == span.start), None)
    taken = any(m.given and m.start < span.end and span.start < m.end for m in morphemes)
    return first is not None and first.end <= span.end and not taken


def _guessed_accent(pronunciation: str, replaced: list[_Morpheme]) -> int:
    """That of the same word if Open JTalk reads it so, or else of a word that sounds the same."""
    from_sound = _morphemes(pronunciation, 0, len(pronunciation))
    for candidates in (replaced, from_sound):
        columns = candidates[0].columns if len(candidates) == 1 else ()
        if pronunciation in columns[8:10] and (number := re.match(r"\d+", columns[10])):
            return int(number[0])
    return 0


def _with_given(text: str, morphemes: list[_Morpheme], span: _Given) -> list[_Morpheme]:
    before = [m for m in morphemes if m.end <= span.start]
    after = [m for m in morphemes if m.start >= span.end]
    replaced = morphemes[len(before) : len(morphemes) - len(after)]
    start = min([span.start, *(m.start for m in replaced)])
    end = max([span.end, *(m.end for m in replaced)])
    grammar, sound, word_end = _PROPER_NOUN, span.pronunciation, span.end
    if len(replaced) == 1 and replaced[0].columns[1] not in ("記号", "フィラー"):
        if replaced[0].columns[2] != "数":  # Open JTalk would read a numeral again
            grammar = replaced[0].columns[1:7]
        if re.fullmatch("[ぁ-ん]+", text[span.end : end]):  # the okurigana of {行|い}った
            sound, word_end = sound + katakana(text[span.end : end]), end
    accent = _guessed_accent(sound, replaced) if span.accent is None else span.accent
    # The sound stands as the surface, which keeps rules about the written word from changing it.
    columns = (sound, *grammar, sound, sound, sound, f"{accent}/{len(split_kana(sound))}", "C1")
    word = _Morpheme(span.start, word_end, columns, given=True)
    head, tail = _morphemes(text, start, span.start), _morphemes(text, word_end, end)
    return [*before, *head, word, *tail, *after]


def words_of(text: str, dictionary: Dictionary = ()) -> list[Features]:
    plain, given = _without_markup(text)
    if len(plain) > LONGEST_TEXT:
        raise SaezuriError(
            "{start}…: a sentence has at most {limit} characters",
            "sentence-too-long",
            start=plain[:20],
            limit=LONGEST_TEXT,
        )
    jtalk, known = open_jtalk(), list(_occurrences(plain, dictionary))
    if not given and not known:
        return jtalk.run_frontend(plain) if plain.strip() else []
    morphemes = _morphemes(plain, 0, len(plain))
    for span in given:
        morphemes = _with_given(plain, morphemes, span)
    for span in known:
        if _is_a_word(span, morphemes):
            morphemes = _with_given(plain, morphemes, span)
    words = jtalk.run_njd_from_mecab(
        [",".join(m.columns) for m in morphemes], restore_unknown_katakana=True
    )
    sounds = {m.columns[0] for m in morphemes if m.given}
    for word in words:
        word["is_reading_protected"] = word["string"] in sounds
    spoken = "".join(word["string"] for word in words)
    return jtalk.apply_postprocessing(spoken, words)


_WORD_CODES: dict[tuple[str, ...], str] = {}


def word_code(word: Features) -> str:
    """What `Mora.word` holds. Open JTalk shows its codes only in labels, so one is made."""
    key = tuple(word[name] for name in _GRAMMAR)
    if key not in _WORD_CODES:
        label = open_jtalk().make_label([{**word, "pron": "ア", "chain_flag": -1}])[1]
        _WORD_CODES[key] = re.sub("[_+]", " ", label.partition("/C:")[2].partition("/")[0])
    return _WORD_CODES[key]
