import numpy as np

from engine.adapt.realise import common_colour, estimate_environment, own_channels
from engine.corpus.bands import BINS

GRID = np.linspace(0, np.pi, BINS)


def test_a_known_noise_and_channel_are_recovered():
    rng, sounding = np.random.default_rng(0), np.arange(1000) >= 300
    voice = np.exp(rng.normal(0, 1.5, (1000, BINS))) * sounding[:, None]
    channel, noise = np.exp(np.cos(2 * GRID)), 0.3 * np.exp(-GRID)
    take = channel * voice + noise * rng.gamma(30, 1 / 30, voice.shape)
    room = estimate_environment(take, voice + 1e-3, sounding)
    np.testing.assert_allclose(room.noise, noise, rtol=0.06)
    np.testing.assert_allclose(room.channel, channel, rtol=0.02)
    assert np.abs(np.log(room.apply(voice + 1e-3) / take)).mean() < 0.07


def test_a_take_without_a_pause_does_not_take_its_voice_for_noise():
    voice = np.exp(np.random.default_rng(0).normal(0, 2, (500, BINS)))
    room = estimate_environment(3 * voice, voice, np.arange(500) >= 5)
    np.testing.assert_allclose(room.channel, 3, rtol=1e-6)
    assert room.clarity.min() > 0.9


def test_a_lone_take_keeps_its_whole_colour():
    np.testing.assert_allclose(
        own_channels(np.cos(GRID)[None], np.ones((1, BINS)), [800]), 0, atol=1e-4
    )


def test_each_channel_is_told_from_the_colour_that_the_takes_share():
    colour, own = np.cos(3 * GRID), np.outer([1, -1, 0], np.cos(GRID))
    found = own_channels(colour + own, np.ones((3, BINS)), [10_000] * 3)
    np.testing.assert_allclose(found, own, atol=0.03)


def test_one_odd_microphone_hardly_tints_the_rest():
    channels = np.vstack([np.zeros((4, BINS)), 5 * np.cos(GRID)])
    assert np.abs(common_colour(channels, np.ones_like(channels))).max() < 0.25
