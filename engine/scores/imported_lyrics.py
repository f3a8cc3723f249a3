"""Gives every imported note a plainly spelt lyric, and reports what that took."""

from dataclasses import replace
from itertools import groupby

from engine.japanese.lyrics import HOLD, KANJI, normalise_lyric, read_lyric, split_morae
from engine.japanese.phonemes import CONSONANTS
from engine.messages import Message
from engine.project.notes import DEFAULT_LYRIC, TICKS_PER_QUARTER, Note
from engine.scores.draft import Report
from engine.scores.kanji_lyrics import read_kanji
from engine.scores.ruby import without_ruby
from engine.scores.word_notes import NEXT_SYLLABLE, with_words_spread
from engine.storage.limits import MAX_LYRIC_CHARACTERS
from engine.storage.reading import check_count, excerpt

# Played melismas are seldom quite legato.
_MELISMA_GAP_TICKS = TICKS_PER_QUARTER // 2
_EXAMPLES = 3
_LONGEST_MELISMA, _SHORTEST_REPEAT = 12, 4
_MISSING = Message("notes without a lyric, sung as {lyric}", "lyrics-missing", lyric=DEFAULT_LYRIC)


def _follows_on(notes: list[Note], index: int) -> bool:
    return index > 0 and notes[index].start_tick - notes[index - 1].end_tick < _MELISMA_GAP_TICKS


def _spread(lyrics: list[str], index: int, notes: list[Note]) -> None:
    """Shares a word's morae with the following notes that have no lyric."""
    morae, room = split_morae(lyrics[index]), 1
    while room < len(morae) and lyrics[index + room : index + room + 1] == [""]:
        if not _follows_on(notes, index + room):
            break
        room += 1
    if room > 1:
        lyrics[index : index + room] = [*morae[: room - 1], "".join(morae[room - 1 :])]


def _in_kana(lyrics: list[str], notes: list[Note], report: Report) -> list[str]:
    """Two kana before a melisma are meant for their own note; kanji and longer words are not."""
    read = read_kanji(lyrics) if KANJI.search("".join(lyrics)) else list(lyrics)
    was_kanji = [
        old != new and bool(KANJI.search(old)) for old, new in zip(lyrics, read, strict=True)
    ]
    report.count(Message("lyrics in kanji read as kana", "kanji-read"), sum(was_kanji))
    for index, lyric in enumerate(lyrics):
        if was_kanji[index] or (not lyric.isascii() and len(read_lyric(lyric).morae) > 2):
            _spread(read, index, notes)
    return read


def _filled(lyrics: list[str], notes: list[Note], report: Report) -> list[str]:
    filled, in_word = [], False
    for index, lyric in enumerate(lyrics):
        in_word = bool(lyric) or (in_word and _follows_on(notes, index))
        if not in_word:
            report.count(_MISSING)
        filled.append(lyric or (HOLD if in_word else DEFAULT_LYRIC))
    return filled


def _report_bare_repeats(lyrics: list[str], notes: list[Note], report: Report) -> None:
    """A repeat whose words are written for its first time alone would pass for a melisma."""
    keys, start = bytes(note.key for note in notes), 0
    for is_bare, run in groupby(lyrics, lambda lyric: not lyric):
        end = start + len(list(run))
        repeats = end - start >= _SHORTEST_REPEAT and keys.find(keys[start:end], 0, start) >= 0
        if is_bare and start and (repeats or end - start > _LONGEST_MELISMA):
            things = Message(
                "notes of long passages without lyrics, perhaps repeats whose words are missing",
                "passage-without-lyrics",
            )
            report.count(things, end - start)
        start = end


def _report_unreadable(lyrics: list[str], report: Report) -> None:
    unreadable = [lyric for lyric in lyrics if read_lyric(lyric).problem]
    examples = ", ".join(map(excerpt, list(dict.fromkeys(unreadable))[:_EXAMPLES]))
    things = Message(
        "lyrics that cannot be read ({examples}), sung as “la”",
        "lyrics-unreadable",
        examples=examples,
    )
    report.count(things, len(unreadable))
    foreign = sum(not lyric.isascii() for lyric in unreadable)
    if 3 * foreign > sum(lyric not in (HOLD, DEFAULT_LYRIC) for lyric in lyrics) and foreign > 1:
        report.say(
            Message(
                "the text may be in another encoding; choose one, or give --encoding",
                "maybe-wrong-encoding",
            )
        )


def _respelt(lyric: str) -> str:
    if lyric.strip() in CONSONANTS and read_lyric(lyric).problem:
        return f"[{lyric.strip()}]"
    return NEXT_SYLLABLE if lyric.strip() in (NEXT_SYLLABLE, "＋") else normalise_lyric(lyric)


def with_plain_lyrics(notes: list[Note], report: Report) -> list[Note]:
    longest = max((len(note.lyric) for note in notes), default=0)
    check_count(longest, MAX_LYRIC_CHARACTERS, Message("characters in a lyric"))
    lyrics = [_respelt(lyric) for lyric in without_ruby(note.lyric for note in notes)]
    respelt = sum(new != note.lyric.strip() for new, note in zip(lyrics, notes, strict=True))
    report.count(Message("lyrics respelt", "lyrics-respelt"), respelt)
    follows_on = [_follows_on(notes, index) for index in range(len(notes))]
    lyrics = with_words_spread(_in_kana(lyrics, notes, report), follows_on, report)
    _report_bare_repeats(lyrics, notes, report)
    lyrics = _filled([HOLD if text == NEXT_SYLLABLE else text for text in lyrics], notes, report)
    _report_unreadable(lyrics, report)
    return [
        note if note.lyric == lyric else replace(note, lyric=lyric)
        for note, lyric in zip(notes, lyrics, strict=True)
    ]
