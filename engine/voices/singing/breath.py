"""A breath before a phrase, and in a rest inside one, where there is room."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.dsp.trajectories import Trajectories
from engine.voices.performance import Performance, TimedPhoneme
from engine.voices.singing.choosing import note_seed
from engine.voices.singing.gestures import Breath, Gestures
from engine.voices.singing.melody import Melody

_SHORTEST_S = 0.08
_AFTER_RELEASE_S = 0.04
_BEFORE_SOUND_S = 0.03
_LEAD_S = 0.02
_FADE_FRAMES = 5
_SUNG_BEFORE_S = 0.6
"""After less song than this no breath is needed, so that detached notes do not pant."""
_JOINED_S = 0.05


def with_breaths(sung: Performance, gestures: Gestures, melody: Melody) -> Performance:
    """A lyric that asks for a breath gets the singer's too."""
    if not (breaths := gestures.breaths):
        return sung

    def breath_of(at: int) -> Breath:
        return breaths[(note_seed(melody, at) + melody.delivery(at).variation) % len(breaths)]

    spans = [(each, breath_of(each.anchor)) for each in sung.phonemes if each.name == "br"]
    phonemes = list(sung.phonemes)
    for pause, at, earliest_s in _rooms(sung, melody):
        breath, end_s = breath_of(at), pause.end_s - _BEFORE_SOUND_S
        start_s = end_s - FRAME_S * int(min(breath.length_s, end_s - earliest_s) / FRAME_S + 1e-3)
        if end_s - start_s > _SHORTEST_S - FRAME_S / 2:
            timed, place = TimedPhoneme("br", start_s, end_s), phonemes.index(pause)
            before = replace(pause, start_s=min(pause.start_s, start_s - _LEAD_S), end_s=start_s)
            phonemes[place : place + 1] = before, timed, replace(pause, start_s=end_s)
            spans.append((timed, breath))
    start_s = phonemes[0].start_s
    trajectories = _lengthened(sung.trajectories, round((sung.start_s - start_s) / FRAME_S))
    for timed, breath in spans:
        first, end = (round((s - start_s) / FRAME_S) for s in (timed.start_s, timed.end_s))
        _draw(trajectories.cepstrum[first:end], breath)
        trajectories.voiced[first:end] = False
    return replace(sung, start_s=start_s, trajectories=trajectories, phonemes=tuple(phonemes))


def _rooms(sung: Performance, melody: Melody) -> Iterator[tuple[TimedPhoneme, int, float]]:
    """Each pause that may hold a breath, the note after it, and the earliest time for it."""
    syllables = melody.syllables
    for pause, following in pairwise(sung.phonemes):
        at = following.anchor
        if pause.anchor >= 0 or not (melody.breaths and melody.delivery(at).breath):
            continue
        if any("br" in each.phonemes for each in syllables[max(at - 1, 0) : at + 1]):
            continue
        if at == 0:
            free_s = syllables[0].start_s - melody.rest_s + _AFTER_RELEASE_S
            yield pause, at, max(free_s, _LEAD_S - melody.room_s)
        elif syllables[at - 1].length_s >= _SUNG_BEFORE_S or (
            at > 1 and syllables[at - 1].start_s - syllables[at - 2].end_s < _JOINED_S
        ):
            yield pause, at, pause.start_s + _AFTER_RELEASE_S


def _lengthened(trajectories: Trajectories, frames: int) -> Trajectories:
    """A copy, with this much more of its opening silence."""
    rows = np.maximum(np.arange(-frames, len(trajectories)), 0)
    voiced = trajectories.voiced[rows]
    voiced[:frames] = False
    return Trajectories(
        trajectories.cepstrum[rows],
        trajectories.aperiodicity_db[rows],
        trajectories.pitch_midi[rows],
        voiced,
    )


def _draw(cepstrum: Floats, breath: Breath) -> None:
    """In place, fading in from what is there and out to it."""
    frames, size = cepstrum.shape
    steps = len(breath.cepstrum)
    between = np.maximum(
        1 - np.abs(np.linspace(0, steps - 1, frames)[:, None] - np.arange(steps)), 0
    )
    drawn = between @ np.pad(breath.cepstrum, ((0, 0), (0, size)))[:, :size]
    inward = np.minimum(np.arange(frames), np.arange(frames)[::-1]) + 1
    cepstrum += np.minimum(inward / _FADE_FRAMES, 1)[:, None] * (drawn - cepstrum)
