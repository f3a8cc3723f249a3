"""Gives every imported note a plainly spelt lyric, and reports what that took."""

from dataclasses import replace

from engine.japanese.lyrics import HOLD, KANJI, normalise_lyric, read_lyric, split_morae
from engine.messages import Message
from engine.project.notes import DEFAULT_LYRIC, TICKS_PER_QUARTER, Note
from engine.scores.draft import Report
from engine.scores.kanji_lyrics import read_kanji
from engine.storage.limits import MAX_LYRIC_CHARACTERS
from engine.storage.reading import check_count, excerpt

# Played melismas are seldom quite legato.
_MELISMA_GAP_TICKS = TICKS_PER_QUARTER // 2
_EXAMPLES = 3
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


def with_plain_lyrics(notes: list[Note], report: Report) -> list[Note]:
    longest = max((len(note.lyric) for note in notes), default=0)
    check_count(longest, MAX_LYRIC_CHARACTERS, Message("characters in a lyric"))
    lyrics = [normalise_lyric(note.lyric) for note in notes]
    respelt = sum(new != note.lyric.strip() for new, note in zip(lyrics, notes, strict=True))
    report.count(Message("lyrics respelt", "lyrics-respelt"), respelt)
    lyrics = _filled(_in_kana(lyrics, notes, report), notes, report)
    if unreadable := [lyric for lyric in lyrics if read_lyric(lyric).problem]:
        examples = ", ".join(map(excerpt, list(dict.fromkeys(unreadable))[:_EXAMPLES]))
        things = Message(
            "lyrics that cannot be read ({examples}), sung as “la”",
            "lyrics-unreadable",
            examples=examples,
        )
        report.count(things, len(unreadable))
    return [
        note if note.lyric == lyric else replace(note, lyric=lyric)
        for note, lyric in zip(notes, lyrics, strict=True)
    ]
