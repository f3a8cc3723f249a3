import random
from itertools import pairwise

import pytest

from engine.japanese.sung_notes import note_problems, sung_spans
from engine.project.arranging import (
    Resize,
    duplicated,
    legato,
    quantised,
    room_for,
    without_overlaps,
)
from engine.project.notes import SHORTEST_TICKS, Note
from tests.support.melodies import applied, melody, some_of

seeded = pytest.mark.parametrize("seed", range(25))


def spans(notes):
    return [(note.start_tick, note.end_tick) for note in notes]


def grid(step):
    return lambda tick: round(tick / step) * step


def assert_singable(new, old):
    assert not note_problems(new)
    assert [note.lyric for note in new] == [note.lyric for note in old]
    assert min(note.length_ticks for note in new) >= SHORTEST_TICKS
    assert new[0].start_tick >= 0


@seeded
def test_quantising_loses_no_note_and_keeps_touching_notes_together(seed):
    notes, step = melody(seed), random.Random(seed).choice((60, 160, 240, 480))
    changes = quantised(notes, chosen := some_of(notes, seed), grid(step))
    new = applied(notes, changes)
    assert_singable(new, notes)
    assert changes.keys() <= chosen
    for index, note in changes.items():
        assert note.start_tick in (notes[index].start_tick, grid(step)(notes[index].start_tick))
        if index + 1 < len(notes) and notes[index].end_tick == notes[index + 1].start_tick:
            assert note.end_tick == new[index + 1].start_tick


@seeded
def test_quantising_recovers_a_loosely_played_rhythm(seed):
    rng = random.Random(seed)
    lines = sorted(rng.sample(range(240, 20_000, 240), 30))
    played = [line + rng.randrange(-70, 70) for line in lines]
    notes = [Note(a, b - a + rng.randrange(-40, 40), 60) for a, b in pairwise(played)]
    new = applied(notes, quantised(notes, range(len(notes)), grid(240)))
    assert spans(new) == list(pairwise(lines))


@seeded
def test_legato_closes_every_rest_but_the_long_ones(seed):
    notes = melody(seed)
    new = applied(notes, legato(notes, range(len(notes))))
    assert_singable(new, notes)
    assert {b.start_tick - a.end_tick for a, b in pairwise(new)} <= {0, 2500}
    assert [note.start_tick for note in new] == [note.start_tick for note in notes]


@seeded
def test_fixing_overlaps_writes_down_what_is_sung(seed):
    notes = melody(seed, overlapping=True)
    assert note_problems(notes)
    new = applied(notes, without_overlaps(notes, range(len(notes))))
    sung = [(notes[index].start_tick, end) for index, end in sung_spans(notes)]
    assert spans(new) == [(start, end) for start, end in sung if end - start >= SHORTEST_TICKS]
    assert not note_problems(new)


@seeded
def test_a_duplicate_follows_the_selection_and_overlaps_nothing(seed):
    notes, first = melody(seed), random.Random(seed).randrange(30)
    chosen = {first, first + 1, first + 3}
    pushed, copies = duplicated(notes, chosen, 240)
    assert not note_problems(applied(notes, pushed, copies))
    assert 0 <= copies[0].start_tick - notes[first + 3].end_tick < 240
    assert all(index > first + 3 for index in pushed)
    assert len({note.start_tick - notes[index].start_tick for index, note in pushed.items()}) <= 1


def test_a_rest_takes_up_the_room_that_a_duplicate_needs():
    notes = [Note(tick, 480, 60) for tick in (0, 480, 960, 1920)]
    assert duplicated(notes, {0}, 240)[0].keys() == {1, 2}


@seeded
@pytest.mark.parametrize("at_end", [True, False])
def test_resizing_leaves_no_overlap_and_no_sliver(seed, at_end):
    notes, rng = melody(seed), random.Random(seed)
    for ticks in (-5000, -200, -7, 7, 200, 5000):
        joined = rng.random() < 0.5
        chosen = {rng.randrange(len(notes))} if joined else some_of(notes, seed)
        resize = Resize(notes, chosen, at_end, ticks, joined=joined)
        new = applied(notes, resize.changes())
        assert_singable(new, notes)
        assert spans(new) == [resize.span(index) for index in range(len(notes))]


@seeded
def test_a_new_note_trims_its_neighbours(seed):
    notes = tuple(note for note in melody(seed) if note.length_ticks > 100)
    host = random.Random(seed).choice(notes)
    trimmed, new = room_for(notes, Note(host.start_tick + 50, 9000, 60), SHORTEST_TICKS)
    result = applied(notes, trimmed, [new])
    assert not note_problems(result)
    assert min(note.length_ticks for note in result) >= SHORTEST_TICKS
