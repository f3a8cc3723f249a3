from itertools import pairwise, product

import numpy as np
import pytest

from engine.adapt.prompts import PROMPTS
from engine.corpus.crossing import phrases_for
from engine.hsmm.loop import best_loop_path
from engine.japanese.phonemes import PHONEME_IDS
from engine.japanese.text.reading import read_phrases
from engine.voices.leaves import phoneme_shares, sounding_leaves
from engine.voices.library import load_voice
from engine.voices.speech.script import Script


@pytest.mark.parametrize("name", ["mei", "average"])
def test_shares_agree_with_looking_contexts_up(name):
    model = load_voice(name).speech.acoustic
    shares = phoneme_shares(model, model.spectrum)
    contexts = Script(read_phrases(PROMPTS[0].text)).contexts(model)
    rows, ids = model.states(contexts).spectrum, [PHONEME_IDS[p] for p in contexts.phonemes]
    assert (shares[np.arange(5), np.c_[ids], rows] > 0).all()
    np.testing.assert_allclose(shares[:, ids].sum(axis=2), 1, atol=1e-4)
    assert (shares[2, PHONEME_IDS["a"]] > 0).mean() < 0.1
    sounding = sounding_leaves(shares)
    assert not sounding[rows[0, 2]]
    assert sounding[rows[[p in "aiueo" for p in contexts.phonemes]]].all()


def test_the_loop_finds_the_path_that_brute_force_does():
    rng, frames = np.random.default_rng(4), 7
    emissions, costs = rng.normal(0, 3, (frames, 2, 2)), rng.uniform(0, 2, (2, 2))

    def score(path):
        total = emissions.reshape(frames, -1)[np.arange(frames), path].sum()
        for a, b in pairwise(path):
            if a % 2 and not b % 2:
                total -= costs[a // 2, b // 2]
            elif b not in (a, a + 1):
                return -np.inf
        return total

    paths = [p for p in product(range(4), repeat=frames) if p[0] == 0 and p[-1] < 2]
    best = max(paths, key=score)
    assert len(set(best)) > 2
    assert tuple(best_loop_path(emissions, costs, 0)) == best


def test_made_up_phrases_keep_every_phoneme_and_pause():
    inner = "k a N s t a cl t o o i n a i s pau a".split()  # noqa: SIM905
    assert Script(phrases_for(["pau", *inner, "pau"])).phonemes == ("sil", *inner, "sil")
