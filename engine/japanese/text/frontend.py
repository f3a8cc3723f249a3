"""Open JTalk's words for a text, with notation written out and the user's readings put in."""

import re
from dataclasses import replace
from typing import Any

from engine.errors import SaezuriError
from engine.japanese.text.dictionary import Dictionary, occurrences
from engine.japanese.text.latin import LATIN_WORD, latin_readings
from engine.japanese.text.lexicon import Morpheme, morphemes_of, open_jtalk, with_known_forms
from engine.japanese.text.markup import Given, without_markup
from engine.japanese.text.morae import as_pronounced, katakana, split_kana
from engine.japanese.text.nani import settle_nani
from engine.japanese.text.notation import in_words
from engine.japanese.text.numerals import NUMERAL_IN_WORD, with_whole_words

Features = dict[str, Any]
"""pyopenjtalk's record of one word."""

LONGEST_TEXT = 1000
"""Characters in one call: Open JTalk has a fixed buffer."""
_LONGEST_IN_WORDS = 2 * LONGEST_TEXT

_PROPER_NOUN: tuple[str, ...] = ("名詞", "固有名詞", "一般", "*", "*", "*")
_PAUSE = ("記号", "読点", "*", "*", "*", "*", "、", "、", "、", "*/*", "*")
_GRAMMAR = ("pos", "pos_group1", "pos_group2", "pos_group3", "ctype", "cform")
FACE = re.compile(
    r"[(（](?=[^)）]*[_^´`∀ωДд▽;*])(?:(?![A-Za-z]{2})[^\d()（）ぁ-んァ-ヶ一-鿿]){2,12}[)）]"
)


def _overlaps(span: Given, others: list[Given]) -> bool:
    return any(other.start < span.end and span.start < other.end for other in others)


def _with_dictionary(text: str, given: list[Given], dictionary: Dictionary) -> list[Given]:
    """Keeps 京都 out of 東京都, and スター out of マスター and スタート."""
    found = [Given(*at, word.reading, word.accent) for at, word in occurrences(text, dictionary)]
    if not found:
        return given
    given, morphemes = list(given), _with_all(text, morphemes_of(text), given)
    for span in found:
        first = next((m for m in morphemes if m.start == span.start), None)
        if first and first.end <= span.end and not first.given and not _overlaps(span, given):
            given.append(span)
            morphemes = _with_given(text, morphemes, span)
    return sorted(given, key=lambda span: span.start)


def _written_out(text: str, given: list[Given]) -> tuple[str, list[Given]]:
    """Notation becomes words, except where a reading is given."""
    starts, ends = [span.start for span in given], [span.end for span in given]
    between = (text[start:end] for start, end in zip([0, *ends], [*starts, None], strict=True))
    written, *pieces = in_words("\0".join(between)).split("\0")
    moved = []
    for span, piece in zip(given, pieces, strict=True):
        moved.append(replace(span, start=len(written), end=len(written) + span.end - span.start))
        written += text[span.start : span.end] + piece
    return written, moved


def _guessed_accent(pronunciation: str, replaced: list[Morpheme], foreign: bool) -> int:
    """That of the same word if Open JTalk reads it so, or else of a word that sounds the same.
    Failing both, a foreign word falls after the third mora from its end."""
    for candidates in (replaced, morphemes_of(pronunciation)):
        columns = candidates[0].columns if len(candidates) == 1 else ()
        if pronunciation in columns[8:10] and (number := re.match(r"\d+", columns[10])):
            return int(number[0])
    places = [n for n, m in enumerate(split_kana(pronunciation)[:-2], 1) if m.kana not in "ーンッ"]
    return max(places, default=1) if foreign else 0


def _with_given(text: str, morphemes: list[Morpheme], span: Given) -> list[Morpheme]:
    before = [m for m in morphemes if m.end <= span.start]
    after = [m for m in morphemes if m.start >= span.end]
    replaced = morphemes[len(before) : len(morphemes) - len(after)]
    start = min([span.start, *(m.start for m in replaced)])
    end = max([span.end, *(m.end for m in replaced)])
    in_full = katakana(text[start : span.start] + span.kana + text[span.end : end])
    # A numeral or a lone kanji may yet be read otherwise by Open JTalk's later rules.
    settled = end - start > 1 and not any(m.columns[2] == "数" for m in replaced)
    if span.is_ruby and settled and in_full == "".join(m.reading for m in replaced):
        return morphemes
    grammar, word_end = _PROPER_NOUN, span.end
    sound = as_pronounced(span.kana) if span.is_ruby else span.kana
    if len(replaced) == 1 and replaced[0].columns[1] not in ("記号", "フィラー"):
        if replaced[0].columns[2] != "数":  # Open JTalk would read a numeral again
            grammar = replaced[0].columns[1:7]
        if re.fullmatch("[ぁ-ん]+", text[span.end : end]):  # the okurigana of {行|い}った
            sound, word_end = sound + katakana(text[span.end : end]), end
    foreign = bool(LATIN_WORD.fullmatch(text[span.start : span.end]))
    accent = _guessed_accent(sound, replaced, foreign) if span.accent is None else span.accent
    # The sound stands as the surface, which keeps rules about the written word from changing it.
    columns = (sound, *grammar, sound, sound, sound, f"{accent}/{len(split_kana(sound))}", "C1")
    word = Morpheme(span.start, word_end, columns + ("0",) * span.starts_phrase, given=True)
    head, tail = morphemes_of(text, start, span.start), morphemes_of(text, word_end, end)
    return [*before, *head, word, *tail, *after]


def _with_all(text: str, morphemes: list[Morpheme], given: list[Given]) -> list[Morpheme]:
    for span in given:
        morphemes = _with_given(text, morphemes, span)
    return morphemes


def _hushed(text: str, morphemes: list[Morpheme]) -> list[Morpheme]:
    """The o of (^o^) is not said, and the hyphen of e-mail is no pause."""
    hyphens = {match.span() for match in re.finditer("(?<=[A-Za-z])-(?=[A-Za-z0-9])", text)}
    faces = {at for face in FACE.finditer(text) for at in range(*face.span())}
    return [
        replace(m, columns=(m.columns[0], *_PAUSE)) if m.start in faces and not m.given else m
        for m in morphemes
        if m.given or (m.start, m.end) not in hyphens
    ]


def _analysed(text: str, given: list[Given]) -> list[Features]:
    jtalk = open_jtalk()
    rejoined = False
    if given or LATIN_WORD.search(text) or NUMERAL_IN_WORD.search(text):
        text = with_known_forms(text)
        parts = morphemes_of(text)
        morphemes = with_whole_words(text, parts)
        rejoined = morphemes != parts
        given = given + [s for s in latin_readings(text, morphemes) if not _overlaps(s, given)]
    if not given and not rejoined:
        return jtalk.run_frontend(text, predict_nani=False) if text.strip() else []
    morphemes = _hushed(text, _with_all(text, morphemes, given))
    words = jtalk.run_njd_from_mecab(
        [",".join(m.columns) for m in morphemes], restore_unknown_katakana=True
    )
    sounds = {m.columns[0] for m in morphemes if m.given}
    for word in words:
        word["is_reading_protected"] = word["string"] in sounds
    spoken = "".join(word["string"] for word in words)
    return jtalk.apply_postprocessing(spoken, words, predict_nani=False)


def _check_length(text: str, limit: int) -> None:
    if len(text) > limit:
        raise SaezuriError(
            "{start}…: a sentence has at most {limit} characters",
            "sentence-too-long",
            start=text[:20],
            limit=limit,
        )


def words_of(text: str, dictionary: Dictionary = ()) -> list[Features]:
    plain, given = without_markup(text)
    _check_length(plain, LONGEST_TEXT)
    plain, given = _written_out(plain, _with_dictionary(plain, given, dictionary))
    _check_length(plain, _LONGEST_IN_WORDS)
    words = _analysed(plain, given)
    settle_nani(words)
    return words


_WORD_CODES: dict[tuple[str, ...], str] = {}


def word_code(word: Features) -> str:
    """What `Mora.word` holds. Open JTalk shows its codes only in labels, so one is made."""
    key = tuple(word[name] for name in _GRAMMAR)
    if key not in _WORD_CODES:
        label = open_jtalk().make_label([{**word, "pron": "ア", "chain_flag": -1}])[1]
        _WORD_CODES[key] = re.sub("[_+]", " ", label.partition("/C:")[2].partition("/")[0])
    return _WORD_CODES[key]
