"""Shares a word out over the notes of its syllables, which hyphens and `+` mark."""

import re
from dataclasses import dataclass

from engine.japanese.lyrics import HOLD, normalise_lyric, read_lyric, spell, split_morae
from engine.messages import Message
from engine.scores.draft import Report
from engine.scores.english_lyrics import LATIN, WORD, english_readings, in_syllables, split_coda

NEXT_SYLLABLE = "+"
_SYLLABLE = re.compile(rf"""[\s"“(¿¡'’]*(-?)([{LATIN}][{LATIN}'’\s,]*?)[\s,.!?;:"”)]*(-?)\s*""")


@dataclass
class _Word:
    text: str
    places: list[int]
    """The notes on which its syllables start."""
    goes_on: bool = False


def _is_held(lyric: str) -> bool:
    return lyric != NEXT_SYLLABLE and normalise_lyric(lyric) in ("", HOLD)


def _words(lyrics: list[str]) -> list[_Word]:
    words: list[_Word] = []
    for place, lyric in enumerate(lyrics):
        last = words[-1] if words else None
        syllable = _SYLLABLE.fullmatch(lyric)
        if last and lyric == NEXT_SYLLABLE:
            last.places.append(place)
        elif last and syllable and (last.goes_on or (syllable[1] and WORD.fullmatch(last.text))):
            last.text, last.goes_on = last.text + syllable[2], bool(syllable[3])
            last.places.append(place)
        elif syllable:
            words.append(_Word(syllable[2], [place], bool(syllable[3])))
        elif not _is_held(lyric):
            words.append(_Word(lyric, [place]))
    return words


def _in_morae(lyric: str, count: int) -> list[str]:
    """A mora a note. The last note takes what is left."""
    read = read_lyric(lyric)
    if read.problem or count == 1 or len(read.morae) == 1:
        return [lyric]
    if "[" in lyric:
        parts = [*((mora,) for mora in read.morae[: count - 1]), read.morae[count - 1 :]]
        return [spell(part) for part in parts if part]
    morae = split_morae(lyric)
    return list(filter(None, [*morae[: count - 1], "".join(morae[count - 1 :])]))


def _place(lyrics: list[str], places: list[int], syllables: list[str]) -> None:
    for index, place in enumerate(places):
        lyrics[place] = syllables[index] if index < len(syllables) else HOLD


def _close_late(lyrics: list[str], place: int, follows_on: list[bool]) -> None:
    """A melisma holds a syllable's own vowel, so the end of the syllable moves to its last note."""
    last = place
    while last + 1 < len(lyrics) and follows_on[last + 1] and _is_held(lyrics[last + 1]):
        last += 1
    head, coda = split_coda(lyrics[place])
    if coda and last > place:
        lyrics[place], lyrics[last] = head, HOLD + coda


def _readings(words: list[_Word]) -> list[str | None]:
    """A note may carry several words."""
    texts = [
        WORD.findall(word.text) if _SYLLABLE.fullmatch(word.text) else [word.text] for word in words
    ]
    found = iter(english_readings([text for each in texts for text in each]))
    readings: list[str | None] = []
    for each in texts:
        kana = [next(found) for _ in each]
        whole = "".join(reading or text for reading, text in zip(kana, each, strict=True))
        readings.append(whole if any(kana) and not read_lyric(whole).problem else None)
    return readings


def with_words_spread(lyrics: list[str], follows_on: list[bool], report: Report) -> list[str]:
    """English comes back in katakana. `follows_on` says of each note that no rest is before it."""
    spread, words = list(lyrics), _words(lyrics)
    for word, kana in zip(words, _readings(words), strict=True):
        if kana:
            report.count(Message("English words read as kana", "english-read"))
            syllables = in_syllables(kana, len(word.places))
            _place(spread, word.places, syllables)
            for place in word.places[: len(syllables)]:
                _close_late(spread, place, follows_on)
        elif all(lyrics[place] == NEXT_SYLLABLE for place in word.places[1:]):
            _place(spread, word.places, _in_morae(lyrics[word.places[0]], len(word.places)))
        else:
            _place(spread, word.places, [lyrics[place].strip("- ") for place in word.places])
    return spread
