import numpy as np
import pysptk
import pytest

from engine.dsp import cepstrum
from engine.dsp.lsp import from_lsp, to_lsp
from engine.dsp.trajectories import ALPHA
from tests.support.vowels import HZ, log_envelope, vowel

VOWEL = vowel(1).cepstrum


def test_conversions_agree_with_sptk():
    log_spectrum = log_envelope((500, 1500, 2500))
    ours = cepstrum.from_log_spectrum(log_spectrum, 50)
    assert ours == pytest.approx(pysptk.sp2mc(np.exp(2 * log_spectrum), 49, ALPHA), abs=1e-5)
    theirs = 0.5 * np.log(pysptk.mc2sp(ours, ALPHA, 4096))
    assert cepstrum.to_log_spectrum(ours, len(HZ)) == pytest.approx(theirs, abs=1e-6)


def test_rewarping_agrees_with_sptk():
    step = (0.42 - ALPHA) / (1 - 0.42 * ALPHA)
    ours = VOWEL[0] @ cepstrum.rewarp_matrix(50, ALPHA, 35, 0.42)
    assert ours == pytest.approx(pysptk.freqt(VOWEL[0], 34, step), abs=1e-8)


def test_power_and_response_are_those_of_the_impulse_response():
    impulse = pysptk.c2ir(pysptk.freqt(VOWEL[0], 2047, -ALPHA), 4096)
    assert cepstrum.frame_power(VOWEL)[0] == pytest.approx(np.sum(impulse**2), rel=1e-3)
    response = np.exp(cepstrum.log_response_at(VOWEL, HZ[None])[0])
    assert response == pytest.approx(np.fft.rfft(impulse), rel=0.01)


def test_distortion_ignores_the_level():
    other = VOWEL.copy()
    other[:, :2] += (3.0, 0.1)
    assert cepstrum.distortion_db(VOWEL, other) == pytest.approx([0.6142], abs=1e-4)


def test_line_spectra_keep_the_envelope():
    lines = to_lsp(VOWEL, 64)
    assert (np.diff(lines) > 0).all()
    assert cepstrum.distortion_db(VOWEL, from_lsp(lines, 50)) < 0.3


@pytest.mark.parametrize("sharpness", [0, 3, 6, 30])
def test_any_envelope_has_line_spectra(sharpness):
    peaky = sharpness * (VOWEL + np.random.default_rng(0).normal(0, 0.1, (10, 50)))
    lines = to_lsp(peaky, 80)
    assert (np.diff(lines, prepend=0, append=np.pi) > 0).all()
    if sharpness:
        ours, wanted = (cepstrum.to_log_spectrum(c, len(HZ)) for c in (from_lsp(lines, 50), peaky))
        at_the_peak = ours[np.arange(10), wanted.argmax(axis=1)]
        assert (at_the_peak > np.median(ours, axis=1) + 3).all()


def test_the_product_of_lines_is_sptks_polynomial():
    lines = to_lsp(VOWEL, 20)
    polynomial = pysptk.lsp2lpc(np.append(1.0, lines))
    expected = cepstrum.from_warped_spectrum(-np.log(np.abs(np.fft.rfft(polynomial, 512))), 50)
    assert from_lsp(lines, 50)[0] == pytest.approx(expected, abs=1e-6)
