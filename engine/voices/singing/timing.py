"""When each state of a sung phrase starts: the consonant leads, the vowel lands on the beat."""

from collections.abc import Sequence

import numpy as np

from engine.constants import FRAME_S, Floats, Ints
from engine.hsmm.acoustic import States
from engine.hsmm.durations import fit_durations, phoneme_edges
from engine.japanese.phonemes import VOWELS
from engine.japanese.syllables import Line

LEAD_FRAMES = 16
TAIL_FRAMES = 30
"""The pause before a phrase's first phoneme, and after its last."""
LONGEST_LEAD_S = 0.6
LONGEST_TAIL_S = 0.4
_LAG_LIMITS_FRAMES = (-12, 8)
_LAG_SHARE = 0.25
"""Of the shorter neighbouring note: the most by which a beat may move."""
_HURRIED_CONSONANT_FRAMES = 12
_STRETCH_SIGMAS = 1.0
_SHORTEST_DRAGGED_FRAMES = 2


def time_states(
    line: Line,
    states: States,
    lags_frames: Floats,
    room_s: float,
    shifts_ms: Sequence[tuple[float, ...]] = (),
) -> tuple[int, Ints]:
    """The first frame, counted from the origin, and the (phonemes, states) durations.

    `lags_frames` has a value for each of the line's beats.
    """
    pinned = np.array([phoneme for phoneme, _ in line.beats])
    natural = states.duration_means.sum(axis=1)
    beats = _lagged(np.array([time_s for _, time_s in line.beats]) / FRAME_S, lags_frames)
    _make_room_for_consonants(line, pinned, beats, natural)
    earliest = -float(np.floor(room_s / FRAME_S + 1e-6))
    opening = _opening(beats, natural[1 : pinned[0]].sum(), earliest)
    pinned = np.append([0, 1] if pinned[0] > 1 else 0, pinned)
    edges = np.round([*opening[: len(pinned) - len(beats)], *beats, beats[-1] + TAIL_FRAMES])
    edges = np.maximum.accumulate(edges).astype(int)
    spans = np.searchsorted(pinned, np.arange(len(natural)), "right") - 1
    durations = _fit(line, states, spans, np.diff(edges))
    if any(any(shifts) for shifts in shifts_ms):
        edges = _dragged(line, edges[0] + phoneme_edges(durations), shifts_ms, earliest)
        durations = _fit(line, states, np.arange(len(natural)), np.diff(edges))
    return int(edges[0]), durations


def _lagged(beats: Floats, lags: Floats) -> Floats:
    gaps = np.diff(beats)
    reach = _LAG_SHARE * np.minimum(np.append(gaps, np.inf), np.append(np.inf, gaps))
    return beats + np.clip(np.clip(lags, *_LAG_LIMITS_FRAMES), -reach, reach)


def _make_room_for_consonants(line: Line, pinned: Ints, beats: Floats, natural: Floats) -> None:
    """A note lets go early when the rest after it is too short for the next consonant."""
    for at in range(1, len(pinned) - 1):
        if line.places[pinned[at]] < 0:
            needed = natural[pinned[at] + 1 : pinned[at + 1]].sum() + 5
            halfway = (beats[at - 1] + beats[at]) / 2
            beats[at] = min(beats[at], max(beats[at + 1] - needed, halfway))


def _opening(beats: Floats, consonant_frames: float, earliest: float) -> tuple[float, float]:
    """Where the first pause and the first consonant start.

    At the very start of a song a consonant cannot lead, so it delays its vowel a little.
    """
    hurried = min(consonant_frames, _HURRIED_CONSONANT_FRAMES, (beats[1] - beats[0]) / 3)
    beats[0] = max(beats[0], earliest + hurried)
    first_sound = max(beats[0] - consonant_frames, earliest)
    return max(first_sound - LEAD_FRAMES, earliest), first_sound


def _fit(line: Line, states: States, spans: Ints, span_frames: Ints) -> Ints:
    """Only the middle of a vowel stretches without limit; in a span with none, its first phoneme's.

    Otherwise a very long note would slow its consonants and transitions down with it.
    """
    means, variances = states.duration_means, states.duration_variances
    longest = means + _STRETCH_SIGMAS * np.sqrt(variances)
    elastic = np.array([name in VOWELS for name in line.phonemes])
    firsts = np.flatnonzero(np.diff(spans, prepend=-1))
    elastic[firsts] |= np.bincount(spans, elastic) == 0
    longest[elastic, means.shape[1] // 2] = np.inf
    return fit_durations(means, variances, spans, span_frames, longest)


def _dragged(
    line: Line, edges: Ints, shifts_ms: Sequence[tuple[float, ...]], earliest: float
) -> Ints:
    """Phoneme edges with the user's shifts. None passes another, or the phrase's bounds."""
    moved = edges.copy()
    for at, (owner, place) in enumerate(zip(line.owners, line.places, strict=True)):
        if 0 <= place < len(shifts_ms[owner]):
            moved[at] += round(shifts_ms[owner][place] / 1000 / FRAME_S)
    least = np.minimum(np.diff(edges), _SHORTEST_DRAGGED_FRAMES)
    moved[0] = max(moved[1] - LEAD_FRAMES, earliest)
    moved[0] = min(moved[0], edges[0])
    for at in range(1, len(moved) - 2):
        moved[at] = max(moved[at], moved[at - 1] + least[at - 1])
    for at in range(len(moved) - 3, 0, -1):
        moved[at] = min(moved[at], moved[at + 1] - least[at])
    return moved
