import numpy as np
import pytest
import pyworld

from engine.dsp.analysis import analyse
from engine.dsp.envelope import FFT_SIZE, LOWEST_HZ, envelope
from tests.support.takes import take


@pytest.mark.parametrize("first", [0, 150])
def test_it_gives_worlds_numbers_at_any_pitch_and_at_the_ends(first):
    signal = take(0)[20_000:][: 240 * 200].astype(float)
    f0_hz = np.geomspace(LOWEST_HZ, 1450, 50)[np.random.default_rng(0).permutation(50)]
    times_s = (first + np.arange(50)) * 0.005
    theirs = pyworld.cheaptrick(signal, f0_hz, times_s, 48_000, fft_size=FFT_SIZE)
    np.testing.assert_allclose(envelope(signal, first, f0_hz), theirs, rtol=0.01)


def test_digital_silence_has_a_finite_envelope():
    power = envelope(np.zeros(2400), 0, np.full(10, 500.0))
    assert (power > 0).all() and power.max() < 1e-14


def test_sampled_aperiodicity_has_the_same_mean():
    full, sampled = (analyse(take(0), singing=False, sampled=each) for each in (False, True))
    one, other = (each.aperiodicity_db[full.voiced] for each in (full, sampled))
    assert not np.allclose(one, other, atol=0.5)
    np.testing.assert_allclose(other.mean(axis=0), one.mean(axis=0), atol=1)
