"""Drawn and shifted pitch as MIDI pitch bend."""

import math
from collections.abc import Iterator, Sequence

import mido
import numpy as np

from engine.project.edits import FADE_S, PITCH_DRAWN
from engine.project.notes import Note
from engine.project.tempo import TempoMap
from engine.scores.midi.drawn_bends import DRAWN_CONTROL, key_line
from engine.scores.written_curves import (
    Span,
    contour,
    later,
    merged,
    pitch_contour,
)

_STEP_CENTS = 4
_RELEASE_S = 1.0
_USUAL_RANGE, _WIDEST_RANGE = 2, 96


def _with_fades(spans: list[Span], tempo_map: TempoMap) -> list[Span]:
    return merged(
        (
            max(math.floor(later(start, -FADE_S, tempo_map)), 0),
            max(math.ceil(later(end, FADE_S, tempo_map)), 0),
        )
        for start, end in spans
    )


def _steps_cents(notes: Sequence[Note], tempo_map: TempoMap) -> dict[int, float]:
    keys = key_line(notes)
    pitch = pitch_contour(notes, tempo_map, keys, shifted=True)
    sung, plain = np.array(pitch.line).T, np.array(keys).T
    steps: dict[int, float] = {}
    last = later(notes[-1].end_tick, _RELEASE_S, tempo_map)
    for start, end in _with_fades(pitch.spans, tempo_map):
        ticks = np.arange(int(start), int(min(end, last)) + 1)
        cents = 100 * (np.interp(ticks, sung[0], sung[1]) - np.interp(ticks, plain[0], plain[1]))
        cents = _STEP_CENTS * np.round(cents / _STEP_CENTS)
        changes = np.flatnonzero(np.diff(cents, prepend=np.nan))
        steps.update(zip(ticks[changes].tolist(), cents[changes].tolist(), strict=True))
    return steps


def bend_events(
    notes: Sequence[Note], tempo_map: TempoMap, channel: int
) -> Iterator[tuple[int, mido.Message]]:
    """Nothing if no pitch is edited. The range is the least that holds the widest bend."""

    def control(number: int, value: int) -> mido.Message:
        return mido.Message("control_change", channel=channel, control=number, value=value)

    if not (steps := _steps_cents(notes, tempo_map)):
        return
    widest = max(map(abs, steps.values()))
    semitones = min(max(math.ceil(widest / 100), _USUAL_RANGE), _WIDEST_RANGE)
    for number, value in ((101, 0), (100, 0), (6, semitones), (38, 0), (101, 127), (100, 127)):
        yield 0, control(number, value)
    for start, end in _with_fades(contour(notes, PITCH_DRAWN, tempo_map).spans, tempo_map):
        yield int(start), control(DRAWN_CONTROL, 127)
        yield int(end), control(DRAWN_CONTROL, 0)
    for tick, cents in ({0: 0.0} | steps).items():
        bend = min(max(round(8192 * cents / (100 * semitones)), -8192), 8191)
        yield tick, mido.Message("pitchwheel", channel=channel, pitch=bend)
