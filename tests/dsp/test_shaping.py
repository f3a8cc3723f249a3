import numpy as np
import pytest

from engine.dsp.analysis import analyse
from engine.dsp.cepstrum import power_db
from engine.dsp.formants import FrameMove, component_tracks, move_formants
from engine.dsp.shaping import shape
from engine.dsp.vocoders.synthesis import synthesize
from tests.support.vowels import harmonics_to_noise_db, level_db, peak_hz, vowel

FORMANTS_HZ = (500, 1600, 3000)


def test_flat_curves_change_nothing():
    plain, zeros = vowel(20), np.zeros(20)
    assert np.array_equal(synthesize(shape(plain, zeros, zeros, zeros)), synthesize(plain))


def test_loudness_is_in_decibels():
    louder = synthesize(shape(vowel(40), loudness_db=np.full(40, 6.0)))
    assert level_db(louder) - level_db(synthesize(vowel(40))) == pytest.approx(6, abs=0.01)


@pytest.mark.parametrize("name", ["fast", "world", "cwv"])
def test_breathiness_runs_from_clear_to_a_whisper_at_one_level(name):
    plain = vowel(120, aperiodicity_db=-15.0)
    sounds = [synthesize(shape(plain, breathiness=np.full(120, b)), name) for b in (-1, 0, 0.6, 1)]
    ratios_db = [harmonics_to_noise_db(samples, 50) for samples in sounds]
    assert (np.diff(ratios_db) < -3).all() and ratios_db[-1] < -3
    assert np.ptp([level_db(samples) for samples in sounds]) < 1.5


@pytest.mark.parametrize("semitones", [-4.0, 3.0])
def test_a_formant_shift_scales_the_peaks_and_keeps_the_power(semitones):
    plain = vowel(2, formants_hz=FORMANTS_HZ)
    shifted = shape(plain, formant_semitones=np.array([0, semitones])).cepstrum
    assert np.array_equal(shifted[0], plain.cepstrum[0])
    assert peak_hz(shifted[1], 1000, 2100) == pytest.approx(1600 * 2 ** (semitones / 12), rel=0.02)
    assert power_db(shifted) == pytest.approx(power_db(plain.cepstrum), abs=0.01)


def test_the_strong_tracks_are_the_formants_and_silence_has_none():
    plain = vowel(20, formants_hz=FORMANTS_HZ)
    plain.cepstrum[15:, 0] -= 8
    means_hz, strengths = component_tracks(plain)
    distances = np.abs(means_hz[5, strengths[5] > 0.6, None] - FORMANTS_HZ)
    assert distances.min(axis=0).max() < 100 and distances.min(axis=1).max() < 200
    assert not strengths[15:].any()


@pytest.mark.parametrize(("moved", "to_hz"), [(0, 350), (0, 750), (1, 1200), (1, 2100)])
def test_a_move_takes_one_formant_over_its_span_only(moved, to_hz):
    plain = vowel(60, formants_hz=FORMANTS_HZ)
    after = move_formants(plain, [FrameMove(20, 40, FORMANTS_HZ[moved], to_hz)]).cepstrum
    expected = [to_hz if index == moved else hz for index, hz in enumerate(FORMANTS_HZ)]
    bands = ((200, 950), (1000, 2400), (2600, 3500))
    assert [peak_hz(after[30], *band) for band in bands] == pytest.approx(
        expected, rel=0.04, abs=25
    )
    assert np.array_equal(after[:16], plain.cepstrum[:16])
    assert np.array_equal(after[44:], plain.cepstrum[44:])


@pytest.mark.parametrize("name", ["fast", "cwv"])
def test_a_move_is_heard(name):
    moved = move_formants(vowel(50, 43.0, FORMANTS_HZ), [FrameMove(0, 50, 1600, 2000)])
    heard = analyse(synthesize(moved, name), singing=True).cepstrum[20:30].mean(axis=0)
    assert peak_hz(heard, 1000, 2500) == pytest.approx(2000, abs=70)


def test_moves_that_touch_join_without_a_dip():
    moves = [FrameMove(first, first + 20, 1600, 2000) for first in (10, 30)]
    after = move_formants(vowel(60, formants_hz=FORMANTS_HZ), moves).cepstrum
    assert [peak_hz(frame, 1000, 2500) for frame in after[24:36]] == pytest.approx(
        [2000] * 12, abs=80
    )


@pytest.mark.parametrize(
    "move",
    [
        FrameMove(-50, -20, 500, 600), FrameMove(5, 5, 500, 600), FrameMove(13, 90, 500, 600),
        FrameMove(-9, 99, 1e-9, 1e9), FrameMove(0, 9, 23_000, 1), FrameMove(0, 9, 600, 1),
    ],
)  # fmt: skip
def test_odd_moves_do_no_harm(move):
    after = move_formants(vowel(10), [move])
    assert power_db(after.cepstrum) == pytest.approx(power_db(vowel(10).cepstrum), abs=0.01)
