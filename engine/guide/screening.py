"""Whether a recording holds one voice, and which of its frames are that voice's."""

import numpy as np

from engine.constants import FRAME_SAMPLES, SAMPLE_RATE, Bools, Floats, Ints
from engine.errors import FormatError

LONGEST_GUIDE_MINUTES = 10
_SILENT_DB = -60.0
_LOUD_RANGE_DB = 10.0
_FEWEST_CLEAR_FRAMES = 10
_CLEAR = 0.8
_LEAST_SUNG_PERIODICITY, _LEAST_SPOKEN_PERIODICITY = 0.8, 0.6
_ROUGH_PERIODICITY = 0.7
_PAUSE_DB, _LEAST_PAUSE_SHARE = 20.0, 0.1
_WINDOW_SAMPLES = np.arange(-480, 480, 4)
_FAINT_DB, _DOUBTFUL_DB = 35.0, 10.0
"""Below the loud frames."""
_DOUBTFUL_PERIODICITY = 0.75


def runs(mask: Bools) -> Ints:
    """(runs, 2): the first frame and the end frame of each stretch that is true."""
    return np.flatnonzero(np.diff(mask, prepend=False, append=False)).reshape(-1, 2)


def check_length(length_s: float) -> None:
    if length_s > 60 * LONGEST_GUIDE_MINUTES:
        raise FormatError(
            "is longer than {minutes} minutes; cut out the part to follow",
            "guide-too-long",
            minutes=LONGEST_GUIDE_MINUTES,
        )


def check_level(samples: Floats) -> None:
    if not len(samples) or not np.ptp(samples) / 2 > 10 ** (_SILENT_DB / 20):
        raise FormatError("is silent; check the microphone and its level", "guide-silent")


def periodicity(samples: Floats, f0_hz: Floats) -> Floats:
    """(frames,): how well the whole sound repeats after one period; 0 where there is no F0."""
    voiced, margin = np.flatnonzero(f0_hz), SAMPLE_RATE // 20
    padded, periods = np.pad(samples, margin), np.round(SAMPLE_RATE / f0_hz[voiced]).astype(int)
    at = (margin + voiced * FRAME_SAMPLES - periods // 2)[:, None] + _WINDOW_SAMPLES
    early, late = padded[at], padded[at + periods[:, None]]
    shares = np.zeros(len(f0_hz))
    powers = (early**2).sum(axis=1) * (late**2).sum(axis=1).astype(float)
    shares[voiced] = (early * late).sum(axis=1) / np.sqrt(powers + 1e-30)
    return shares


def _loud_db(level_db: Floats) -> float:
    """The level that holds for a third of a second, or for a twentieth of a long recording."""
    sounding = np.sort(level_db[level_db > level_db.max() - 30])
    return float(sounding[-min(max(len(sounding) // 20, 60), (len(sounding) + 1) // 2)])


def _is_solo(level_db: Floats, periodic: Floats, singing: bool) -> bool:
    if not (voiced := periodic > 0).any():
        return False
    # A single short syllable does not hold its level for as long as the room does.
    loud_db = max(_loud_db(level_db), _loud_db(level_db[voiced]))
    loud = np.flatnonzero(level_db > loud_db - _LOUD_RANGE_DB)
    quiet = level_db < loud_db - _PAUSE_DB
    if (periodic[loud] > _CLEAR).sum() < _FEWEST_CLEAR_FRAMES:
        # A devoiced or creaky word has only a moment of clear voice. Its text will tell.
        stands_out = quiet.mean() >= _LEAST_PAUSE_SHARE and periodic[loud].max() > _CLEAR
        return bool(stands_out and not singing)
    least = _LEAST_SUNG_PERIODICITY if singing else _LEAST_SPOKEN_PERIODICITY
    if np.median(periodic[loud]) >= least:
        return True
    pauses = quiet[loud[0] : loud[-1] + 1].mean() >= _LEAST_PAUSE_SHARE
    return bool(pauses and np.median(periodic[loud[voiced[loud]]]) >= _ROUGH_PERIODICITY)


def check_solo(level_db: Floats, periodic: Floats, *, singing: bool) -> None:
    """One voice repeats itself where it is loud. Noise does not, nor do several instruments.

    A rough or breathy voice repeats itself less, and is known by the quiet between its sounds.
    """
    if not _is_solo(level_db, periodic, singing):
        raise FormatError(
            "no single voice stands out in it; a guide is one voice, without backing or loud noise",
            "guide-not-solo",
        )


def own_voice(level_db: Floats, voiced: Bools, periodic: Floats) -> Bools:
    """The voiced frames, but for stretches that are faint, or quiet and rough as chatter is."""
    kept, below_db = voiced.copy(), _loud_db(level_db) - level_db
    for start, end in runs(voiced):
        nearest_db, clear = below_db[start:end].min(), np.median(periodic[start:end])
        if nearest_db > (_FAINT_DB if clear > _DOUBTFUL_PERIODICITY else _DOUBTFUL_DB):
            kept[start:end] = False
    return kept
