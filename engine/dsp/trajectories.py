"""What analysis gives and what every vocoder takes."""

from dataclasses import dataclass, replace

import numpy as np

from engine.constants import Bools, Floats, Ints

ALPHA = 0.55
"""The all-pass constant of every mel-cepstrum, at 48 kHz."""
CEPSTRUM_SIZE = 50
"""Coefficients that analysis gives, c0 included. A vocoder takes any number."""
APERIODICITY_BANDS_HZ = (3000.0, 6000.0, 9000.0, 12000.0, 15000.0)


@dataclass(frozen=True, eq=False)
class Trajectories:
    """Frame t is centred on sample 240 t."""

    cepstrum: Floats
    """(frames, coefficients). ln|H| = sum of c[m] cos(m w), with w the warped frequency and |H|²
    the power envelope on WORLD's scale, for samples within ±1."""
    aperiodicity_db: Floats
    """(frames, 5), at most 0: WORLD's band aperiodicity."""
    pitch_midi: Floats
    """(frames,). Log F0 in semitones; continuous, so it has a value in unvoiced frames too."""
    voiced: Bools
    """(frames,)"""
    whisper: Floats | None = None
    """(frames,), 0 to 1. The share of the periodic power that turns to noise at every frequency."""

    def __len__(self) -> int:
        return len(self.voiced)

    def __getitem__(self, frames: slice | Ints) -> "Trajectories":
        return Trajectories(
            self.cepstrum[frames],
            self.aperiodicity_db[frames],
            self.pitch_midi[frames],
            self.voiced[frames],
            None if self.whisper is None else self.whisper[frames],
        )

    def coloured(self, amounts: Floats, colour: Floats) -> "Trajectories":
        """With (frames,) amounts of the first few cepstral coefficients added."""
        cepstrum = self.cepstrum.copy()
        cepstrum[:, : len(colour)] += np.outer(amounts, colour[: cepstrum.shape[1]])
        return replace(self, cepstrum=cepstrum)


def midi_to_hz(pitch_midi: Floats) -> Floats:
    return 440.0 * np.exp2((pitch_midi - 69.0) / 12.0)


def hz_to_midi(f0_hz: Floats) -> Floats:
    return 69.0 + 12.0 * np.log2(f0_hz / 440.0)
