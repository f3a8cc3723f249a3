from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import freqz, lfilter

from engine.dsp.cepstrum import from_log_spectrum
from engine.dsp.trajectories import hz_to_midi
from engine.dsp.vocoders.synthesis import synthesize
from tests.support.vowels import HZ, vowel

PERIOD = 480


@pytest.mark.parametrize("vocoder", ["fast", "cwv"])
def test_a_period_is_the_ringing_of_the_vocal_tract(vocoder):
    """An all-pole filter has minimum phase, so its envelope alone decides its waveform."""
    poles = 0.985 * np.exp(2j * np.pi * np.array([700, 1300, 2600]) / 48_000)
    denominator = np.poly([*poles, *poles.conj()])
    envelope = np.abs(freqz(1, denominator, HZ, fs=48_000)[1])
    cepstrum = from_log_spectrum(np.log(envelope / envelope.max()), 50)
    frames = vowel(24, float(hz_to_midi(np.array(48_000 / PERIOD))), aperiodicity_db=-60.0)
    samples = synthesize(replace(frames, cepstrum=np.tile(cepstrum, (24, 1))), vocoder)

    pulses = np.arange(6 * PERIOD) % PERIOD == 0
    heard, wanted = (
        np.fft.rfft(each[5 * PERIOD : 6 * PERIOD])[1:]
        for each in (samples, lfilter([1], denominator, pulses))
    )
    at_each_delay = np.fft.fft(np.append(0, heard * wanted.conj()), 8 * PERIOD).real
    assert at_each_delay.max() / np.linalg.norm(heard) / np.linalg.norm(wanted) > 0.97
