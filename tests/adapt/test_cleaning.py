from dataclasses import replace

import numpy as np

from engine.adapt.cleaning import clean
from engine.adapt.passage import pattern
from engine.dsp.cepstrum import distortion_db
from tests.support.known_speakers import average, in_noise, powers, take_of


def test_realise_gives_back_the_voice_under_the_noise():
    spectrum, take = average().model.spectrum, take_of(average().means[:, 0], 1)
    (passage,) = take.phrases
    voice = pattern(spectrum, passage)
    noisy = in_noise(replace(passage, features=replace(passage.features, cepstrum=voice)), 10)

    ((cleaned,),) = clean([replace(take, phrases=(noisy,))], spectrum, "realise")
    before_db, after_db = (
        distortion_db(each, voice)[passage.sounding].mean()
        for each in (noisy.features.cepstrum, cleaned.cepstra)
    )
    assert after_db < before_db / 10
    share = powers(voice) / powers(noisy.features.cepstrum)
    assert np.abs(cleaned.presence - share[:, ::4])[passage.sounding].mean() < 0.05
