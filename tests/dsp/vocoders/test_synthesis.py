import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import get_args

import numpy as np
import pytest

from engine.dsp.analysis import analyse
from engine.dsp.cepstrum import distortion_db, power_db
from engine.dsp.pitch import track_pitch
from engine.dsp.trajectories import hz_to_midi, midi_to_hz
from engine.dsp.vocoders.apart import synthesize_apart
from engine.dsp.vocoders.synthesis import synthesize
from engine.errors import SaezuriError
from engine.project.project import VocoderName
from tests.support.vowels import harmonics_to_noise_db, level_db, vowel

every_vocoder = pytest.mark.parametrize("name", get_args(VocoderName))


@every_vocoder
def test_the_envelope_pitch_and_level_come_back(name):
    wanted = vowel(70, 46 + 0.4 * np.sin(np.arange(70) * 0.17))
    samples = synthesize(wanted, name)
    found = analyse(samples, singing=True)[15:55]
    assert np.abs(found.pitch_midi - wanted.pitch_midi[15:55]).mean() < 0.1
    assert distortion_db(found.cepstrum, wanted.cepstrum[15:55]).mean() < 2.0
    assert level_db(samples) == pytest.approx(power_db(wanted.cepstrum)[0], abs=1.0)


@every_vocoder
def test_unvoiced_frames_are_noise_at_the_same_level(name):
    wanted = replace(vowel(80), voiced=np.zeros(80, bool))
    samples = synthesize(wanted, name)
    assert harmonics_to_noise_db(samples, 50) < -3
    assert level_db(samples) == pytest.approx(power_db(wanted.cepstrum)[0], abs=1.5)


@every_vocoder
@pytest.mark.parametrize("frames", [0, 1, 2, 7])
def test_any_length_gives_240_samples_a_frame_and_repeats(name, frames):
    samples = synthesize(vowel(frames), name)
    assert samples.shape == (240 * frames,) and samples.dtype == np.float32
    assert np.isfinite(samples).all() and not samples[:1].any() and not samples[-1:].any()
    assert np.array_equal(samples, synthesize(vowel(frames), name))


@every_vocoder
def test_a_sound_starts_on_its_frame(name):
    wanted = vowel(60, 62.0)
    wanted.cepstrum[:30, 0] -= 8
    samples = np.abs(synthesize(wanted, name))
    assert np.argmax(samples > samples.max() / 4) / 240 == pytest.approx(30, abs=1)


@every_vocoder
def test_a_steep_envelope_and_a_wild_pitch_stay_bounded(name):
    wanted = vowel(24, np.tile([-40.0, 200.0, 60.0], 8))
    wanted.cepstrum[:, :3] += (-7.0, 5.0, 2.0)
    assert level_db(synthesize(wanted, name)) < power_db(wanted.cepstrum)[0] + 12


@pytest.mark.parametrize("key", [36.0, 47.3, 60.0, 74.6, 88.0])
def test_fast_has_nothing_between_the_harmonics(key):
    samples = synthesize(vowel(400, key, aperiodicity_db=-60.0))
    assert harmonics_to_noise_db(samples, key, high_hz=14_000) > 45
    assert hz_to_midi(track_pitch(samples, 400, singing=True)[200]) == pytest.approx(key, abs=0.03)


def test_fast_does_not_click_where_voicing_or_the_table_size_changes():
    frames = np.arange(700)
    wanted = vowel(700, 36 + frames * 52 / 700, aperiodicity_db=-60.0)
    wanted.cepstrum[:, :2] += (-2.5, 2.5)  # leaves the top of the band empty for a click to show in
    samples = synthesize(replace(wanted, voiced=frames % 50 < 40))
    blocks = np.lib.stride_tricks.sliding_window_view(samples, 256)[::64] * np.hanning(256)
    top_db = 10 * np.log10((np.abs(np.fft.rfft(blocks))[:, 110:] ** 2).mean(axis=1))
    assert top_db.max() < np.median(top_db) + 8


def test_fast_mixes_noise_by_the_aperiodicity():
    key = float(hz_to_midi(np.array(300.0)))
    samples = synthesize(vowel(300, key, aperiodicity_db=-10.0))
    assert harmonics_to_noise_db(samples, key, 3150, 6150) == pytest.approx(9.8, abs=1.0)


def test_fast_holds_a_long_low_note_in_tune_in_little_memory():
    wanted = vowel(4000, 36.0)
    tracemalloc.start()
    samples = synthesize(wanted)
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak_bytes < samples.nbytes + 16 * 2**20
    spectrum = np.abs(np.fft.rfft(samples))
    assert spectrum.argmax() / 20 == pytest.approx(7 * midi_to_hz(np.array(36.0)), abs=0.05)


def test_world_leaves_the_process_only_when_it_is_asked_to():
    wanted = vowel(1500)
    synthesize_apart(wanted[:2], "world")
    start = time.process_time()
    apart = synthesize_apart(wanted, "world")
    middle = time.process_time()
    with ThreadPoolExecutor(1) as thread:
        assert np.array_equal(apart, thread.submit(synthesize, wanted, "world").result())
    assert middle - start < (time.process_time() - middle) / 3


def test_an_unknown_vocoder_is_refused():
    with pytest.raises(SaezuriError, match="no such vocoder"):
        synthesize(vowel(2), "straight")
