import random
from dataclasses import replace

import numpy as np
import pytest

from engine.project.edits import CURVES
from engine.project.notes import Delivery, Note, Vibrato
from engine.project.segments import Outline, Shape
from engine.project.splicing import merged, part_of, with_tuning
from engine.render.curves import evaluate_curves
from engine.voices.performance import Anchor
from tests.support.melodies import tuned

seeded = pytest.mark.parametrize("seed", range(10))


def heard(notes, kind):
    """As the renderer reads the curve, at a millisecond a tick, away from the notes' ends."""
    anchors = [Anchor(n.start_tick / 1000, n.end_tick / 1000, n.key) for n in notes]
    times_s = np.arange(0, 3, 0.005)
    own = np.full(len(times_s), 60.0) if kind.from_key else None
    values = evaluate_curves([kind.pieces(n.edits) for n in notes], anchors, times_s, own)
    return values[np.abs(times_s - np.round(times_s * 2) / 2) > 0.04]


@seeded
def test_merging_keeps_every_curve_at_its_time_and_pitch(seed):
    notes = [
        tuned(0, 500, 60, seed),
        tuned(500, 1000, 67, seed + 50),
        tuned(2000, 500, 55, seed + 99),
    ]
    whole = merged(notes)
    for kind in CURVES:
        assert heard([whole], kind) == pytest.approx(heard(notes, kind), abs=1e-3)
    assert [(m.start, m.end) for m in whole.edits.formant_moves] == [
        (0.05, 0.1),
        (0.3, 0.4),
        (0.85, 0.9),
    ]
    assert (whole.end_tick, whole.delivery, whole.style) == (2500, notes[0].delivery, "soft")


@seeded
def test_merging_undoes_a_cut(seed):
    note, tick = tuned(0, 2500, 60, seed), random.Random(seed).randrange(100, 2400)
    parts = [part_of(note, 0, tick), part_of(note, tick, 2500)]
    assert all((part.delivery, part.style) == (note.delivery, "soft") for part in parts)
    assert replace(merged(parts), edits=note.edits) == note
    for kind in CURVES:
        assert heard([merged(parts)], kind) == pytest.approx(heard([note], kind), abs=5e-3)


def test_tuning_leaves_behind_what_suits_only_its_lyric():
    model = replace(tuned(0, 480, 60, 0), vibrato=Vibrato(50, 6, 0.2), phoneme_shifts_ms=(9,))
    same, other = (with_tuning(Note(960, 240, 50, lyric), model) for lyric in (model.lyric, "き"))
    assert same == replace(model, start_tick=960, length_ticks=240, key=50, style=None)
    assert other.edits == replace(model.edits, formant_moves=())
    assert (other.lyric, other.vibrato, other.phoneme_shifts_ms) == ("き", model.vibrato, ())


@seeded
def test_points_and_shapes_are_read_back_from_a_stored_line(seed):
    rng = np.random.default_rng(seed)
    rises = rng.choice([-1, 1], 20) * rng.uniform(3, 700, 20)
    points = np.column_stack([rng.uniform(0.02, 1, 20).cumsum(), 6000 + rises.cumsum()])
    shapes = tuple(rng.choice(list(Shape), 19))
    line = Outline(points, shapes).line().round(3)
    line[:, 0] **= 1.3  # as when its notes are stretched unevenly
    read = Outline.of(line)
    assert read.shapes == shapes
    assert read.points[:, 1] == pytest.approx(points[:, 1], abs=1e-3)


@seeded
def test_a_freehand_line_is_read_as_it_is(seed):
    values = 6000 + np.random.default_rng(seed).uniform(2, 9, 300).cumsum()
    line = np.column_stack([np.arange(300) / 100, values])
    assert np.array_equal(Outline.of(line).line(), line)


def test_a_merged_note_opens_as_the_first_did_and_closes_as_the_last():
    first = Note(0, 480, 60, delivery=Delivery(scoop=2, fall=0))
    whole = merged([first, Note(480, 480, 62, delivery=Delivery(fall=3), breath_after=True)])
    assert (whole.delivery, whole.breath_after) == (Delivery(scoop=2, fall=3), True)
