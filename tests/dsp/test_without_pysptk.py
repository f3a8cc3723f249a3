import subprocess
import sys
from dataclasses import replace

import numpy as np
import pysptk
import pytest

import projects
from engine.dsp.cepstrum import to_warped_spectrum
from engine.dsp.lsp import to_lsp
from engine.dsp.vocoders.mlsa import synthesize_mlsa
from tests.support.vowels import vowel


def moving_vowel(frames=20):
    steady = vowel(frames, 57.0)
    change = np.random.default_rng(0).normal(0, 0.03, steady.cepstrum.shape)
    return replace(steady, cepstrum=(steady.cepstrum + change).astype(np.float32))


@pytest.mark.parametrize("order", [4, 36, 64, 80])
def test_line_spectra_are_sptks(order):
    cepstrum = moving_vowel().cepstrum.astype(float)
    power = np.exp(2 * to_warped_spectrum(cepstrum, 257))
    for ours, row in zip(to_lsp(cepstrum, order), np.fft.irfft(power), strict=True):
        row[0] *= 1 + 1e-10
        theirs = pysptk.lpc2lsp(pysptk.levdur(row[: order + 1]), numsp=16_384, maxiter=8)[1:]
        assert ours == pytest.approx(theirs, abs=1e-5)


@pytest.mark.parametrize(("size", "depth"), [(1, 1), (3, 1), (50, 1), (50, 2.5)])
def test_our_mlsa_filter_is_sptks(monkeypatch, size, depth):
    sound = moving_vowel()
    sound = replace(sound, cepstrum=depth * sound.cepstrum[:, :size])
    theirs = synthesize_mlsa(sound)
    monkeypatch.setitem(sys.modules, "pysptk.synthesis", None)
    assert np.abs(synthesize_mlsa(sound) - theirs).max() < 1e-9 * np.abs(theirs).max()


_BLOCKED = """
import sys
sys.modules["pysptk"] = None
import engine.train.units.cutting, engine.voices.units.splicing
from engine.dsp.formants import FrameMove, move_formants
from engine.dsp.vocoders.synthesis import synthesize
from tests.support.vowels import vowel
moved = move_formants(vowel(30, 57.0), [FrameMove(5, 25, 800.0, 950.0)])
print(*(synthesize(moved, name).std() for name in ("fast", "cwv", "mlsa")))
"""


def test_formants_and_vocoders_work_where_it_cannot_be_imported():
    printed = subprocess.check_output([sys.executable, "-c", _BLOCKED], cwd=projects.FOLDER.parent)
    fast, *others = map(float, printed.split())
    assert others == pytest.approx([fast, fast], rel=0.25)
