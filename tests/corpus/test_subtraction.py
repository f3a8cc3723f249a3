import numpy as np

from engine.corpus.speech.subtraction import without_noise
from tests.support.known_speakers import average, in_noise, powers, take_of


def test_subtraction_quietens_the_room_and_spares_the_voice():
    (passage,) = take_of(average().means[:, 0], 1).phrases
    noisy = in_noise(passage, 15).features
    before, after = (powers(each.cepstrum).sum(axis=1) for each in (noisy, without_noise(noisy)))
    kept, loud = after / before, before > before.mean()
    assert np.median(kept[~passage.sounding]) < 0.1
    assert np.median(kept[loud]) > 0.9
