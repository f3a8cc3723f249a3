"""Our lyrics as other programs sing them: in kana, and with their own marks for a hold."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from engine.japanese.kana import KANA_OF_SOUNDS, Sounds
from engine.japanese.lyrics import BREATH, DROPPED_VOWEL, HOLD, read_lyric, split_morae
from engine.japanese.phonemes import CONSONANTS, DEVOICED_VOWELS, nearest_kin
from engine.japanese.syllables import SINGABLE, held_sound
from engine.messages import Message
from engine.project.notes import Note
from engine.project.project import SingingTrack
from engine.scores.draft import Report
from engine.scores.exporting import single_line


@dataclass(frozen=True, slots=True)
class Dialect:
    hold: str | None
    """The lyric that goes on with the note before. Without one, the vowel is sung again."""
    whole_words: bool = False
    """Whether a note may have several morae, katakana, and a consonant without its vowel."""
    breath: str | None = "息"
    """None where a breath is a mark on the note before."""


UTAU = Dialect(None)
OPENUTAU = Dialect("+")
MIDI_LYRICS = Dialect("-")
SINSY = Dialect(HOLD, whole_words=True, breath=None)

_RARE_KANA = ("ほぅ", "ふゃ", "ふゅ", "ふょ")
"""Sinsy reads each as two morae."""
_KANA = {
    sounds: kana.replace("ゔ", "ヴ")  # as banks have it; Shift-JIS has no ゔ
    for sounds, kana in KANA_OF_SOUNDS.items()
    if kana not in _RARE_KANA
}
_NEAREST: dict[Sounds, str] = {("h", "u"): "ふ", ("w", "u"): "う", ("y", "i"): "い"}
_SECOND_SPELLINGS = ("を", "づ", "ぢ")
_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヴ"))}
_SHORT_SHARE = 0.3
"""Of a mora's time, for a stop or a lone consonant."""
_NEAR = Message("sounds that have no kana, written as the nearest", "sounds-approximated")


def _kana(mora: Sounds, dialect: Dialect, report: Report) -> str:
    if mora in _KANA:
        return _KANA[mora]
    if mora[-1] in CONSONANTS:
        whole = next((_KANA[s] for v in "uoa" if (s := (mora[0], v)) in _KANA), "ひゅ")
        if dialect.whole_words:
            return whole + DROPPED_VOWEL
        report.count(_NEAR)
        return {"t": "と", "d": "ど", "sh": "し", "ch": "ち", "j": "じ"}.get(mora[0], whole)
    report.count(_NEAR)
    vowel = mora[-1].lower() if mora[-1] in DEVOICED_VOWELS else mora[-1]
    if near := _NEAREST.get((*mora[:-1], vowel)) or _KANA.get((*mora[:-1], vowel)):
        return near
    known = {sounds[0] for sounds in _KANA if sounds[1:] == (vowel,)}
    return _KANA.get((nearest_kin(mora[0], known), vowel), _KANA[vowel,])


def _spelt(lyric: str, dialect: Dialect, report: Report) -> list[str]:
    """A string a mora, in the user's own kana where the program reads them."""
    morae, typed = read_lyric(lyric).morae, split_morae(lyric)
    spelt = [m[0] if m[0] in (HOLD, BREATH) else _kana(m, dialect, report) for m in morae]
    if len(typed) != len(spelt):
        return spelt
    return [
        own
        if own in _SECOND_SPELLINGS or (dialect.whole_words and own.translate(_HIRAGANA) == kana)
        else kana
        for own, kana in zip(typed, spelt, strict=True)
    ]


def _divided(note: Note, spelt: list[str]) -> Iterator[Note]:
    """A note for each mora. The vibrato stays with the last one that can carry it."""
    morae = read_lyric(note.lyric).morae
    weights = [1 if m[-1] in SINGABLE or m[0] == HOLD else _SHORT_SHARE for m in morae]
    before = list(accumulate(weights, initial=0.0))
    firsts = [at for at, kana in enumerate(spelt) if not at or kana != HOLD]
    ticks = [round(note.length_ticks * before[at] / before[-1]) for at in (*firsts, len(spelt))]
    carrier = max((at for at in firsts if weights[at] == 1), default=0)
    for at, (start, end) in zip(firsts, pairwise(ticks), strict=True):
        vibrato = note.vibrato if at == carrier else None
        if vibrato and len(firsts) > 1 and end > start:
            onset = (vibrato.onset * note.length_ticks - start) / (end - start)
            vibrato = replace(vibrato, onset=min(max(onset, 0.0), 1.0))
        if end > start:
            yield Note(note.start_tick + start, end - start, note.key, spelt[at], vibrato)


def _in_kana(note: Note, dialect: Dialect, report: Report) -> list[Note]:
    spelt = _spelt(note.lyric, dialect, report)
    if dialect.whole_words:
        words = "".join(kana for kana in spelt if kana != BREATH)
        breathes = note.breath_after or BREATH in spelt
        return [replace(note, lyric=words or BREATH, breath_after=breathes)]
    pieces = list(_divided(note, spelt))
    report.count(Message("notes divided, a mora to each", "notes-divided"), len(pieces) > 1)
    return pieces


def vowel_after(lyrics_backwards: Iterable[str]) -> str:
    """The kana that goes on with these lyrics, the latest first."""
    return _KANA[held_sound(lyrics_backwards),]


def _with_marks(notes: Sequence[Note], dialect: Dialect, report: Report) -> list[Note]:
    """A hold must touch a sound that can be held. Any other is written as its vowel."""
    written: list[Note] = []
    vowel, open_until = "あ", -1
    for note in notes:
        lyric, last = note.lyric, read_lyric(note.lyric).morae[-1][-1]
        if lyric.startswith(HOLD):
            mark = dialect.hold if note.start_tick == open_until else None
            lyric = (mark or vowel) + lyric[1:]
        vowel = vowel_after((note.lyric, vowel))
        open_until = note.end_tick if last in SINGABLE or last == HOLD else -1
        if lyric != BREATH:
            written.append(replace(note, lyric=lyric))
        elif dialect.breath:
            written.append(replace(note, lyric=dialect.breath))
        else:
            report.count(Message("breaths written as a breath mark and a rest", "breaths-marked"))
            written[-1:] = [replace(before, breath_after=True) for before in written[-1:]]
    return written


def written_notes(track: SingingTrack, dialect: Dialect, report: Report) -> list[Note]:
    """One at a time. In a song in another language, the words that look like romaji stay."""
    line = single_line(track)
    words = [note.lyric for note in line if note.lyric != HOLD]
    unreadable = [word for word in words if read_lyric(word).problem]
    report.count(
        Message("lyrics that cannot be read, written as they are", "lyrics-kept"), len(unreadable)
    )
    is_foreign = 2 * sum(map(str.isalpha, unreadable)) > len(words)
    notes: list[Note] = []
    for note in line:
        stays = read_lyric(note.lyric).problem or (is_foreign and note.lyric.isascii())
        notes += [note] if stays else _in_kana(note, dialect, report)
    return _with_marks(notes, dialect, report)
