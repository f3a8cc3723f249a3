"""The key in which the tunes suit the user."""

from collections.abc import Sequence

import numpy as np

from engine.adapt.models import median_pitch
from engine.corpus.takes import AlignedTake
from engine.studio.tunes import TUNES, USUAL_MIDDLE_KEY
from engine.voices.library import describe_voice

_SONG_ABOVE_SPEECH_SEMITONES = 5
"""People speak near the bottom of their range."""
_GUESSED_KEYS = (48, 66)
"""The tunes then lie within F2 to D♯5: a high or creaky reading says little about singing."""
_UNDER_THE_MIDDLE_SEMITONES = 2
"""A voice's range is a trained singer's."""


def singers_middle_key(takes: Sequence[AlignedTake], base: str) -> int:
    """From the spoken takes, or else the sung ones, or else the base."""
    if spoken := [take for take in takes if take.spoken]:
        key = round(median_pitch(spoken)) + _SONG_ABOVE_SPEECH_SEMITONES
        return int(np.clip(key, *_GUESSED_KEYS))
    if takes:
        return round(float(np.median([_sung_middle_key(take) for take in takes])))
    keys = describe_voice(base).keys
    return sum(keys) // 2 - _UNDER_THE_MIDDLE_SEMITONES if keys else USUAL_MIDDLE_KEY


def _sung_middle_key(take: AlignedTake) -> float:
    """A low or high tune must not move the next one."""
    keys = [syllable.key for syllable in take.recording.syllables]
    for tune in TUNES:
        if tune.name == take.report.name:
            return tune.middle_key + (min(keys) + max(keys) - sum(tune.keys)) / 2
    return median_pitch([take])
