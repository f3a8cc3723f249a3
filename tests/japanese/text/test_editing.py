from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.errors import SaezuriError
from engine.japanese.text import editing
from engine.japanese.text.dictionary import make_word
from engine.japanese.text.morae import phrase_reading
from engine.japanese.text.reading import read_sentences
from engine.japanese.text.rewriting import rewrite
from engine.project.edits import NO_EDITS, Edits

LOUDER = Edits(loudness_db=(((0.0, 6.0), (1.0, 6.0)),))


def sentence(text="雨が静かに降る"):
    return next(read_sentences(text))


def reading(said):
    return " ".join(phrase_reading(p) + "、" * p.pause_after for p in said.phrases)


def louder(said, mora):
    return editing.change_mora(said, mora, lambda old: replace(old, edits=LOUDER))


def edited_kana(said):
    return [mora.kana for mora in said.morae if mora.edits != NO_EDITS]


def test_accents_splits_joins_pauses_and_devoicing():
    said = sentence()
    assert reading(said) == "ア'メガ シ'ズカニ フ'ル"
    assert reading(editing.set_accent(said, 0, 0)) == "アメガ シ'ズカニ フ'ル"
    assert (
        reading(editing.join_phrases(editing.set_accent(said, 0, 0), 0)) == "アメガシ'ズカニ フ'ル"
    )
    assert reading(editing.join_phrases(said, 1)) == "ア'メガ シ'ズカニフル"
    paused = editing.toggle_pause(editing.set_accent(said, 1, 3), 1)
    assert reading(editing.split_phrase(paused, 5)) == "ア'メガ シズ カ'ニ、 フ'ル"
    assert editing.toggle_devoicing(said, 3).morae[3].phonemes == ("sh", "I")


def test_phoneme_scales_multiply():
    twice = editing.scale_phoneme(editing.scale_phoneme(sentence(), 1, 1, 2), 1, 1, 1.5)
    assert twice.morae[1].phoneme_scales == (1.0, 3.0)


def test_retyping_keeps_the_edits_and_the_accent_of_the_morae_that_stay():
    said = louder(sentence(), 5)
    assert editing.retype_phrase(said, 1, phrase_reading(said.phrases[1])) == said
    retyped = editing.retype_phrase(said, 1, "おしずかーに")
    assert reading(retyped) == "ア'メガ オシ'ズカーニ フ'ル"
    assert edited_kana(retyped) == ["カ"]
    assert retyped.morae[7].phonemes == ("a",)


def test_correcting_one_word_keeps_the_work_on_the_others():
    said = editing.scale_phoneme(louder(louder(sentence(), 0), 4), 8, 1, 2)
    said = editing.toggle_pause(editing.set_accent(said, 1, 3), 1)
    said = replace(editing.retype_phrase(said, 2, "おち'る"), speed=1.2)
    changed = rewrite(said, "白い雪が静かに降る")
    assert reading(changed) == "シロ'イ ユキ'ガ シズカ'ニ、 オチ'ル"
    assert edited_kana(changed) == ["ズ"]
    assert (changed.morae[-1].phoneme_scales, changed.speed) == ((1.0, 2.0), 1.2)


def test_what_the_user_left_alone_follows_the_new_text():
    for old, new in [
        ("東京に行く", "東京大学に、行く？"),
        ("雨です", "雨ですね"),
        ("山", "海と山"),
    ]:
        assert rewrite(sentence(old), new) == sentence(new)


def test_a_new_dictionary_word_changes_only_that_word():
    said = louder(sentence(), 4)
    changed = rewrite(said, said.text, (make_word("雨", "あられ", 0),), before=())
    assert reading(changed) == "アラレガ シ'ズカニ フ'ル"
    assert edited_kana(changed) == ["ズ"]


def test_a_text_with_nothing_to_say_is_refused():
    with pytest.raises(SaezuriError, match="nothing to say"):
        rewrite(sentence(), "……")


_STEPS = [
    lambda s, n: editing.split_phrase(s, n % len(s.morae)),
    lambda s, n: editing.join_phrases(s, n % (len(s.phrases) - 1)) if s.phrases[1:] else s,
    lambda s, n: editing.toggle_pause(s, n % (len(s.phrases) - 1)) if s.phrases[1:] else s,
    lambda s, n: editing.set_accent(s, 0, n % (len(s.phrases[0].morae) + 1)),
    lambda s, n: editing.toggle_devoicing(s, n % len(s.morae)),
    lambda s, n: editing.retype_phrase(s, n % len(s.phrases), "らしずかさ"[: 1 + n % 5]),
    lambda s, n: louder(s, n % len(s.morae)),
]


@given(st.lists(st.tuples(st.sampled_from(_STEPS), st.integers(0, 50)), max_size=6))
def test_the_same_text_again_changes_nothing_that_was_done(steps):
    said = sentence()
    for step, number in steps:
        said = step(said, number)
    again = rewrite(said, said.text)
    assert (reading(again), edited_kana(again)) == (reading(said), edited_kana(said))
