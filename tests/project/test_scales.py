import random
from dataclasses import replace

import pytest

from engine.project.differences import changed_notes
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.project.scales import KeyFinder, along_scale, scale, tonic, tonic_name
from engine.project.tempo import KeySignature, TempoMap
from tests.support.melodies import melody

TWINKLE = (0, 0, 7, 7, 9, 9, 7, 7, 5, 5, 4, 4, 2, 2, 0, 0)
KOROBEINIKI = (7, 7, 2, 3, 5, 5, 3, 2, 0, 0, 0, 3, 7, 7, 5, 3, 2, 2, 2, 3, 5, 7, 3, 0, 0, 8, 10, 0)


def tune(steps, root, start=0):
    return tuple(Note(start + 480 * at, 480, root + step) for at, step in enumerate(steps))


def song(notes, *keys):
    return Project(
        tempo_map=TempoMap(keys=keys) if keys else TempoMap(), tracks=(SingingTrack(notes=notes),)
    )


@pytest.mark.parametrize(("steps", "mode"), [(TWINKLE, "major"), (KOROBEINIKI, "minor")])
def test_the_key_of_a_folk_tune_is_guessed_in_every_transposition(steps, mode):
    for root in range(60, 72):
        (key,) = KeyFinder().keys(song(tune(steps, root)))
        assert (tonic(key), key.mode) == (root % 12, mode)


def test_a_key_that_is_written_wins_and_each_section_has_its_own():
    notes = tune(TWINKLE, 62) + tune(TWINKLE, 63, 9600)
    keys = KeyFinder().keys(song(notes, KeySignature(0, 0, "minor"), KeySignature(9600, 0)))
    assert [(tonic_name(key), key.mode) for key in keys] == [("A", "minor"), ("E♭", "major")]
    assert KeyFinder().keys(song(notes, KeySignature(0, 4)))[0].fifths == 4


@pytest.mark.parametrize("seed", range(10))
def test_following_edits_gives_what_starting_afresh_does(seed):
    rng, notes, finder = random.Random(seed), melody(seed, 12), KeyFinder()
    for _ in range(30):
        at, old = rng.randrange(len(notes)), notes
        new = [replace(notes[at], key=rng.randrange(48, 72)) for _ in range(rng.randrange(1, 3))]
        notes = (*notes[:at], *new, *notes[at + 1 :])
        assert changed_notes(old, notes) == ([old[at]], new)
        assert finder.keys(song(notes)) == KeyFinder().keys(song(notes))


@pytest.mark.parametrize("fifths", range(-7, 8))
def test_thirds_and_sixths_are_major_or_minor_and_stay_in_the_scale(fifths):
    key = KeySignature(0, fifths)
    for midi in range(48, 72):
        for steps, sizes in ((2, (3, 4)), (-2, (-3, -4)), (5, (8, 9)), (-5, (-8, -9))):
            moved = along_scale(midi, steps, key)
            assert moved - midi in sizes and moved % 12 in scale(key)
            assert midi % 12 not in scale(key) or along_scale(moved, -steps, key) == midi
