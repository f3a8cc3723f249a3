import numpy as np
import pytest
from scipy.signal import iirpeak, lfilter

from engine.constants import FRAME_S
from engine.dsp.analysis import analyse
from engine.dsp.cepstrum import power_db
from engine.dsp.pitch import track_pitch
from engine.dsp.trajectories import hz_to_midi
from engine.storage.audio_files import read_audio
from engine.storage.label_files import read_labels
from tests.support.vowels import level_db, peak_hz, sum_of_harmonics


def noise(count, rms):
    return np.random.default_rng(0).normal(0, rms, count)


@pytest.mark.parametrize("key", [36, 45, 57, 69, 80, 88])
def test_vibrato_is_tracked_over_the_singing_range(key):
    pitch = key + 0.5 * np.sin(np.arange(100) * 0.17)
    samples = sum_of_harmonics(pitch)
    features = analyse(samples + noise(len(samples), samples.std() / 30), singing=True)
    assert features.voiced[3:-3].all()
    assert features.pitch_midi[5:-5] == pytest.approx(pitch[5:-5], abs=0.08)


@pytest.mark.parametrize("key", [84.0, 86.0, 88.0, 89.0])
def test_a_top_note_that_is_nearly_a_sine_keeps_its_octave(key):
    samples = sum_of_harmonics(np.full(40, key), formants_hz=(1250,))
    assert hz_to_midi(track_pitch(samples, 40, singing=True)[20]) == pytest.approx(key, abs=0.05)


@pytest.mark.parametrize(("key", "frames"), [(72.0, 16), (72.0, 60), (81.0, 80)])
def test_a_leap_of_two_octaves_or_more_is_followed_in_song(key, frames):
    low = sum_of_harmonics(np.full(60, 48.0))
    samples = np.concatenate([low, sum_of_harmonics(np.full(frames, key)), low])
    f0_hz = track_pitch(samples, 120 + frames, singing=True)
    assert hz_to_midi(f0_hz[[30, 60 + frames // 2, -30]]) == pytest.approx([48, key, 48], abs=0.05)


def test_a_formant_that_rings_in_a_breath_is_not_a_note():
    low = sum_of_harmonics(np.full(80, 45.0))
    breath = lfilter(*iirpeak(800, 4, fs=48_000), noise(14 * 240, 1))
    samples = np.concatenate([low, np.pad(breath * 0.5 * low.std() / breath.std(), 960), low])
    assert track_pitch(samples, 182, singing=True).max() == pytest.approx(110, abs=3)


def test_a_voice_is_told_from_hiss_hum_and_offset():
    voice = np.pad(sum_of_harmonics(np.full(100, 52.0)), 24_000)
    hum = voice.std() / 10 * np.sin(2 * np.pi * 100 * np.arange(len(voice)) / 48_000)
    features = analyse(voice + hum + noise(len(voice), voice.std() / 3) + 0.02, singing=False)
    assert not features.voiced[:95].any() and not features.voiced[205:].any()
    assert features.voiced[103:197].all()
    assert features.pitch_midi[103:197] == pytest.approx(52, abs=0.2)
    assert (features.aperiodicity_db[:95] == 0).all()


def test_the_envelope_has_the_formants_and_the_level():
    samples = sum_of_harmonics(np.full(60, 43.0), (700, 1800, 3000))
    features = analyse(samples, singing=True)
    assert peak_hz(features.cepstrum[30], 300, 1200) == pytest.approx(700, abs=40)
    assert peak_hz(features.cepstrum[30], 1300, 2400) == pytest.approx(1800, abs=60)
    assert power_db(features.cepstrum)[30] == pytest.approx(level_db(samples), abs=1.5)


def test_noise_raises_the_aperiodicity():
    samples = sum_of_harmonics(np.full(60, 50.0))
    clear, breathy = (
        analyse(samples + noise(len(samples), rms), singing=True).aperiodicity_db[10:50, 0].mean()
        for rms in (1e-5, 0.02)
    )
    assert clear < -25 < -15 < breathy


@pytest.mark.parametrize("count", [0, 1, 240, 241, 5000])
def test_silence_of_any_length_gives_finite_unvoiced_frames(count):
    features = analyse(np.zeros(count), singing=False)
    assert len(features) == max(-(-count // 240), 1)
    assert np.isfinite(features.cepstrum).all() and np.isfinite(features.pitch_midi).all()
    assert not features.voiced.any()


def test_voicing_follows_the_phonemes_of_a_real_song(shared):
    path = shared / "corpora/pjs-song/train/pjs006.flac"
    samples = read_audio(path).mono_48k()
    voiced = track_pitch(samples, len(samples) // 240, singing=True) > 0
    labels = read_labels(path.with_suffix(".lab"))
    middles = [(x.text, voiced[int((x.start_s + x.end_s) / 2 / FRAME_S)]) for x in labels]
    assert np.mean([v for name, v in middles if name in ("a", "e", "o", "m", "n")]) > 0.97
    assert np.mean([v for name, v in middles if name in ("s", "sh", "ch", "k", "pau")]) < 0.15
