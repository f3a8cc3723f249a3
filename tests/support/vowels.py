"""Synthetic vowels whose formants and pitch are known."""

import numpy as np

from engine.constants import FRAME_SAMPLES, SAMPLE_RATE
from engine.dsp.cepstrum import from_log_spectrum, to_log_spectrum
from engine.dsp.trajectories import CEPSTRUM_SIZE, Trajectories, midi_to_hz

HZ = np.linspace(0, SAMPLE_RATE / 2, 2049)
FORMANTS_HZ = {
    "a": (750, 1250, 2700), "i": (300, 2200, 3100), "u": (350, 1400, 2400),
    "e": (480, 1900, 2700), "o": (480, 900, 2700),
}  # fmt: skip


def log_envelope(formants_hz, hz=HZ):
    peaks = sum(1 / np.hypot(1, (hz - f) / 90) / (1 + n) for n, f in enumerate(formants_hz))
    return np.log(0.25 * peaks + 0.001)


def vowel(frames=100, key=50.0, formants_hz=FORMANTS_HZ["e"], aperiodicity_db=-25.0):
    cepstrum = from_log_spectrum(log_envelope(formants_hz), CEPSTRUM_SIZE)
    return Trajectories(
        np.tile(cepstrum, (frames, 1)),
        np.full((frames, 5), aperiodicity_db),
        np.zeros(frames) + key,
        np.ones(frames, bool),
    )


def sum_of_harmonics(pitch_midi, formants_hz=FORMANTS_HZ["e"]):
    """The samples of a vowel, made without any of our vocoders."""
    frames = np.arange(len(pitch_midi) * FRAME_SAMPLES) / FRAME_SAMPLES
    f0_hz = np.interp(frames, np.arange(len(pitch_midi)), midi_to_hz(pitch_midi))
    phase, mean_hz = 2 * np.pi * np.cumsum(f0_hz) / SAMPLE_RATE, f0_hz.mean()
    numbers = np.arange(1, 8000 // mean_hz)
    levels = 2 * np.exp(log_envelope(formants_hz, numbers * mean_hz))
    waves = (level * np.cos(n * phase + n * n) for n, level in zip(numbers, levels, strict=True))
    return sum(waves) * np.sqrt(mean_hz / SAMPLE_RATE)


def peak_hz(cepstrum, low_hz, high_hz):
    band = (low_hz <= HZ) & (high_hz >= HZ)
    return HZ[band][to_log_spectrum(cepstrum, len(HZ))[band].argmax()]


def level_db(samples):
    return 10 * np.log10(np.mean(np.square(samples, dtype=float)))


def harmonics_to_noise_db(samples, key, low_hz=0, high_hz=8000):
    """The power within 8 Hz of the harmonics of a steady pitch, against the rest."""
    power = np.abs(np.fft.rfft(samples * np.blackman(len(samples)))) ** 2
    hz, f0_hz = np.fft.rfftfreq(len(samples), 1 / SAMPLE_RATE), midi_to_hz(key)
    on_harmonic = np.abs(hz - np.maximum(np.round(hz / f0_hz), 1) * f0_hz) < 8
    band = (hz >= low_hz) & (hz <= high_hz)
    return 10 * np.log10(power[band & on_harmonic].sum() / power[band & ~on_harmonic].sum())
