"""Drops the units that are unlike what the voice itself would say, before either method chooses.

Neither the joins nor the environment show that a unit was slurred, or cut in the wrong place.
"""

from collections.abc import Sequence

import numpy as np

from engine.constants import Floats, Ints
from engine.voices.units.inventory import OUTLINE_SIZE, PAUSE, Units
from engine.voices.units.selection import BEST_SCORE, Slot

_SHORTLIST_RATIO = 1.5
"""To the misfit of the slot's best unit."""
_USABLE_RATIO = 1.7
"""To the phrase's median of those. Being relative, it suits any pair of voice and recordings."""
_NEGLIGIBLE_MISFIT = 0.2
_SAME_WORDS_SCORE = BEST_SCORE - 0.3
"""A unit recorded among the same phonemes is trusted over the voice."""
_STEADY_FRAMES = 24
"""A phoneme this long has reached its target, so more length makes it no different."""


def _misfits(slot: Slot, inventory: Units, outlines: Floats, lengths: Ints) -> Floats:
    """(units,). Squared differences of envelope and of log length, averaged over the phonemes."""
    rows = inventory.spans[slot.units, :1] + np.arange(slot.last - slot.first + 1)
    own = slice(slot.first, slot.last + 1)
    recorded, wanted = (
        np.clip(frames, 1, _STEADY_FRAMES).astype(float)
        for frames in (inventory.edges[rows + 1] - inventory.edges[rows], lengths[own])
    )
    squares = ((inventory.outlines[rows] - outlines[own]) ** 2).sum(axis=2)
    squares += np.log(wanted / recorded) ** 2
    return squares[:, [inventory.phonemes[row] != PAUSE for row in rows[0]]].mean(axis=1)


def shortlist(
    slots: Sequence[Slot], inventory: Units, names: Sequence[str], cepstrum: Floats, edges: Ints
) -> list[Slot]:
    """`cepstrum` is the voice's, and `edges` its phonemes' frames. A slot may be dropped whole."""
    if not slots:
        return []
    middles = np.minimum((edges[:-1] + edges[1:]) // 2, len(cepstrum) - 1)
    outlines = cepstrum[middles, 1:OUTLINE_SIZE]
    # What the two speakers differ by throughout is no misfit.
    known = [
        at for at, name in enumerate(names) if name != PAUSE and name in inventory.mean_outlines
    ]
    outlines += np.mean([inventory.mean_outlines[names[at]] - outlines[at] for at in known], axis=0)
    misfits = [
        np.maximum(_misfits(slot, inventory, outlines, np.diff(edges)), _NEGLIGIBLE_MISFIT)
        for slot in slots
    ]
    usable = _USABLE_RATIO * np.median([each.min() for each in misfits])
    kept = (
        slot.only(
            (each <= min(_SHORTLIST_RATIO * each.min(), usable))
            | (slot.scores >= _SAME_WORDS_SCORE)
        )
        for slot, each in zip(slots, misfits, strict=True)
    )
    return [slot for slot in kept if len(slot.units)]
