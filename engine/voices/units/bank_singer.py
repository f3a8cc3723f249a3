"""Sings with a bank's samples, at the timing, pitch and level that the adapted model gives."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import uniform_filter1d

from engine.constants import Floats
from engine.dsp.cepstrum import DB_PER_NEPER, power_db
from engine.dsp.trajectories import CEPSTRUM_SIZE, Trajectories
from engine.voices.performance import Performance
from engine.voices.singing.loudness import VOWEL_LEVEL_DB
from engine.voices.singing.melody import Melody
from engine.voices.singing.singer import HsmmSinger
from engine.voices.units.bank import Bank
from engine.voices.units.holding import held_movement
from engine.voices.units.inventory import PAUSE, VOICED_NUCLEI
from engine.voices.units.layout import Layout, lay_out, with_marks
from engine.voices.units.registers import register_colour
from engine.voices.units.samples import SETTLED_FRAMES, Samples

_FADE_FRAMES = 3
_ATTACK_FRAMES, _RELEASE_FRAMES = 4, 24
_EDGE_FRAMES = 12
"""At each end of a vowel, where it keeps its recorded rise and fall."""


@dataclass(frozen=True)
class BankSinger:
    singer: HsmmSinger
    bank: Bank

    def sing(self, melody: Melody) -> Performance:
        return with_samples(self.singer.sing(melody), self.bank.samples, 1 - self.bank.clarity)


def _shapes(cepstrum: Floats, aperiodicity_db: Floats) -> Floats:
    """(frames, 55), as the samples' frames, but with the power in dB in place of c0."""
    return np.column_stack([power_db(cepstrum), cepstrum[:, 1:], aperiodicity_db])


def _read(samples: Samples, source: Floats) -> Floats:
    at = np.maximum(source, 0.0)
    low, high = (samples.frames[side(at).astype(int)].astype(float) for side in (np.floor, np.ceil))
    rows = low + (high - low) * (at % 1.0)[:, None]
    return _shapes(rows[:, :CEPSTRUM_SIZE], rows[:, CEPSTRUM_SIZE:])


def _share(layout: Layout) -> Floats:
    """(frames,). 1 in samples and 0 in the model's stretches. Endings reach into a pause."""
    share = (layout.source >= 0).astype(float)
    for at, name in enumerate(layout.names):
        if name == PAUSE:
            start, end = layout.edges[at : at + 2]
            steps = np.arange(1, end - start + 1)
            releases = at > 0 and layout.names[at - 1] != PAUSE
            fades = releases * (1 - steps / _RELEASE_FRAMES), 1 - steps[::-1] / _ATTACK_FRAMES
            share[start:end] *= np.clip(2 * np.maximum(*fades), 0, 1)
    # Within a vowel the join is made by bending, and elsewhere by a short fade.
    in_vowel = layout.frames_of(VOICED_NUCLEI)
    near = uniform_filter1d(((share > 0) | in_vowel).astype(float), 2 * _FADE_FRAMES + 1)
    return share * np.where(in_vowel, 1, np.clip(2 * near - 1, 0, 1))


def _meeting(layout: Layout, samples: Samples, at: int) -> Floats:
    """What a vowel settles on. The more of it a sample holds, the more say that sample has."""
    sides = [each for each in layout.joins.get(at, ()) if each is not None] or [layout.vowels[at]]
    lengths = np.diff(samples.edges)[np.searchsorted(samples.edges, sides, "right") - 1]
    weights = np.minimum(lengths, SETTLED_FRAMES) ** 2
    return np.average(_read(samples, np.array(sides, float)), axis=0, weights=weights)


def _join_vowel(rows: Floats, own: Floats, layout: Layout, samples: Samples, at: int) -> None:
    """Each half bends to the meeting as it runs out of recording, or leaves the model's edge."""
    (start, end), middle = layout.edges[at : at + 2], layout.middle(at)
    meeting = _meeting(layout, samples, at)
    meeting[0] = own[middle, 0]
    for frames in filter(len, (np.arange(start, middle), np.arange(end - 1, middle - 1, -1))):
        travelled = np.abs(layout.source[frames] - layout.source[frames[0]])
        if not travelled[-1]:
            travelled = np.minimum(np.arange(1, len(frames) + 1), SETTLED_FRAMES)
        inner = own[middle] if layout.source[frames[-1]] < 0 else rows[frames[-1]]
        rows[frames] += (travelled / travelled[-1])[:, None] * (meeting - inner)
    depth = np.minimum(np.arange(end - start), np.arange(end - start)[::-1])
    core = np.minimum(depth / max(min(_EDGE_FRAMES, (end - start) // 3), 1), 1)
    rows[start:end, 0] += core * (own[start:end, 0] - rows[start:end, 0])
    if end - start > 2 * SETTLED_FRAMES:
        held = np.clip(depth / SETTLED_FRAMES * 2 - 1, 0, 1)[:, None]
        rows[start:end] += held * held_movement(samples, layout.names[at], int(end - start))


def _gains_db(own: Floats, layout: Layout) -> Floats:
    """(frames,), for the samples: a consonant keeps its level against the vowels beside it."""
    middles = [layout.middle(at) for at, name in enumerate(layout.names) if name in VOICED_NUCLEI]
    if not middles:
        return np.zeros(len(own))
    gains_db = own[:, 0].take(middles, mode="clip") - VOWEL_LEVEL_DB
    return np.interp(np.arange(len(own)), middles, gains_db)


def _breathe(rows: Floats, performance: Performance, layout: Layout, samples: Samples) -> Floats:
    """Each breath becomes the recorded one nearest in length, as loud as the singer wants it.

    Gives (frames,): 1 within them.
    """
    drawn = np.zeros(len(rows))
    recorded = samples.spans[samples.units_by_name.get(("br",), []), 0]
    starts, ends = samples.edges[recorded], samples.edges[recorded + 1]
    for at, each in enumerate(performance.phonemes):
        start, end = layout.edges[at : at + 2]
        if each.name == "br" and len(recorded) and end > start:
            best = np.abs(np.log((ends - starts) / (end - start))).argmin()
            breath = _read(samples, np.linspace(starts[best], ends[best] - 1, end - start))
            wanted_db = rows[start:end, 0]
            breath[:, 0] = np.minimum(
                breath[:, 0] + wanted_db.max() - breath[:, 0].max(), wanted_db + 6
            )
            rows[start:end], drawn[start:end] = breath, 1
    return drawn


def _trajectories(rows: Floats, voice: Trajectories) -> Trajectories:
    cepstrum = rows[:, :CEPSTRUM_SIZE].copy()
    cepstrum[:, 0] = 0
    cepstrum[:, 0] = (rows[:, 0] - power_db(cepstrum)) / DB_PER_NEPER
    return replace(voice, cepstrum=cepstrum, aperiodicity_db=np.minimum(rows[:, CEPSTRUM_SIZE:], 0))


def with_samples(performance: Performance, samples: Samples, amount: float) -> Performance:
    """`amount` is the recordings' share of the sound, against the model's."""
    voice = performance.trajectories
    if not amount or voice.cepstrum.shape[1] != CEPSTRUM_SIZE:
        return performance
    layout = lay_out(performance, samples, "mld")
    own, recorded = _shapes(voice.cepstrum, voice.aperiodicity_db), _read(samples, layout.source)
    # Clarity is wanted for articulation, so the colour of the pitch is the last to fade.
    own += (1 - (1 - amount) ** 4) * register_colour(samples, voice)
    recorded[:, 0] += _gains_db(own, layout)
    share = _share(layout)
    in_vowel = layout.frames_of(VOICED_NUCLEI)
    rows = own + share[:, None] * (recorded - own)
    for at in (*layout.joins, *layout.vowels):
        if layout.names[at] in VOICED_NUCLEI and layout.edges[at] < layout.edges[at + 1]:
            _join_vowel(rows, own, layout, samples, at)
    drawn = _breathe(rows, performance, layout, samples)
    voiced = samples.voiced[layout.source.round().astype(int)]
    voiced = np.where((amount * share > 0.5) & ~in_vowel & (drawn == 0), voiced, voice.voiced)
    trajectories = replace(_trajectories(own + amount * (rows - own), voice), voiced=voiced)
    return with_marks(performance, trajectories, layout, share)
