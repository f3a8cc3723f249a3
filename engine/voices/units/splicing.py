"""Replaces a performance's spectrum with recorded units, at the voice's timing, pitch and level."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from engine.constants import Floats, Ints
from engine.dsp.cepstrum import DB_PER_NEPER, balancing_filter, power_db, summed_power
from engine.dsp.lsp import from_lsp, to_lsp
from engine.dsp.trajectories import CEPSTRUM_SIZE, Trajectories
from engine.project.project import Selection
from engine.voices.performance import Performance
from engine.voices.units.inventory import LSP_ORDER, PAUSE, VOICED_NUCLEI, Inventory
from engine.voices.units.inventory_file import read_units
from engine.voices.units.layout import Layout, lay_out, with_marks

_INTO_PAUSE_FRAMES = 4
"""Further into a pause the recording has only its room to offer."""
_COLOUR_PRIOR_VOWELS = 4
_COLOUR_SIZE = 16
_GAIN, _BANDS = LSP_ORDER, slice(LSP_ORDER + 1, None)


def _rows(inventory: Inventory, frames: Ints | Sequence[int]) -> Floats:
    """(frames, lines + gain + bands)"""
    columns = (inventory.lsp, inventory.gain_db, inventory.aperiodicity_db)
    return np.column_stack([column[frames] for column in columns]).astype(float)


def _stretched(inventory: Inventory, source: Floats) -> Floats:
    at = np.maximum(source, 0.0)
    low, high = (_rows(inventory, side(at).astype(int)) for side in (np.floor, np.ceil))
    return low + (high - low) * (at % 1.0)[:, None]


def _coloured(voice: Trajectories, layout: Layout, inventory: Inventory) -> Trajectories:
    """The voice with the recordings' mean spectrum, so that what it fills in stands out less."""
    pairs = [
        (min(layout.middle(phoneme), len(voice) - 1), frame)
        for phoneme, sides in layout.joins.items()
        for frame in sides
        if frame is not None and layout.names[phoneme] in VOICED_NUCLEI
    ]
    own, recorded = np.array(pairs, int).reshape(-1, 2).T
    cepstrum = voice.cepstrum.copy()
    if pairs:
        vowels = (from_lsp(inventory.lsp[recorded], cepstrum.shape[1]), cepstrum[own])
        wanted, present = (summed_power(_at_level(each, np.zeros(len(each)))) for each in vowels)
        cepstrum[:, :_COLOUR_SIZE] += _tint(wanted, present, layout)
    return replace(voice, cepstrum=_at_level(cepstrum, power_db(voice.cepstrum)))


def _tint(wanted: Floats, present: Floats, layout: Layout) -> Floats:
    """From one summed power spectrum towards another: the further, the more vowels vouch for it."""
    share = len(layout.joins) / (len(layout.joins) + _COLOUR_PRIOR_VOWELS)
    return share * balancing_filter(wanted, present, _COLOUR_SIZE)


def _at_level(cepstrum: Floats, level_db: Floats) -> Floats:
    cepstrum[:, 0] += (level_db - power_db(cepstrum)) / DB_PER_NEPER
    return cepstrum


def _smooth_joins(rows: Floats, layout: Layout, inventory: Inventory, voice: Trajectories) -> None:
    """Two units meet half way, and a unit goes all the way to the HMM, over the whole vowel."""
    old_gaps = np.diff(rows[:, :LSP_ORDER], prepend=0.0, append=np.pi)
    for phoneme, sides in layout.joins.items():
        start, end = layout.edges[phoneme : phoneme + 2]
        if layout.names[phoneme] == PAUSE or start == end:
            continue
        middle, recorded = layout.middle(phoneme), [side for side in sides if side is not None]
        meeting = _rows(inventory, recorded).mean(axis=0)
        if len(recorded) == 1:
            meeting[:LSP_ORDER] = to_lsp(voice.cepstrum[middle, None], LSP_ORDER)[0]
            meeting[_BANDS] = voice.aperiodicity_db[middle]
        halves = (np.arange(start, middle), np.arange(end - 1, middle - 1, -1))
        for side, frames in zip(sides, halves, strict=True):
            if side is not None:
                ramp = np.linspace(0.0, 1.0, len(frames) + 1)[1:, None]
                rows[frames] += ramp * (meeting - _rows(inventory, [side]))
    # Lines pushed together would ring, and lines that crossed would be unstable.
    gaps = np.maximum(np.diff(rows[:, :LSP_ORDER], prepend=0.0, append=np.pi), 0.5 * old_gaps)
    rows[:, :LSP_ORDER] = np.pi * (np.cumsum(gaps, axis=1) / gaps.sum(axis=1)[:, None])[:, :-1]


def _levels_db(gain_db: Floats, layout: Layout, voice: Trajectories) -> Floats:
    """Vowels take the voice's level at their cores; consonants keep theirs against the vowels."""
    cores = np.zeros(len(voice), bool)
    for phoneme in layout.joins:
        start, end = layout.edges[phoneme : phoneme + 2]
        margin = min((end - start) // 3, 12)
        cores[start + margin : end - margin] = layout.names[phoneme] in VOICED_NUCLEI
    level_db, frames = power_db(voice.cepstrum), np.flatnonzero(cores & (layout.source >= 0))
    if not len(frames):
        return level_db
    return gain_db + np.interp(np.arange(len(voice)), frames, (level_db - gain_db)[frames])


def _recorded_share(layout: Layout) -> Floats:
    """(frames,). 1 in units and 0 in the HMM's stretches, fading out into each pause."""
    sounding = np.flatnonzero(~layout.frames_of(frozenset([PAUSE])))
    share = np.zeros(len(layout.source))
    for step in range(_INTO_PAUSE_FRAMES, -1, -1):
        near = np.clip(np.concatenate([sounding - step, sounding + step]), 0, len(share) - 1)
        share[near] = 1.0 - step / (_INTO_PAUSE_FRAMES + 1)
    return share * (layout.source >= 0)


def with_units(performance: Performance, inventory: Inventory, selection: Selection) -> Performance:
    """Where the inventory has no unit, the voice's own frames stay."""
    voice = performance.trajectories
    # A voice with fewer coefficients must not cost the recordings their detail.
    missing = max(CEPSTRUM_SIZE - voice.cepstrum.shape[1], 0)
    voice = replace(voice, cepstrum=np.pad(voice.cepstrum, ((0, 0), (0, missing))))
    layout = lay_out(replace(performance, trajectories=voice), inventory, selection)
    if not layout.joins:
        return performance
    voice = _coloured(voice, layout, inventory)
    rows = _stretched(inventory, layout.source)
    _smooth_joins(rows, layout, inventory, voice)
    cepstrum = from_lsp(rows[:, :LSP_ORDER], voice.cepstrum.shape[1])
    cepstrum = _at_level(cepstrum, _levels_db(rows[:, _GAIN], layout, voice))
    share = _recorded_share(layout)[:, None]
    cepstrum = voice.cepstrum + share * (cepstrum - voice.cepstrum)
    # Stretching and joining average spectra, which dulls them.
    cepstrum[:, :_COLOUR_SIZE] += _tint(
        summed_power(voice.cepstrum), summed_power(cepstrum), layout
    )
    voiced = inventory.voiced[layout.source.round().astype(int)]
    voiced |= voice.voiced & layout.frames_of(VOICED_NUCLEI)
    trajectories = replace(
        voice,
        cepstrum=cepstrum,
        aperiodicity_db=np.minimum(
            voice.aperiodicity_db + share * (rows[:, _BANDS] - voice.aperiodicity_db), 0.0
        ),
        voiced=np.where(share[:, 0] > 0.5, voiced, voice.voiced),
    )
    return with_marks(performance, trajectories, layout, share)


def apply_units(
    performance: Performance, inventory_path: Path, selection: Selection
) -> Performance:
    return with_units(performance, read_units(inventory_path), selection)
