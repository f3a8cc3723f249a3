"""Telling a song from a reading, with no score to go by."""

import pytest

from engine.adapt.hearing import is_sung
from engine.japanese.syllables import Syllable
from engine.voices.library import load_voice
from engine.voices.singing.melody import Melody
from engine.voices.singing.singer import perform_melody

KEYS = (55, 57, 59, 57, 54, 55, 59)


def sung(count, note_s):
    syllables = tuple(
        Syllable(n * note_s, (n + 1) * note_s, KEYS[n % 7], ("rnmgk"[n % 5], "aaioueeo"[n % 8]))
        for n in range(count)
    )
    return perform_melody(Melody(syllables), load_voice("pjs").singing).trajectories


@pytest.mark.parametrize(("count", "expected"), [(10, False), (40, True)])
def test_quick_notes_count_as_a_song_once_there_are_enough_to_be_sure(count, expected):
    assert is_sung(sung(count, 0.255)) == expected


@pytest.mark.parametrize(("count", "expected"), [(3, False), (6, True)])
def test_one_slow_word_is_no_song(count, expected):
    assert is_sung(sung(count, 0.5)) == expected
