import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.dsp.cepstrum import distortion_db, power_db
from engine.train.units.cutting import cut_units
from engine.voices.units.inventory import environments, unit_spans
from engine.voices.units.selection import (
    cheapest_path,
    choose,
    environment_scores,
    find_slots,
    join_distances,
)
from engine.voices.units.shortlist import shortlist
from engine.voices.units.splicing import with_units
from tests.support.inventories import performance_of, utterance
from tests.support.vowels import peak_hz

SENTENCES = ("k a s a t e k i", "k a s a k o t e", "t o k a s a t e k o", "s a t e k i t o k a")


@pytest.fixture(scope="module")
def inventory():
    return cut_units([utterance(text, 1.1 + n / 30) for n, text in enumerate(SENTENCES)])


@given(st.lists(st.integers(1, 4), max_size=5), st.integers(0, 999))
def test_dynamic_programming_equals_exhaustive_search(sizes, seed):
    random = np.random.default_rng(seed)
    own = [random.normal(size=size) for size in sizes]
    joins = [
        random.normal(size=(sizes[at - 1], size)) if at and random.random() < 0.8 else None
        for at, size in enumerate(sizes)
    ]

    def cost(path):
        joined = (join[path[at - 1], path[at]] for at, join in enumerate(joins) if join is not None)
        return sum(joined) + sum(costs[choice] for costs, choice in zip(own, path, strict=True))

    assert tuple(cheapest_path(own, joins)) == min(itertools.product(*map(range, sizes)), key=cost)


def test_the_environment_score_is_equation_2():
    def around(text):
        return environments(text.split(), np.array([[5, 7]]))

    wanted = around("a m i k k a s a t e k i n")[0]
    assert environment_scores(wanted[None], wanted) == pytest.approx([4 * 121 / 81])
    # Outwards: t for k, s for k, two alike, o for a; and on the right t, then a pause.
    other = around("o m i s t a s a t pau k i n")
    assert environment_scores(other, wanted) == pytest.approx([1 + 2 / 9 + 2 / 27 + 1 / 81 + 2])


@pytest.mark.parametrize("selection", ["mld", "per"])
@pytest.mark.parametrize("sentence", range(len(SENTENCES)))
def test_a_sentence_of_the_corpus_selects_its_own_units(inventory, sentence, selection):
    offset = sum(len(text.split()) + 2 for text in SENTENCES[:sentence])
    names = ["pau", *SENTENCES[sentence].split(), "pau"]
    slots = find_slots(names, inventory)
    assert max(len(slot.units) for slot in slots) > 1
    another_voice = utterance(SENTENCES[sentence], 1.3)
    edges = np.round([0, *(200 * label.end_s for label in another_voice.labels)]).astype(int)
    slots = shortlist(slots, inventory, names, another_voice.features.cepstrum, edges)
    assert len(slots) == len(unit_spans(names))
    choices = choose(slots, join_distances(slots, inventory), selection)
    chosen = [slot.units[at] for slot, at in zip(slots, choices, strict=True)]
    assert inventory.spans[chosen].tolist() == [[offset + s.first, offset + s.last] for s in slots]


def test_each_method_wins_on_its_own_measure():
    inventory = cut_units(
        [utterance("k a s a o", 1.0), utterance("e a t e", 1.01), utterance("s a t e", 1.3)]
    )
    slots = find_slots("pau k a s a t e pau".split(), inventory)  # noqa: SIM905
    joins = join_distances(slots, inventory)
    mld, per = choose(slots, joins, "mld"), choose(slots, joins, "per")
    assert joins[2][mld[1], mld[2]] < joins[2][per[1], per[2]]
    assert slots[2].scores[per[2]] > slots[2].scores[mld[2]]
    assert choose(slots, joins, "mld", worst=True)[2] != mld[2]


@pytest.mark.parametrize("frames", [6, 16, 400])
def test_units_bring_their_spectrum_to_the_voices_timing_pitch_and_level(inventory, frames):
    own = performance_of(utterance(SENTENCES[0], vowel_frames=frames))
    own.trajectories.cepstrum[:, 0] -= 1.0
    result = with_units(own, inventory, "mld")
    before, after = own.trajectories, result.trajectories
    assert [each.recorded for each in result.phonemes] == [False, *[True] * 8, False]
    assert np.array_equal(after.pitch_midi, before.pitch_midi)
    assert np.array_equal(after.voiced, before.voiced)
    in_e = round(own.phonemes[6].start_s * 200) + frames // 2
    assert peak_hz(after.cepstrum[in_e], 1500, 2500) == pytest.approx(1900 * 1.1, abs=40)
    assert power_db(after.cepstrum) == pytest.approx(power_db(before.cepstrum), abs=1.5)


@pytest.mark.parametrize("with_a_clear_one", [True, False])
def test_a_slurred_unit_gives_way_to_a_clear_one_or_to_the_voice(with_a_clear_one):
    slurred = utterance("o s e t i")
    slurred.features.cepstrum[52:62] = utterance("a").features.cepstrum[15]
    others = [utterance("k a k o k a s e k i"), *[utterance("k e t i k u")] * with_a_clear_one]
    own = performance_of(utterance("k a k o k a s e t i"))
    result = with_units(own, cut_units([slurred, *others]), "per")
    assert result.phonemes[9].recorded == with_a_clear_one
    assert peak_hz(result.trajectories.cepstrum[119], 200, 9000) == pytest.approx(4000, abs=150)


def test_a_join_is_spread_over_its_vowel():
    left, right = utterance("k a s o", 0.9), utterance("s a t e", 1.15)
    jump_db = distortion_db(left.features.cepstrum[28:29], right.features.cepstrum[28:29])
    own = performance_of(utterance("k a t e"))
    vowel = with_units(own, cut_units([left, right]), "mld").trajectories.cepstrum[20:36]
    assert distortion_db(vowel[:1], vowel[-1:]) > 0.7 * jump_db
    assert distortion_db(vowel[:-1], vowel[1:]).max() < 0.2 * jump_db


def test_the_voice_fills_in_for_a_missing_unit(inventory):
    own = performance_of(utterance("k a s u s a t e"))
    result = with_units(own, inventory, "per")
    assert "".join(each.name for each in result.phonemes if each.recorded) == "kaate"
    cepstrum = result.trajectories.cepstrum
    assert peak_hz(cepstrum[54], 1000, 1800) == pytest.approx(1400, abs=80)
    assert distortion_db(cepstrum[20:35], cepstrum[21:36]).max() < 1.5
    nothing = performance_of(utterance("s u"))
    assert with_units(nothing, inventory, "per") is nothing


@given(
    st.lists(st.sampled_from(["a", "e", "i", "o", "k", "s", "t", "pau", "k a", "s a"]), max_size=9),
    st.integers(0, 3),
    st.integers(1, 3),
)
def test_any_phonemes_of_any_length_give_sound_frames(inventory, names, vowels, consonants):
    own = performance_of(utterance(" ".join(names), 1.0, vowels, consonants))
    after = with_units(own, inventory, "mld").trajectories
    assert after.cepstrum.shape == own.trajectories.cepstrum.shape
    assert power_db(after.cepstrum).max() < -10 and (after.aperiodicity_db <= 0).all()
