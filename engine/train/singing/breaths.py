"""Finds the breaths in the pauses of songs, by their sound: few corpora label them."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.corpus.takes import AlignedTake
from engine.dsp.cepstrum import DB_PER_NEPER, power_db, to_warped_spectrum, warped_grid_hz
from engine.voices.singing.gestures import Breath
from engine.voices.singing.loudness import VOWEL_LEVEL_DB
from engine.voices.singing.tones import smoothed

_MOST = 16
_STEPS, _SIZE = 12, 30
_BINS = 65
_BAND_HZ = (700, 7000)
"""Above a room's rumble, which is often louder than a breath."""
_SEARCH_FRAMES = 160
_CLEAR_FRAMES = (16, 4)
"""After a phrase and before the next: their own sound."""
_ABOVE_ROOM_DB = 8.0
_BELOW_PEAK_DB = 14.0
_LENGTHS_S = (0.14, 0.7)
_LEVELS_DB = (-25.0, -18.0)
"""Of its peak, against the vowels: it is to be heard, and not to be taken for a consonant."""
_LOUDEST_DB = -10.0


def find_breaths(takes: Sequence[AlignedTake]) -> tuple[Breath, ...]:
    """Those that stand out most from their rooms."""
    found = [each for take in takes if take.sung for each in _in_take(take)]
    return tuple(breath for _, breath in sorted(found, key=lambda each: -each[0])[:_MOST])


def _band_db(cepstrum: Floats) -> Floats:
    hz = warped_grid_hz(_BINS)
    inside = (hz > _BAND_HZ[0]) & (hz < _BAND_HZ[1])
    power = np.exp(2 * to_warped_spectrum(cepstrum, _BINS)[:, inside]).mean(axis=1)
    return smoothed(10 * np.log10(power + 1e-20), 4)


def _in_take(take: AlignedTake) -> Iterator[tuple[float, Breath]]:
    """The loudest unvoiced swell in each pause, with its dB above the room."""
    features, labels = take.recording.features, take.recording.labels
    band_db, level_db = _band_db(features.cepstrum), power_db(features.cepstrum)
    room_db, sung_db = np.percentile(band_db, 3), float(np.median(level_db[features.voiced]))
    for ended_s, label in zip([-np.inf, *(each.end_s for each in labels)], labels, strict=False):
        end = min(round(label.start_s / FRAME_S) - _CLEAR_FRAMES[1], len(features))
        first = round(max(ended_s / FRAME_S + _CLEAR_FRAMES[0], end - _SEARCH_FRAMES, 0))
        if (end - first) * FRAME_S < _LENGTHS_S[0]:
            continue
        heard = np.where(features.voiced[first:end], room_db, band_db[first:end])
        peak = int(smoothed(heard, 12).argmax())
        quiet = np.flatnonzero(heard < max(room_db + _ABOVE_ROOM_DB, heard[peak] - _BELOW_PEAK_DB))
        # One that does not rise out of quiet is the last phrase's echo.
        start = first + quiet[quiet <= peak].max(initial=-end) + 1
        stop = first + quiet[quiet >= peak].min(initial=end - first)
        fits = start > 0 and _LENGTHS_S[0] <= (stop - start) * FRAME_S <= _LENGTHS_S[1]
        if fits and level_db[start:stop].max() - sung_db < _LOUDEST_DB:
            yield heard[peak] - room_db, _breath(features.cepstrum[start:stop], sung_db)


def _breath(cepstrum: Floats, sung_db: float) -> Breath:
    steps = np.array([part.mean(axis=0) for part in np.array_split(cepstrum[:, :_SIZE], _STEPS)])
    peak_db = power_db(steps).max()
    wanted_db = VOWEL_LEVEL_DB + np.clip(peak_db - sung_db, *_LEVELS_DB)
    steps[:, 0] += (wanted_db - peak_db) / DB_PER_NEPER
    return Breath(steps.astype(np.float32), round(len(cepstrum) * FRAME_S, 3))
