"""WORLD's synthesis (Morise et al. 2016), through pyworld."""

import numpy as np

from engine.constants import SAMPLE_RATE, Floats
from engine.dsp.cepstrum import to_log_spectrum
from engine.dsp.trajectories import Trajectories, midi_to_hz
from engine.dsp.vocoders.aperiodicity import band_matrix, noise_share

_BINS = 1025


def synthesize_world(trajectories: Trajectories) -> Floats:
    """At least the samples from the first frame to the last."""
    import pyworld

    power = np.exp(2.0 * to_log_spectrum(trajectories.cepstrum.astype(float), _BINS))
    share = noise_share(trajectories, band_matrix(np.linspace(0.0, SAMPLE_RATE / 2, _BINS)))
    f0_hz = np.where(trajectories.voiced, midi_to_hz(trajectories.pitch_midi.astype(float)), 0.0)
    return pyworld.synthesize(f0_hz, power, np.sqrt(share, dtype=float), SAMPLE_RATE)
