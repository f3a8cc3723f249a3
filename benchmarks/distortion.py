"""How far a voice's trajectories, made from the scores alone, lie from the singer's."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.constants import FRAME_S, Floats, Ints
from engine.corpus.recording import Recording
from engine.dsp.cepstrum import distortion_db
from engine.dsp.trajectories import Trajectories
from engine.japanese.syllables import PHRASE_REST_S, Syllable
from engine.project.edits import NO_EDITS
from engine.render.editing import apply_edits
from engine.voices.singing.melody import Melody
from engine.voices.singing.model import SingingModel
from engine.voices.singing.singer import perform_melody

_MATCHED_COEFFICIENTS = slice(1, 25)


@dataclass(frozen=True)
class Errors:
    distortion_db: float
    f0_rms_cents: float
    f0_median_cents: float
    voicing_percent: float


def warp_path(recorded: Floats, sung: Floats) -> Ints:
    """For each recorded frame, a sung one: dynamic time warping at up to twice the speed."""
    squares = (recorded**2).sum(axis=1)[:, None] + (sung**2).sum(axis=1) - 2 * recorded @ sung.T
    costs = np.sqrt(np.maximum(squares, 0))
    totals, steps = np.where(np.arange(len(sung)) == 0, costs[0], np.inf), []
    for row in costs[1:]:
        padded = np.append([np.inf, np.inf], totals)
        options = np.array([padded[2:], padded[1:-1], padded[:-2]])
        steps.append(options.argmin(axis=0).astype(np.int8))
        totals = options.min(axis=0) + row
    path = [len(sung) - 1]
    for step in reversed(steps):
        path.append(path[-1] - int(step[path[-1]]))
    return np.array(path[::-1])


def _pick(parts: Sequence[Trajectories], frames: Ints) -> Trajectories:
    names = ("cepstrum", "aperiodicity_db", "pitch_midi", "voiced")
    return Trajectories(*(np.concatenate([getattr(p, n) for p in parts])[frames] for n in names))


def _sing(syllables: Sequence[Syllable], model: SingingModel, expression: float) -> Trajectories:
    """The song's frames outside pauses, with vibrato, and with no tuning of the notes."""
    rests = [b.start_s - a.end_s >= PHRASE_REST_S for a, b in pairwise(syllables)]
    parts, sounding = [], []
    for first, last in pairwise([0, *(np.flatnonzero(rests) + 1), len(syllables)]):
        melody = Melody(tuple(syllables[first:last]), expression=expression, in_tune=False)
        performance = perform_melody(melody, model)
        parts.append(
            apply_edits(performance, [NO_EDITS] * (last - first), [None] * (last - first))[0]
        )
        for each in performance.phonemes:
            sounding += [each.anchor >= 0] * round((each.end_s - each.start_s) / FRAME_S)
    return _pick(parts, np.flatnonzero(sounding))


def measure_errors(
    songs: Sequence[Recording], model: SingingModel, expression: float = 1.0
) -> Errors:
    """Over the recordings' frames outside pauses, each matched to a sung one by its spectrum."""
    distortions, cents, wrong = [], [], []
    for song in songs:
        spans = [range(round(x.start_s / FRAME_S), round(x.end_s / FRAME_S)) for x in song.labels]
        recorded = _pick([song.features], np.array([frame for span in spans for frame in span]))
        sung = _sing(song.syllables, model, expression)
        matched = (each.cepstrum[:, _MATCHED_COEFFICIENTS] for each in (recorded, sung))
        sung = _pick([sung], warp_path(*matched))
        distortions.append(distortion_db(recorded.cepstrum, sung.cepstrum))
        cents.append(100 * (sung.pitch_midi - recorded.pitch_midi)[sung.voiced & recorded.voiced])
        wrong.append(sung.voiced != recorded.voiced)
    error_cents = np.abs(np.concatenate(cents))
    return Errors(
        float(np.concatenate(distortions).mean()),
        float(np.sqrt(np.mean(error_cents**2))),
        float(np.median(error_cents)),
        100 * float(np.concatenate(wrong).mean()),
    )
