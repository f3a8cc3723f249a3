"""What singing training recovers from phrases that are drawn from a known singer."""

from dataclasses import replace

import numpy as np
import pytest

from engine.constants import FRAME_S
from engine.corpus.singing.phrases import SungUtterance
from engine.dsp.cepstrum import to_log_spectrum
from engine.dsp.trajectories import Trajectories
from engine.hsmm.embedded import Utterance
from engine.hsmm.generation import generate
from engine.japanese.syllables import Syllable, make_line
from engine.train.singing.trainer import SINGING_RECIPE, train_on_phrases
from engine.voices.singing.contexts import singing_contexts

NOTE_FRAMES, LAG_FRAMES, PAUSE_FRAMES = (30, 30, 30, 30, 200), 4, 20
VIBRATO_CENTS, VIBRATO_HZ = 60, 5.5
SIZE = 6
SPECTRA = dict(zip("aio", np.random.default_rng(0).normal(0, 0.3, (3, SIZE)), strict=True))
SPECTRA["pau"] = -4 * np.eye(SIZE)[0]
NOTE_SPREAD, FRAME_SPREAD = 0.05, np.array([0.05, 0.05, 0.5, 0.05, 0.05, 0.05])
"""Each note departs from its vowel's spectrum by chance, and each frame from its note's."""


def phrase(seed):
    rng, count = np.random.default_rng(seed), len(NOTE_FRAMES)
    edges_s = FRAME_S * (PAUSE_FRAMES - LAG_FRAMES + np.cumsum([0, *NOTE_FRAMES]))
    keys, vowels = rng.integers(50, 60, count).tolist(), rng.choice(list("aio"), count).tolist()
    line = make_line(list(map(Syllable, edges_s, edges_s[1:], keys, zip(vowels))))
    lengths = np.array([PAUSE_FRAMES, *NOTE_FRAMES, PAUSE_FRAMES])
    spectra = rng.normal([SPECTRA[name] for name in line.phonemes], NOTE_SPREAD)
    times_s = FRAME_S * np.arange(lengths.sum())
    wave = np.sin(2 * np.pi * VIBRATO_HZ * times_s) * (times_s > edges_s[-2] + 0.2)
    features = Trajectories(
        rng.normal(np.repeat(spectra, lengths, axis=0), FRAME_SPREAD),
        rng.normal(-10, 1, (len(times_s), 5)),
        rng.normal(np.repeat(line.keys, lengths) + VIBRATO_CENTS / 100 * wave, 0.02),
        np.repeat([name != "pau" for name in line.phonemes], lengths),
    )
    durations = np.repeat(lengths[:, None] // 5, 5, axis=1)
    utterance = Utterance(features, singing_contexts(line), durations, np.array(line.keys, float))
    return SungUtterance(line, utterance, 0)


@pytest.fixture(scope="module")
def phrases():
    return [phrase(seed) for seed in range(8)]


@pytest.fixture(scope="module")
def model(phrases):
    return train_on_phrases(phrases)


def test_the_time_lag_is_recovered(model):
    assert model.time_lag.means[:, 0] == pytest.approx(LAG_FRAMES, abs=1)


def test_the_vibrato_is_recovered(model):
    ((depth_cents, rate_hz, _),) = model.vibrato.means
    assert (depth_cents, rate_hz) == pytest.approx((VIBRATO_CENTS, VIBRATO_HZ), rel=0.1)


def test_the_global_variance_is_that_of_a_phrase_without_its_pauses(model, phrases):
    sung = [each.utterance.features.cepstrum[PAUSE_FRAMES:-PAUSE_FRAMES] for each in phrases]
    wanted = np.mean([frames.var(axis=0) for frames in sung], axis=0)
    assert model.acoustic.global_variance == pytest.approx(wanted, rel=0.1)


def test_the_voice_has_the_long_term_spectrum_of_its_recordings(model, phrases):
    """c2 varies from frame to frame, so the mean cepstrum lacks power at both ends of the band."""

    def long_term_db(cepstra):
        power = np.exp(2 * to_log_spectrum(np.concatenate(cepstra), 65)).mean(axis=0)
        return 10 * np.log10(power)

    acoustic, utterances = model.acoustic, [each.utterance for each in phrases]
    made = [generate(acoustic, acoustic.states(u.contexts), u.durations) for u in utterances]
    recorded = long_term_db([each.features.cepstrum for each in utterances])
    assert np.std(long_term_db([each.cepstrum for each in made]) - recorded) < 0.25


def test_smoothing_keeps_small_leaves_from_copying_the_accidents_of_their_notes(phrases):
    def scatter(recipe):
        """Of the leaves that notes on one vowel reach, which differ only by chance."""
        acoustic = train_on_phrases(phrases, recipe=replace(recipe, rounds=1)).acoustic
        contexts = [each.utterance.contexts for each in phrases]
        leaves = np.concatenate([acoustic.states(each).spectrum for each in contexts])
        names = np.concatenate([each.phonemes for each in contexts])
        means = acoustic.spectrum.means[leaves, :SIZE]
        return np.mean([means[names == vowel].std(axis=0) for vowel in "aio"])

    assert scatter(SINGING_RECIPE) < 0.9 * scatter(replace(SINGING_RECIPE, smoothing_phonemes=0))
