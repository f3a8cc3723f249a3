"""The phoneme shifts that give a track a guide's timing."""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy.ndimage import median_filter, uniform_filter1d

from engine.constants import FRAME_S, Floats
from engine.guide.staging import Lead, StagedPhrase

_LAG_NOTES = 9
_FEEL_S = (0.06, 0.12)
"""A steady lag up to the first is the singer's feel, and is kept. From the second on it is not."""
_LAG_JUMP_S = 0.4
_CONSONANT_SCALES = (1.0, 1.2)
"""Of the voice's own length. A model's consonant is blurred, and is lost sooner than a singer's."""
_SHORTEST_S = 0.04


def phoneme_shifts_ms(phrases: Sequence[StagedPhrase], lead: Lead) -> dict[int, Floats]:
    """By note. `phrases` are performed without shifts."""
    own_s = {
        note: phrase.origin_s + np.array([*(each.start_s for each in row), row[-1].end_s])
        for phrase in phrases
        for note, row in phrase.phonemes.items()
    }
    vowels_s = np.array([own[lead.syllables[note].nucleus] for note, own in own_s.items()])
    late_s = np.array([lead.heard[note].vowel.start for note in own_s]) * FRAME_S
    late_s += lead.offset_s - vowels_s
    shifts_ms = {}
    for (note, own), shift_s in zip(own_s.items(), late_s - _drift_s(late_s), strict=True):
        nucleus, lengths_s = lead.syllables[note].nucleus, np.diff(own)
        if lead.has_words:
            sung_s = np.diff(lead.heard[note].starts) * FRAME_S
            sung_s[:nucleus] = np.clip(sung_s, *np.outer(_CONSONANT_SCALES, lengths_s))[:nucleus]
            lengths_s = sung_s
        starts_s = np.append(0, np.cumsum(lengths_s[:-1]))
        starts_s += own[nucleus] + shift_s - starts_s[nucleus]
        if note + 1 not in own_s or own_s[note + 1][0] > own[-1] + FRAME_S / 2:
            # Its end stays where it is, and each phoneme needs time before that.
            latest_s = own[-1] - _SHORTEST_S * np.arange(len(starts_s), 0, -1)
            starts_s = np.minimum(starts_s, np.maximum(latest_s, own[:-1]))
        shifts_ms[note] = 1000 * (starts_s - own[:-1])
    _keep_closures(shifts_ms, own_s, lead)
    return shifts_ms


def _keep_closures(shifts_ms: dict[int, Floats], own_s: Mapping[int, Floats], lead: Lead) -> None:
    """A っ keeps its length, up to half of the vowel: the aligner gives its silence to the stop."""
    for note, shifts in shifts_ms.items():
        syllable, own = lead.syllables[note], own_s[note]
        closes = syllable.phonemes[-1] == "cl" and syllable.nucleus < len(shifts) - 1
        if closes and note + 1 in own_s and own_s[note + 1][0] < own[-1] + FRAME_S / 2:
            halved_ms = shifts[-2] - 1000 * (own[-2] - own[-3]) / 2
            shifts[-1] = min(shifts[-1], max(shifts_ms[note + 1][0], halved_ms))


def _drift_s(late_s: Floats) -> Floats:
    """The slow part of how late each note is: the guide's place, and not the singer's timing."""
    steps = median_filter(late_s, 3, mode="mirror")
    jumps = np.flatnonzero(np.abs(np.diff(steps)) > _LAG_JUMP_S) + 1
    drift_s = np.concatenate([_trend(part) for part in np.split(late_s, jumps)])
    return drift_s * np.interp(np.abs(drift_s), _FEEL_S, (0, 1))


def _trend(values: Floats) -> Floats:
    """A running median about the overall slope, which so holds to both ends."""
    half = max(len(values) // 2, 1)
    slope = np.median(values[half:] - values[:-half]) / half if len(values) > _LAG_NOTES else 0.0
    line = slope * np.arange(len(values))
    level = median_filter(values - line, _LAG_NOTES, mode="reflect")
    return line + uniform_filter1d(level, _LAG_NOTES, mode="nearest")
