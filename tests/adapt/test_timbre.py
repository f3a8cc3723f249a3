"""What adaptation learns beside the spectrum's means."""

from dataclasses import replace

import numpy as np
import pytest

from engine.adapt.spectrum import Method
from engine.adapt.timbre import learn_timbre
from engine.progress import no_progress
from tests.support.known_speakers import average, take_of


def adapted(take):
    return learn_timbre(average(), [take], Method(), no_progress)[0].on(average().model)


def test_a_breathy_speaker_makes_a_breathy_voice():
    stream, take = average().model.aperiodicity, take_of(average().means[:, 0], 2)

    def breathy(phrase):
        usual_db = stream.means[phrase.by_frame(phrase.states.aperiodicity), : stream.size]
        return replace(phrase, features=replace(phrase.features, aperiodicity_db=usual_db / 2))

    found = adapted(replace(take, phrases=tuple(map(breathy, take.phrases)))).aperiodicity
    assert found.means[:, 0].mean() == pytest.approx(stream.means[:, 0].mean() / 2, rel=0.1)


def test_the_global_variance_becomes_the_speakers():
    statics = average().means[:, 0].copy()
    statics[:, 20:] *= 4
    take = take_of(statics)
    frames = np.concatenate([each.features.cepstrum[each.sounding] for each in take.phrases])
    ratios = adapted(take).global_variance[20:] / frames.var(axis=0)[20:]
    assert np.median(ratios) == pytest.approx(1, abs=0.2)
