"""Cuts a singer's gestures from aligned songs, for training and for adaptation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.constants import Bools, Floats, Ints
from engine.corpus.singing.phrases import SungUtterance
from engine.corpus.takes import AlignedTake
from engine.dsp.cepstrum import DB_PER_NEPER, power_db
from engine.hsmm.durations import phoneme_edges
from engine.train.singing.breaths import find_breaths
from engine.train.singing.vibrato import trace_vibrato
from engine.voices.singing.choosing import VIBRATO_CS
from engine.voices.singing.gestures import (
    COLOUR_SIZE,
    DEPTH,
    LEVEL,
    PITCH,
    RATE,
    Breath,
    Cuts,
    Gestures,
)
from engine.voices.singing.intonation import across_cores
from engine.voices.singing.tones import Tones, find_tones, smoothed

_MOST_JOINS, _MOST_HOLDS = 3200, 600
"""Every note searches them all. Long holds and short ones are counted apart."""
_WIDEST_SEMITONES = 5.0
_SLIP_SEMITONES = 1.8
"""In one frame. No voice moves so fast: it is the tracker's slip."""
_OFF_KEY_SEMITONES = 1.3
_LEAST_VOICED = 0.7
_SWELL_FRAMES = 30
_EDGE_FRAMES = 16
_WIDEST_DB = 20.0
_COLOUR_PRIOR = (200.0, 2.0)
"""Sums of squared dB and semitones: with less evidence, only the gain follows the level."""


@dataclass(frozen=True, eq=False)
class Cutting:
    """Contours with their cuts, of which there may be none."""

    contours: Floats
    joins: Cuts
    holds: Cuts


def learn_gestures(takes: Sequence[AlignedTake]) -> Gestures | None:
    """None if they hold no note that is clear enough."""
    phrases = [phrase for take in takes for phrase in take.sung]
    traced = [each for each in map(_traced, phrases) if each is not None]
    if not traced:
        return None
    cuttings, moments = zip(*traced, strict=True)
    products, squares = np.split(np.sum(moments, axis=0), [COLOUR_SIZE], axis=1)
    products[0, 0] += _COLOUR_PRIOR[0] / DB_PER_NEPER
    level, vibrato = np.clip(products / (squares + np.array(_COLOUR_PRIOR)[:, None]), -1, 1)
    return gathered(cuttings, level, vibrato, find_breaths(takes))


def gathered(
    cuttings: Sequence[Cutting],
    level_colour: Floats,
    vibrato_colour: Floats,
    breaths: tuple[Breath, ...],
) -> Gestures | None:
    """One library, without the frames that no cut uses."""
    contours = np.concatenate([each.contours for each in cuttings])
    offsets = np.cumsum([0, *(len(each.contours) for each in cuttings)])
    joins = _end_to_end([each.joins for each in cuttings], offsets)
    holds = _end_to_end([each.holds for each in cuttings], offsets)
    if not len(joins) or not len(holds):
        return None
    long = holds.contexts[:, 0] >= VIBRATO_CS
    kinds = (
        joins.where(_thinned(np.ones(len(joins), bool), _MOST_JOINS)),
        holds.where(np.append(_thinned(long, _MOST_HOLDS), _thinned(~long, _MOST_HOLDS))),
    )
    used = np.zeros(len(contours), bool)
    for first, end in np.vstack([each.marks[:, [0, -1]] for each in kinds]).tolist():
        used[first:end] = True
    moved = np.append(0, np.cumsum(used)).astype(np.int32)
    joins, holds = (Cuts(moved[each.marks], each.contexts.astype(np.int16)) for each in kinds)
    colours = level_colour.astype(np.float32), vibrato_colour.astype(np.float32)
    return Gestures(contours[used].astype(np.float16), joins, holds, *colours, breaths)


def _end_to_end(parts: Sequence[Cuts], offsets: Ints) -> Cuts:
    marks = [cuts.marks + offset for cuts, offset in zip(parts, offsets, strict=False)]
    return Cuts(np.concatenate(marks), np.concatenate([each.contexts for each in parts]))


def _thinned(among: Bools, most: int) -> Ints:
    """Rows from all through the corpus."""
    rows = np.flatnonzero(among)
    return rows[np.linspace(0, len(rows) - 1, min(len(rows), most)).round().astype(int)]


def _traced(phrase: SungUtterance) -> tuple[Cutting, Floats] | None:
    """With the sums from which the colours are regressed."""
    features = phrase.utterance.features
    tones = find_tones(phrase.line, phoneme_edges(phrase.utterance.durations))
    voiced = np.flatnonzero(features.voiced)
    if not len(tones) or not len(voiced):
        return None
    departure = np.interp(
        np.arange(tones.frames), voiced, (features.pitch_midi - tones.glide)[voiced]
    )
    centres = tones.centres(departure)
    contours, level_db = np.zeros((tones.frames, RATE + 1)), power_db(features.cepstrum)
    level_db -= np.median(tones.centres(level_db))
    contours[:, PITCH] = departure - across_cores(tones.cores, centres, tones.frames)
    moments = np.zeros((2, COLOUR_SIZE + 1))
    clear = _clear_tones(tones, features.voiced, centres)
    for at, (start, end) in enumerate(tones.holds.marks.tolist()):
        tone = contours[start:end]
        tone[:, LEVEL] = smoothed(
            np.clip(level_db[start:end], -_WIDEST_DB, _WIDEST_DB), _SWELL_FRAMES
        )
        if tones.lengths_cs[at] >= VIBRATO_CS and clear[at] and end - start > 3 * _EDGE_FRAMES:
            wave, tone[:, DEPTH], tone[:, RATE] = trace_vibrato(tone[:, PITCH])
            tone[:, PITCH] -= wave
            moments += _moments(features.cepstrum[start:end], tone[:, LEVEL], wave)
    faults = np.append(False, np.abs(np.diff(contours[:, PITCH])) > _SLIP_SEMITONES)
    faults |= np.abs(contours[:, PITCH]) > _WIDEST_SEMITONES
    for start, end in tones.holds.marks[~clear].tolist():
        faults[start:end] = True
    contours[:, PITCH] = np.clip(contours[:, PITCH], -_WIDEST_SEMITONES, _WIDEST_SEMITONES)
    counts = np.append(0, np.cumsum(faults))
    joins, holds = (
        cuts.where(counts[cuts.marks[:, 0]] == counts[cuts.marks[:, -1]])
        for cuts in (tones.joins, tones.holds)
    )
    return Cutting(contours, joins, holds), moments


def _clear_tones(tones: Tones, voiced: Bools, centres: Floats) -> Bools:
    shares = np.array([voiced[start:end].mean() for start, end in tones.holds.marks.tolist()])
    return (shares >= _LEAST_VOICED) & (np.abs(centres) <= _OFF_KEY_SEMITONES)


def _moments(cepstrum: Floats, level_db: Floats, wave: Floats) -> Floats:
    """For the level and the vibrato: their products with the cepstrum, and last with themselves."""
    inside = slice(_EDGE_FRAMES, -_EDGE_FRAMES)
    causes = np.array([level_db[inside], wave[inside]])
    causes -= causes.mean(axis=1, keepdims=True)
    colour = np.pad(cepstrum[inside], ((0, 0), (0, COLOUR_SIZE)))[:, :COLOUR_SIZE]
    return np.column_stack([causes @ colour, np.square(causes).sum(axis=1)])
