"""Keys: guessing one from the notes, and moving notes along its scale."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import zip_longest

import numpy as np

from engine.project.differences import changed_notes
from engine.project.notes import TICKS_PER_QUARTER, Note
from engine.project.project import Project, notes_of
from engine.project.tempo import KeySignature, Mode

_MAJOR = (0, 2, 4, 5, 7, 9, 11)
_DEGREES = (0, 0, 1, 2, 2, 3, 3, 4, 4, 5, 6, 6)
"""Of each semitone above the major tonic. Those outside the scale are read as ♯1 ♭3 ♯4 ♯5 ♭7."""
_PROFILES: dict[Mode, tuple[float, ...]] = {
    "major": (6.35, 2.23, 3.48, 2.33, 4.38, 4.09, 2.52, 5.19, 2.39, 3.66, 2.29, 2.88),
    "minor": (6.33, 2.68, 3.52, 5.38, 2.60, 3.53, 2.54, 4.75, 3.98, 2.69, 3.34, 3.17),
}
"""How well each semitone above the tonic fits (Krumhansl and Kessler, 1982)."""
_COVERAGE_WEIGHT = 8.0
"""The scale matters more than the tonic, which the profiles alone often put a fifth away."""
_ENOUGH_TICKS = 8 * TICKS_PER_QUARTER
"""With less, the guess would change at every note that is written."""


def tonic(key: KeySignature) -> int:
    """Its pitch class, C being 0."""
    return (7 * key.fifths + (9 if key.mode == "minor" else 0)) % 12


def tonic_name(key: KeySignature) -> str:
    sharps, letter = divmod(key.fifths + (4 if key.mode == "minor" else 1), 7)
    return "FCGDAEB"[letter] + ("♭", "", "♯")[sharps + 1]


def scale(key: KeySignature) -> frozenset[int]:
    """Its pitch classes. A minor scale is the natural one."""
    return frozenset((7 * key.fifths + step) % 12 for step in _MAJOR)


def key_at(keys: Sequence[KeySignature], tick: float) -> KeySignature:
    return keys[_section(keys, tick)]


def _section(keys: Sequence[KeySignature], tick: float) -> int:
    return max(bisect_right(keys, tick, key=lambda key: key.tick) - 1, 0)


def along_scale(midi_key: int, steps: int, key: KeySignature) -> int:
    """Two steps make a third. A note outside the scale lands in it."""
    root = 7 * key.fifths % 12
    octave, semitone = divmod(midi_key - root, 12)
    octaves, degree = divmod(_DEGREES[semitone] + steps, 7)
    return root + 12 * (octave + octaves) + _MAJOR[degree]


def is_unknown(key: KeySignature) -> bool:
    return key.mode is None and key.fifths == 0


_CANDIDATES = [KeySignature(0, fifths, mode) for fifths in range(-7, 8) for mode in _PROFILES]
_FITS = np.array([np.roll(_PROFILES[key.mode or "major"], tonic(key)) for key in _CANDIDATES])
_FITS = (_FITS - _FITS.mean(axis=1, keepdims=True)) / _FITS.std(axis=1, keepdims=True)
_MEMBERS = np.array([[pitch in scale(key) for pitch in range(12)] for key in _CANDIDATES])


def _completed(key: KeySignature, ticks_by_pitch: Sequence[int]) -> KeySignature:
    """With what it leaves open guessed from how long each pitch class is sung."""
    if key.mode:
        return key
    if sum(ticks_by_pitch) < _ENOUGH_TICKS:
        return KeySignature(key.tick, key.fifths, "major")
    shares = np.array(ticks_by_pitch) / sum(ticks_by_pitch)
    scores = _FITS @ shares / (12 * shares.std() + 1e-9) + _COVERAGE_WEIGHT * (_MEMBERS @ shares)
    allowed = range(-5, 7) if is_unknown(key) else (key.fifths,)
    places = (place for place, each in enumerate(_CANDIDATES) if each.fifths in allowed)
    best = _CANDIDATES[max(places, key=scores.__getitem__)]
    return KeySignature(key.tick, best.fifths, best.mode)


class KeyFinder:
    """Follows a project through its edits, and counts only the notes that changed."""

    def __init__(self) -> None:
        self._project = Project()
        self._ticks = [[0] * 12]
        """For each key signature, how long each pitch class is sung."""
        self._keys: tuple[KeySignature, ...] = ()

    def keys(self, project: Project) -> tuple[KeySignature, ...]:
        """The project's key signatures, each with a mode."""
        if project is not self._project:
            signatures = project.tempo_map.keys
            if signatures != self._project.tempo_map.keys:
                self._project = Project(tempo_map=project.tempo_map)
                self._ticks = [[0] * 12 for _ in signatures]
            for old, new in zip_longest(self._project.tracks, project.tracks):
                went, came = changed_notes(notes_of(old), notes_of(new))
                self._count(went, -1)
                self._count(came, 1)
            self._project = project
            self._keys = tuple(map(_completed, signatures, self._ticks))
        return self._keys

    def _count(self, notes: Iterable[Note], sign: int) -> None:
        signatures = self._project.tempo_map.keys
        for note in notes:
            section = _section(signatures, note.start_tick)
            self._ticks[section][note.key % 12] += sign * note.length_ticks
