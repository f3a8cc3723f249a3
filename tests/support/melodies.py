"""Seeded tracks for testing the operations on notes."""

import random

from engine.japanese.text.reading import read_phrases
from engine.project.edits import CURVES, Edits, FormantMove
from engine.project.notes import Delivery, Note
from engine.project.sentences import Sentence


def melody(seed, count=40, *, overlapping=False):
    """Off the grid, with rests and touching notes. Each lyric is different."""
    rng, notes, tick = random.Random(seed), [], 0
    for index in range(count):
        tick += rng.choice((0, 0, 0, 17, 130, 900, 2500))
        note = Note(tick, rng.randrange(30, 900), rng.randrange(48, 72), f"あ{'ー' * index}")
        notes.append(note)
        tick += rng.choice((0, 5, 200, note.length_ticks)) if overlapping else note.length_ticks
    return tuple(notes)


def some_of(notes, seed):
    rng = random.Random(seed)
    return set(rng.sample(range(len(notes)), rng.randrange(1, len(notes) + 1)))


def tuned(start_tick, length_ticks, key, seed):
    rng = random.Random(seed)

    def curve():
        return tuple((position, round(rng.uniform(-1, 1), 2)) for position in (0, 0.3, 0.8, 1))

    edits = Edits(
        **{kind.field: (curve(),) for kind in CURVES},
        formant_moves=(FormantMove(0.25, 0.5, 700, 800),),
    )
    return Note(start_tick, length_ticks, key, edits=edits, delivery=Delivery(2), style="soft")


def applied(notes, changes, added=()):
    kept = filter(None, (changes.get(index, note) for index, note in enumerate(notes)))
    return tuple(sorted([*kept, *added], key=lambda note: note.start_tick))


def spoken(text):
    return Sentence(text, read_phrases(text))
