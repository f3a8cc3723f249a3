"""Notes from a guide's vowels and pitch. Vibrato and scoops make none."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.signal import find_peaks

from engine.constants import Floats
from engine.guide.guide import Guide
from engine.guide.morae import Sound
from engine.guide.placing import tuning_of, without_vibrato
from engine.guide.tracing import bridged, trusted_pitch
from engine.japanese.lyrics import HOLD

_STEP_FRAMES = 2
_SHORTEST_FRAMES, _LONGEST_FRAMES = 22, 1200
_CUT_COST = 9.0
"""In squared semitones, summed over frames."""
_SMALLEST_STEP_SEMITONES = 0.7
_SCOOP_FRAMES, _FALL_FRAMES = 36, 30
_ATTACK_DB, _ATTACK_FRAMES = 5.0, 4
_DWELL_FRAMES, _DWELL_SEMITONES = 16, 0.4
_FEWEST_VOICED_FRAMES = 5
_LEGATO_FRAMES = 16
_MAJOR = np.array([1, 0, 1, 0, 1, 1, 0, 1, 0, 1, 0, 1], bool)
_OUT_OF_KEY_SEMITONES = 0.6
"""How much nearer a key outside the scale must be to be chosen."""


@dataclass(frozen=True, slots=True)
class FoundNote:
    """In the guide's frames."""

    start: int
    end: int
    pitch_midi: float
    lyric: str


def find_notes(guide: Guide, sounds: Sequence[Sound], *, keep_unvoiced: bool) -> list[FoundNote]:
    """A note lasts through the next one's consonant. Without a voice it has a neighbour's pitch."""
    trusted = trusted_pitch(guide)
    pitch = bridged(trusted, guide.features.pitch_midi)
    notes: list[FoundNote] = []
    for sound in sounds:
        voiced = sound.start + np.flatnonzero(np.isfinite(trusted[sound.start : sound.end]))
        if len(voiced) < _FEWEST_VOICED_FRAMES and not keep_unvoiced:
            continue
        if notes and sound.onset - notes[-1].end < _LEGATO_FRAMES:
            notes[-1] = replace(notes[-1], end=sound.start)
        span = slice(sound.start, sound.end)
        cuts = [
            sound.start + at for at in _cuts(pitch[span], guide.dips_db[span], len(sound.lyrics))
        ]
        lyrics = [*sound.lyrics, *[HOLD] * len(cuts)]
        lyrics[len(cuts) - 2] += "".join(sound.lyrics[len(cuts) - 1 :])
        for (start, end), lyric in zip(pairwise(cuts), lyrics, strict=False):
            notes.append(FoundNote(start, end, _centre(pitch[start:end]), lyric))
    return notes


def _centre(pitch: Floats) -> float:
    """A singer arrives late, and leaves a little early."""
    first, last = min(2 * len(pitch) // 5, 30), len(pitch) - min(len(pitch) // 8, 16)
    return float(np.median(pitch[first:last]))


def _cuts(pitch: Floats, dips_db: Floats, morae: int) -> list[int]:
    """From 0 to the end. There is a note for each mora, if they have time for that."""
    cuts = [0]
    for start, end in pairwise([0, *_attacks(dips_db), len(pitch)]):
        steps = _steps(pitch[start:end])
        while (spare := _needless(pitch[start:end], steps)) is not None:
            del steps[spare]
        cuts += [start + step for step in steps[1:]]
    while len(cuts) <= morae:
        at = int(np.diff(cuts).argmax())
        if cuts[at + 1] - cuts[at] < 2 * _SHORTEST_FRAMES:
            break
        cuts.insert(at + 1, (cuts[at] + cuts[at + 1]) // 2)
    return cuts


def _attacks(dips_db: Floats) -> list[int]:
    """Where the voice starts afresh on the same vowel, as it does in a hum."""
    dips = find_peaks(dips_db, _ATTACK_DB, distance=_SHORTEST_FRAMES)[0] + _ATTACK_FRAMES
    return dips[(dips > _SHORTEST_FRAMES) & (dips < len(dips_db) - _SHORTEST_FRAMES)].tolist()


def _steps(pitch: Floats) -> list[int]:
    """The least-squares staircase, by optimal partitioning."""
    calm = without_vibrato(pitch) - pitch.mean()
    edges = np.append(np.arange(0, len(pitch), _STEP_FRAMES), len(pitch))
    sums, squares = (np.append(0, np.cumsum(each))[edges] for each in (calm, calm**2))
    best, before = np.zeros(len(edges)), np.zeros(len(edges), int)
    for end in range(1, len(edges)):
        starts = np.append(0, np.arange(max(end - _LONGEST_FRAMES // _STEP_FRAMES, 1), end))
        frames = edges[end] - edges[starts]
        errors = squares[end] - squares[starts] - (sums[end] - sums[starts]) ** 2 / frames
        totals = best[starts] + errors + _CUT_COST + 1e6 * (frames < _SHORTEST_FRAMES)
        before[end], best[end] = starts[totals.argmin()], totals.min()
    cuts = [len(edges) - 1]
    while cuts[-1]:
        cuts.append(int(before[cuts[-1]]))
    return edges[cuts[::-1]].tolist()


def _needless(pitch: Floats, cuts: Sequence[int]) -> int | None:
    """A cut between two parts of one note, or beside a part that is only a way to the next."""
    parts = [pitch[start:end] for start, end in pairwise(cuts)]
    centres = [float(np.median(part)) for part in parts]
    for at, (one, other) in enumerate(pairwise(centres), 1):
        if abs(one - other) < _SMALLEST_STEP_SEMITONES:
            return at
    for at, part in enumerate(parts if len(parts) > 1 else ()):
        last = at == len(parts) - 1
        if len(part) < (_FALL_FRAMES if last else _SCOOP_FRAMES) and not _dwells(part):
            return at if last else at + 1
    return None


def _dwells(pitch: Floats) -> bool:
    spans = np.lib.stride_tricks.sliding_window_view(pitch, min(_DWELL_FRAMES, len(pitch)))
    return bool(np.ptp(spans, axis=1).min() < _DWELL_SEMITONES)


def choose_keys(notes: Sequence[FoundNote], fifths: int | None) -> list[int]:
    """The keys, for a singer who may be evenly sharp or flat. The key signature settles the
    doubtful ones: the given one, or else the one that fits best."""
    pitches = np.array([each.pitch_midi for each in notes])
    weights = np.minimum([each.end - each.start for each in notes], 100).astype(float)
    pitches -= tuning_of(pitches, weights)
    options = np.floor(pitches).astype(int)[:, None] + (0, 1)

    def costs(signature: int) -> Floats:
        foreign = ~_MAJOR[(options - 7 * signature) % 12]
        return np.abs(options - pitches[:, None]) + _OUT_OF_KEY_SEMITONES * foreign

    if fifths is None:
        fifths = min(sorted(range(-5, 7), key=abs), key=lambda n: weights @ costs(n).min(axis=1))
    return (options[:, 0] + costs(fifths).argmin(axis=1)).tolist()
