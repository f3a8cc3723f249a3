"""A whole voice adapted to takes, at any strength."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any

import numpy as np

from engine.adapt.base import prepare
from engine.adapt.methods import DEFAULT_METHOD, METHODS, Method
from engine.adapt.models import adapt_singing, adapt_speech, median_pitch
from engine.adapt.prosody import middle_key, transposed_singing, transposed_speech
from engine.adapt.timbre import carry_timbre
from engine.corpus.takes import AlignedTake
from engine.hsmm.register import Register
from engine.progress import Progress, no_progress
from engine.voices.singing.gestures import Gestures
from engine.voices.speech.compass import Compass
from engine.voices.voice import NO_PROFILE, Voice

_SONG_ABOVE_SPEECH = 6.0
"""Semitones, for a base that has only one of the two to tell by."""
_GUESSED_SPEECH_MIDI = (43.0, 60.0)
"""From 98 to 262 Hz: a soprano does not speak as high as her songs would suggest."""


@dataclass(frozen=True, eq=False)
class Adaptation:
    base: Voice
    adapted: Voice
    singing_shift: int
    """Semitones from the base's singing range to the new voice's."""

    def voice(self, name: str, strength: float = 1.0) -> Voice:
        """From the base at strength 0 to the adapted voice at 1, with the base's credit."""
        return replace(_blend(self.base, self.adapted, strength), name=name)


def _blend(before: Any, after: Any, share: float) -> Any:
    """Every number that adaptation moved, moved by that share of the way.

    Gestures are recordings, which have no half way: it takes those of the nearer end.
    """
    if isinstance(after, Gestures):
        return after if share >= 0.5 else before
    if before is None and isinstance(after, Register | Compass):
        before = after.neutral()
    if after is None and isinstance(before, Register | Compass) and share < 1:
        after = before.neutral()
    if before is after or before is None or share == 1:
        return after
    if is_dataclass(after) and not isinstance(after, type):
        names = (field.name for field in fields(after))
        return replace(
            after, **{n: _blend(getattr(before, n), getattr(after, n), share) for n in names}
        )
    if isinstance(after, tuple):
        return tuple(_blend(*pair, share) for pair in zip(before, after, strict=True))
    if isinstance(after, int):
        return round(before + share * (after - before))
    return before + share * (after - before) if isinstance(after, float | np.ndarray) else after


def _prepared(voice: Voice) -> Voice:
    speech, singing = voice.speech, voice.singing
    return replace(
        voice,
        speech=speech and replace(speech, acoustic=prepare(speech.acoustic).model),
        singing=singing and replace(singing, acoustic=prepare(singing.acoustic).model),
    )


def _singing_shift(base: Voice, spoken: Sequence[AlignedTake], sung: Sequence[AlignedTake]) -> int:
    if base.singing is None:
        return 0
    if sung:
        return round(median_pitch(sung) - middle_key(base.singing))
    if base.speech is not None:
        return round(median_pitch(spoken) - base.speech.mean_pitch_midi)
    return round(median_pitch(spoken) + _SONG_ABOVE_SPEECH - middle_key(base.singing))


def adapt(
    base: Voice,
    heard: Sequence[AlignedTake],
    method: Method = METHODS[DEFAULT_METHOD],
    progress: Progress = no_progress,
) -> Adaptation:
    """Each of the base's models learns from takes of its own kind. Without any, it follows the
    other model; and if the base has no other, it makes do with takes of the other kind."""
    base = replace(base, styles=(), profile=NO_PROFILE, bank=None)  # those are another person's
    spoken, sung = [h for h in heard if h.spoken], [h for h in heard if h.sung]
    shift = _singing_shift(base, spoken, sung)
    speech, singing = base.speech, base.singing and transposed_singing(base.singing, shift)
    if speech is not None and (spoken or singing is None):
        speech, timbre = adapt_speech(speech, spoken or sung, method, progress)
        if base.singing is not None and singing is not None and not sung:
            carried = carry_timbre(timbre, prepare(base.singing.acoustic))
            singing = replace(singing, acoustic=carried.on(singing.acoustic))
    if singing is not None and (sung or speech is None):
        singing, timbre = adapt_singing(singing, sung or spoken, method, progress)
        if speech is not None and not spoken:
            carried = carry_timbre(timbre, prepare(speech.acoustic))
            speech = replace(speech, acoustic=carried.on(speech.acoustic))
    if speech is not None and not spoken:
        pitch = np.clip(median_pitch(sung) - _SONG_ABOVE_SPEECH, *_GUESSED_SPEECH_MIDI)
        speech = transposed_speech(speech, float(pitch) - speech.mean_pitch_midi)
    return Adaptation(_prepared(base), replace(base, speech=speech, singing=singing), shift)
