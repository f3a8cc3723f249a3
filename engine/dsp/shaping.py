"""The user's loudness, breathiness and formant curves, applied to trajectories."""

from dataclasses import replace

import numpy as np

from engine.constants import Floats
from engine.dsp.cepstrum import (
    DB_PER_NEPER,
    frame_power,
    from_warped_spectrum,
    log_response_at,
    warped_grid_hz,
)
from engine.dsp.trajectories import Trajectories

STRETCH_GRID_HZ = warped_grid_hz(161)
_CLEAREST_DB = -30.0
_WHISPER_EXPONENT = 4
"""Breath is heard first in the upper bands; only near 1 does it replace the low harmonics."""


def stretch_envelope(cepstrum: Floats, source_hz: Floats) -> Floats:
    """Brings what lay at `source_hz` (frames, grid) to `STRETCH_GRID_HZ`, at the same power."""
    log_spectrum = log_response_at(cepstrum, source_hz).real
    stretched = from_warped_spectrum(np.ascontiguousarray(log_spectrum), cepstrum.shape[1])
    stretched[:, 0] += 0.5 * np.log(frame_power(cepstrum) / frame_power(stretched))
    return stretched


def _breathe(trajectories: Trajectories, breathiness: Floats) -> Trajectories:
    more, less = np.clip(breathiness, 0.0, 1.0), np.clip(-breathiness, 0.0, 1.0)
    bands_db = trajectories.aperiodicity_db * (1.0 - more[:, None]) + _CLEAREST_DB * less[:, None]
    return replace(trajectories, aperiodicity_db=bands_db, whisper=more**_WHISPER_EXPONENT)


def shape(
    trajectories: Trajectories,
    loudness_db: Floats | None = None,
    breathiness: Floats | None = None,
    formant_semitones: Floats | None = None,
) -> Trajectories:
    """Each curve is (frames,) or None, and 0 changes nothing. Breathiness is within ±1."""
    cepstrum = trajectories.cepstrum.copy()
    if formant_semitones is not None and (shifted := formant_semitones != 0).any():
        source_hz = STRETCH_GRID_HZ * np.exp2(-formant_semitones[shifted, None] / 12.0)
        cepstrum[shifted] = stretch_envelope(cepstrum[shifted], source_hz)
    if loudness_db is not None:
        cepstrum[:, 0] += loudness_db / DB_PER_NEPER
    shaped = replace(trajectories, cepstrum=cepstrum)
    return shaped if breathiness is None else _breathe(shaped, breathiness)
