import numpy as np
import pytest

from engine import adapt_voice, load_voice
from engine.corpus.speech.subtraction import without_noise
from tests.support.known_speakers import average, in_noise, powers, take_of
from tests.support.takes import speech_only, take, write_take


def test_subtraction_quietens_the_room_and_spares_the_voice():
    (passage,) = take_of(average().means[:, 0], 1).phrases
    noisy = in_noise(passage, 15).features
    before, after = (powers(each.cepstrum).sum(axis=1) for each in (noisy, without_noise(noisy)))
    kept, loud = after / before, before > before.mean()
    assert np.median(kept[~passage.sounding]) < 0.1
    assert np.median(kept[loud]) > 0.9


def test_a_take_in_loud_hiss_is_still_matched_to_its_text(tmp_path):
    """Without subtraction, it is refused as misread."""
    samples = take(0)
    hiss = np.random.default_rng(0).normal(0, samples.std() * 10 ** (-3 / 20), len(samples))
    write_take(tmp_path, 0, (samples + hiss) / 2)
    voice = adapt_voice(tmp_path, speech_only("average"), "her")
    mei = load_voice("mei")
    assert voice.speech.mean_pitch_midi == pytest.approx(mei.speech.mean_pitch_midi, abs=2)
