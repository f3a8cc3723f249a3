from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from engine.constants import FRAME_S
from engine.project.edits import CURVES, NO_EDITS, PITCH_DRAWN, PITCH_SHIFT
from engine.render.curves import evaluate_curves
from engine.storage.project_file import read_project
from engine.voices.performance import Anchor
from gui.timeline import strokes
from gui.timeline.curve_gestures import draw_over
from gui.timeline.pitch_gestures import Smooth
from gui.timeline.surface import ShownPhrase

every_curve = pytest.mark.parametrize("kind", CURVES, ids=lambda kind: kind.field)
KEY = 60


def phrase_of(lengths_s, rests_s, edits=None):
    """Of a voice that stays on its key, so that whatever departs from it is the user's."""
    ends_s = np.cumsum(np.add(lengths_s, rests_s))
    anchors = tuple(Anchor(e - n, e, KEY) for e, n in zip(ends_s, lengths_s, strict=True))
    times_s = np.arange(-0.2, ends_s[-1] + 0.2, FRAME_S)
    own = SimpleNamespace(pitch_midi=np.full(len(times_s), float(KEY)))
    performance = SimpleNamespace(anchors=anchors, times_s=times_s, phonemes=(), trajectories=own)
    rendered = SimpleNamespace(performance=performance, start_s=times_s[0], end_s=times_s[-1])
    return ShownPhrase(0, 0, rendered, edits or (NO_EDITS,) * len(anchors), False)


def draw(phrase, kind, times_s, values):
    values = np.add(values, 100 * KEY * kind.from_key)
    return draw_over(phrase, kind.field, np.column_stack([times_s, values]))


def heard(phrase, kind, start_s, end_s):
    values = 100 * (phrase.pitch - KEY) if kind.is_pitch else phrase.values(kind.field)
    return values[(start_s <= phrase.times_s) & (phrase.times_s <= end_s)]


@every_curve
@pytest.mark.parametrize("seed", range(12))
def test_a_continuous_line_stays_so_at_any_tempo_and_lengths(kind, seed):
    random = np.random.default_rng(seed)

    def timing(scale):
        rests_s = random.uniform(0.02, 0.25, 5) * (random.random(5) < 0.3)
        return scale * random.uniform(0.08, 1.2, 5), rests_s

    def inner_span(phrase):
        return phrase.anchors[0].time_s(0.5), phrase.anchors[-1].time_s(0.5)

    phrase = phrase_of(*timing(1))
    line_s = np.linspace(phrase.anchors[0].start_s, phrase.anchors[-1].end_s, 7)
    dragged = kind is PITCH_DRAWN and seed % 2
    phrase = draw(phrase, PITCH_SHIFT if dragged else kind, line_s, random.uniform(280, 320, 7))
    for _ in range(4):
        span_s = np.sort(random.uniform(*inner_span(phrase), 2))
        if kind is PITCH_DRAWN and random.random() < 0.5:
            phrase = Smooth.edit(None, phrase, *span_s)
        else:
            phrase = draw(phrase, kind, span_s, random.uniform(280, 320, 2))
    for scale in (0.3, 1, 2, 8):
        changed = phrase_of(*timing(scale), phrase.edits)
        values = heard(changed, kind, *inner_span(changed))
        assert np.abs(values - 300).max() < 60


@every_curve
@pytest.mark.parametrize("how", ["erased", "drawn apart"])
@pytest.mark.parametrize("gap_s", [0.09, 0.3])
def test_a_gap_that_was_left_stays_a_gap(kind, how, gap_s):
    phrase = phrase_of([4], [0])
    if how == "erased":
        phrase = strokes.erase(draw(phrase, kind, (1, 3), (300, 300)), kind.field, 2, 2 + gap_s)
    else:
        phrase = draw(draw(phrase, kind, (1, 2), (300, 300)), kind, (2 + gap_s, 3), (300, 300))
    phrase = draw(draw(phrase, kind, (1.3, 1.5), (310, 310)), kind, (2.6, 2.8), (310, 310))
    for scale in (1, 3):
        changed = phrase_of([4 * scale], [0], phrase.edits)
        assert heard(changed, kind, 2 * scale, (2 + gap_s) * scale).min() == 0


@pytest.mark.parametrize("length_s", [0.7, 1.43, 2.4, 6, 20])
def test_a_version_1_project_loses_its_dips_and_keeps_its_gap(length_s):
    """Its notes: a smoothed hill, a line with a redrawn end, an erased gap, a smoothed drag."""
    notes = read_project(Path(__file__).with_name("version-1-slowed.saezuri")).tracks[0].notes

    def middle(note):
        phrase = phrase_of([length_s], [0], (note.edits,))
        return heard(phrase, PITCH_DRAWN, 0.3 * length_s, 0.7 * length_s)

    hill, redrawn, erased, dragged = map(middle, notes[2:])
    assert hill.min() > 280 and redrawn.min() > 280
    assert erased.min() == 0
    assert dragged[len(dragged) // 8 : -len(dragged) // 8].min() > 250


def test_editing_beside_an_inferred_join_keeps_it():
    pieces = ((0, 300), (0.4, 300)), ((0.45, 300), (1, 300))
    phrase = phrase_of([2], [0], (replace(NO_EDITS, pitch_drawn=pieces),))
    phrase = draw(phrase, PITCH_DRAWN, (0.88, 1.2), (300, 300))
    assert heard(phrase, PITCH_DRAWN, 0.1, 1.9) == pytest.approx(300)


def test_a_margin_that_is_not_stretched_is_still_a_cross_fade():
    anchor, times_s = Anchor(0, 1, KEY), np.arange(200) * FRAME_S
    pieces = ((0, 0), (0.4, 0)), ((0.44, 8), (1, 8))
    values = evaluate_curves([pieces], [anchor], times_s)
    assert values[80:89] == pytest.approx(4 - 4 * np.cos(np.pi * np.arange(9) / 8))
