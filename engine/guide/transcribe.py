"""Transcribe: notes from singing or humming, which then follow it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.constants import FRAME_S
from engine.errors import SaezuriError
from engine.guide.applying import take_lead
from engine.guide.follow import Followed
from engine.guide.guide import Guide
from engine.guide.matching import match
from engine.guide.morae import Sound, align_lyrics, decode_sounds, lyric_morae
from engine.guide.segmenting import FoundNote, choose_keys, find_notes
from engine.guide.staging import Lead, syllables_of
from engine.guide.strokes import EVERYTHING, Amounts
from engine.japanese.lyrics import HOLD
from engine.japanese.syllables import Syllable
from engine.messages import Message
from engine.progress import Progress, no_progress
from engine.project.notes import DEFAULT_LYRIC, Note
from engine.project.project import SingingTrack
from engine.project.tempo import TempoMap
from engine.render.renderer import Renderer

_FORMANT_COEFFICIENTS = slice(2, 10)
_WORDLESS_NEPERS = 0.42
_FEW_MORAE, _MOST_MORAE_A_NOTE = 6, 2


def transcribe(
    guide: Guide,
    *,
    lyrics: str | None = None,
    decode: bool = True,
    tempo_map: TempoMap = TempoMap(),
    like: SingingTrack = SingingTrack(),  # noqa: B008
    offset_s: float = 0.0,
    fifths: int | None = None,
    grid_ticks: int | None = None,
    amounts: Amounts | None = None,
    in_tune: bool = True,
    renderer: Renderer | None = None,
    progress: Progress = no_progress,
) -> Followed:
    """A track with the settings of `like`, and only the guide's notes.

    Without `lyrics` (kana or kanji) the morae are those heard, or ら for a hum or without `decode`.
    `offset_s` is where the guide's first sample lies in the project. The key signature `fifths`
    settles doubtful notes; by default it is the one that fits best. Notes that are snapped to a
    grid do not take the guide's timing unless `amounts` says so.
    """
    stage = Message("Finding the notes", "finding-notes")
    progress(stage, 0, 1)
    found = _by_ear(guide, decode) if lyrics is None else _with_lyrics(guide, lyrics)
    found = [each for each in found if offset_s + each.end * FRAME_S > 0]
    if not found:
        raise guide.refusal(Message("no notes were heard in it", "no-notes-heard"))
    progress(stage, 1, 1)
    keys = choose_keys(found, fifths)
    track = replace(like, notes=_notes(found, keys, tempo_map, offset_s, grid_ticks or 1))
    amounts = amounts or (Amounts(timing=0) if grid_ticks else EVERYTHING)
    lead = _lead(guide, offset_s, syllables_of(track, tempo_map), found)
    track = take_lead(track, tempo_map, lead, amounts, in_tune, renderer, progress)
    return Followed(track, tuple(sorted(lead.syllables.keys() - lead.heard.keys())), offset_s)


def _lead(
    guide: Guide, offset_s: float, syllables: dict[int, Syllable], found: Sequence[FoundNote]
) -> Lead:
    """The notes are sought where they were sung, and not where they were snapped to."""
    as_sung = tuple(
        replace(syllable, start_s=each.start * FRAME_S, end_s=each.end * FRAME_S)
        for syllable, each in zip(syllables.values(), found, strict=True)
    )
    matched = match(guide, as_sung, 0.0)
    heard = {note: matched.notes[note] for note in syllables if matched.sounds[note]}
    return Lead(guide, offset_s, syllables, heard, matched.has_words)


def _by_ear(guide: Guide, decode: bool) -> list[FoundNote]:
    found = find_notes(guide, sounds := decode_sounds(guide), keep_unvoiced=False)
    if _is_wordless(guide, found):
        found = find_notes(guide, _unbroken(sounds), keep_unvoiced=False)
    elif decode:
        return found
    return [replace(each, lyric=DEFAULT_LYRIC) for each in found]


def _unbroken(sounds: Sequence[Sound]) -> list[Sound]:
    """Without words, a change of vowel is the ear's doubt, and starts no note."""
    joined: list[Sound] = []
    for sound in sounds:
        if joined and joined[-1].end == sound.start:
            joined[-1] = replace(joined[-1], end=sound.end)
        else:
            joined.append(sound)
    return joined


def _with_lyrics(guide: Guide, lyrics: str) -> list[FoundNote]:
    """Over a hum they are shared out in order, as are a few that are too few to tell by."""
    if not (morae := lyric_morae(lyrics)):
        raise SaezuriError("the lyrics have nothing to sing", "no-lyrics")
    if sounds := align_lyrics(guide, morae):
        return find_notes(guide, sounds, keep_unvoiced=True)
    found = _by_ear(guide, decode=False)
    few = max(len(morae), len(found)) <= _FEW_MORAE
    if len(morae) > _MOST_MORAE_A_NOTE * len(found) or not (few or _is_wordless(guide, found)):
        raise guide.refusal(Message("these lyrics are not what is sung in it", "other-lyrics"))
    shares = np.array_split(np.array(morae), len(found))
    return [replace(n, lyric="".join(own) or HOLD) for n, own in zip(found, shares, strict=True)]


def _is_wordless(guide: Guide, notes: Sequence[FoundNote]) -> bool:
    """Whether the notes all have much the same vowel."""
    cepstrum, voiced = guide.features.cepstrum[:, _FORMANT_COEFFICIENTS], guide.features.voiced
    middles = [slice(n.start + (n.end - n.start) // 6, (n.start + 2 * n.end) // 3) for n in notes]
    means = np.array([cepstrum[each].mean(axis=0) for each in middles if voiced[each].any()])
    if not len(means):
        return True
    spread = np.median(np.linalg.norm(means - np.median(means, axis=0), axis=1))
    return bool(spread < _WORDLESS_NEPERS)


def _notes(
    found: Sequence[FoundNote], keys: Sequence[int], tempo_map: TempoMap, offset_s: float, grid: int
) -> tuple[Note, ...]:
    """Two notes that would snap to one line take it and the next, so that no lyric is lost."""

    def snapped(frame: int) -> int:
        return grid * round(tempo_map.tick(offset_s + frame * FRAME_S) / grid)

    notes, free = [], 0
    for each, key in zip(found, keys, strict=True):
        start = max(snapped(each.start), free)
        free = max(snapped(each.end), start + grid)
        notes.append(Note(start, free - start, key, each.lyric))
    return tuple(notes)
