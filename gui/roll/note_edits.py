"""New notes from old: cutting, joining and setting lyrics."""

from collections.abc import Sequence
from dataclasses import replace

from engine.japanese.lyrics import HOLD, read_lyric, spell, split_morae
from engine.project.notes import Note
from engine.project.splicing import merged, part_of
from engine.storage.limits import MAX_LYRIC_CHARACTERS


def split_note(note: Note, tick: int) -> tuple[Note, Note]:
    """The second half holds the vowel. Curves stay where they are in time."""
    tail = replace(part_of(note, tick, note.end_tick), lyric=HOLD)
    return part_of(note, note.start_tick, tick), tail


def merge_notes(notes: Sequence[Note]) -> Note:
    """It sings all that they sang, so it undoes a split."""
    sung = [notes[0], *(n for n in notes[1:] if read_lyric(n.lyric).morae != ((HOLD,),))]
    lyrics = [read_lyric(note.lyric) for note in sung]
    text, morae = "".join(n.lyric for n in sung), tuple(m for each in lyrics for m in each.morae)
    if read_lyric(text).morae != morae and not any(each.problem for each in lyrics):
        text = spell(morae)  # as "n" and "a" would be read as "na"
    return with_lyric(merged(notes), text)


def with_lyric(note: Note, lyric: str) -> Note:
    """Timing set for the old lyric's phonemes does not suit the new one's."""
    lyric = lyric[:MAX_LYRIC_CHARACTERS]
    return note if lyric == note.lyric else replace(note, lyric=lyric, phoneme_shifts_ms=())


def spill(notes: Sequence[Note], indices: Sequence[int], lyrics: Sequence[str]) -> dict[int, Note]:
    """A lyric for each of these notes in turn. The last note takes whatever is left over."""
    if len(lyrics) > len(indices):
        lyrics = [*lyrics[: len(indices) - 1], "".join(lyrics[len(indices) - 1 :])]
    return {i: with_lyric(notes[i], lyric) for i, lyric in zip(indices, lyrics, strict=False)}


def shifted_lyrics(
    notes: Sequence[Note], indices: Sequence[int], *, later: bool
) -> dict[int, Note]:
    """The lyric at one end drops off, and the note at the other holds its vowel."""
    lyrics = [notes[index].lyric for index in indices]
    return spill(notes, indices, [HOLD, *lyrics[:-1]] if later else [*lyrics[1:], HOLD])


def _same_mora(one: str, other: str) -> bool:
    """Romaji stands for any spelling of its sound. Kana are told apart, as お and を are."""
    if not (one.isascii() or other.isascii()):
        return one == other
    read = read_lyric(one)
    return not read.problem and read == read_lyric(other)


def _spell(notes: Sequence[Note], morae: Sequence[str]) -> bool:
    return len(notes) == len(morae) and all(map(_same_mora, (n.lyric for n in notes), morae))


def find_lyrics(notes: Sequence[Note], text: str, *, whole: bool) -> list[range]:
    """Runs of notes that spell the text; unless `whole`, also notes whose lyric contains it."""
    found, start, morae = [], 0, split_morae(text)
    while text and start < len(notes):
        stop, spelt = start + 1, notes[start].lyric
        while spelt and spelt != text and text.startswith(spelt) and stop < len(notes):
            stop, spelt = stop + 1, spelt + notes[stop].lyric
        if spelt == text:
            found.append(range(start, stop))
        elif morae and _spell(notes[start : start + len(morae)], morae):
            found.append(range(start, start + len(morae)))
        elif not whole and text in notes[start].lyric:
            found.append(range(start, start + 1))
        start = max(start + 1, found[-1].stop if found else 0)
    return found


def replaced_lyrics(
    notes: Sequence[Note], found: Sequence[range], text: str, new: str
) -> dict[int, Note]:
    """A note that is left without a lyric holds the vowel before it."""
    changes: dict[int, Note] = {}
    for run in found:
        old = notes[run.start].lyric
        alone = old.replace(text, new) if text in old else new
        lyrics = [alone or HOLD] if len(run) == 1 else split_morae(new)
        changes |= spill(notes, run, lyrics + [HOLD] * (len(run) - len(lyrics)))
    return changes
