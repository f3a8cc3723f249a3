"""Mixes performances of one phrase by any voices, matching their frames phoneme by phoneme."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

import numpy as np

from engine.constants import FRAME_S, Floats
from engine.dsp.cepstrum import frame_power
from engine.dsp.trajectories import Trajectories
from engine.japanese.phonemes import NUCLEI, SILENCES
from engine.voices.performance import Performance, TimedPhoneme

_SHORTEST_FADE_S = 0.06
_NOT_SUNG = (*SILENCES, "br")
_FAINTEST_POWER = 1e-30


def blend_song(one: Performance, other: Performance, amount: float) -> Performance:
    """The one with the larger share gives timing and pitch: a mean of two gestures is neither."""
    if amount > 0.5:
        one, other, amount = other, one, 1 - amount
    return _coloured(one, other, np.full(len(one.trajectories), amount))


def switch_styles(performances: Mapping[str, Performance], styles: Sequence[str]) -> Performance:
    """Each note in the timbre of its style, with the timing and pitch of the first performance."""
    (first, mixed), *others = performances.items()
    so_far = _note_weights(mixed, [style == first for style in styles])
    for name, other in others:
        weights = _note_weights(mixed, [style == name for style in styles])
        so_far = so_far + weights
        mixed = _coloured(mixed, other, weights / np.maximum(so_far, 1e-9))
    return mixed


def blend_speech(one: Performance, other: Performance, amount: float) -> Performance:
    """Every length and the pitch lie between the two, as does the timbre."""
    own_s, theirs_s = _knots(one, other, _pairs(one, other))
    mixed_s = own_s + amount * (theirs_s - own_s)
    times_s = mixed_s[0] + FRAME_S * np.arange(round((mixed_s[-1] - mixed_s[0]) / FRAME_S))
    own = _sampled(one, np.interp(times_s, mixed_s, own_s))
    theirs = _sampled(other, np.interp(times_s, mixed_s, theirs_s))
    pitch = own.pitch_midi + amount * (theirs.pitch_midi - own.pitch_midi)

    def moved_s(time_s: float) -> float:
        return float(np.interp(time_s, own_s, mixed_s))

    return replace(
        one,
        start_s=float(mixed_s[0]),
        trajectories=replace(_mixed(own, theirs, np.full(len(own), amount)), pitch_midi=pitch),
        phonemes=tuple(
            replace(each, start_s=moved_s(each.start_s), end_s=moved_s(each.end_s))
            for each in one.phonemes
        ),
        anchors=tuple(
            replace(
                a,
                start_s=moved_s(a.start_s),
                end_s=moved_s(a.end_s),
                reference_midi=a.reference_midi + amount * (b.reference_midi - a.reference_midi),
            )
            for a, b in zip(one.anchors, other.anchors, strict=True)
        ),
    )


def _pairs(one: Performance, other: Performance) -> dict[TimedPhoneme, TimedPhoneme]:
    """The phonemes that both have. Only one of them may take a breath, for example."""
    own, theirs = ([(p.name, p.anchor) for p in each.phonemes] for each in (one, other))
    runs = SequenceMatcher(None, own, theirs, autojunk=False).get_matching_blocks()
    return {one.phonemes[a + n]: other.phonemes[b + n] for a, b, size in runs for n in range(size)}


def _knots(
    one: Performance, other: Performance, pairs: Mapping[TimedPhoneme, TimedPhoneme]
) -> tuple[Floats, Floats]:
    """Times in each that stand for the same moment, from the first frame to the end."""
    knots = [(one.start_s, other.start_s)]
    for own, theirs in pairs.items():
        if own.name not in SILENCES:
            knots += [(own.start_s, theirs.start_s), (own.end_s, theirs.end_s)]
    knots.append((one.times_s[-1] + FRAME_S, other.times_s[-1] + FRAME_S))
    own_s, theirs_s = np.maximum.accumulate(knots).T
    return own_s, theirs_s


def _coloured(one: Performance, other: Performance, shares: Floats) -> Performance:
    """`one` with (frames,) shares of the other's timbre, in the phonemes that both have."""
    pairs, times_s = _pairs(one, other), one.times_s
    for each in one.phonemes:
        if each not in pairs:
            shares = np.where((times_s >= each.start_s) & (times_s < each.end_s), 0.0, shares)
    theirs = _sampled(other, np.interp(times_s, *_knots(one, other, pairs)))
    return replace(one, trajectories=_mixed(one.trajectories, theirs, shares))


def _sampled(performance: Performance, times_s: Floats) -> Trajectories:
    frames = performance.trajectories
    places = np.clip((times_s - performance.start_s) / FRAME_S, 0, len(frames) - 1)
    before, after = np.floor(places).astype(int), np.ceil(places).astype(int)

    def at(values: Floats) -> Floats:
        return _between(values[before], values[after], places - before)

    return Trajectories(
        at(frames.cepstrum),
        at(frames.aperiodicity_db),
        at(frames.pitch_midi),
        frames.voiced[np.round(places).astype(int)],
        None if frames.whisper is None else at(frames.whisper),
    )


def _between(one: Floats, other: Floats, shares: Floats) -> Floats:
    return (one + ((other - one).T * shares).T).astype(one.dtype)


def _mixed(one: Trajectories, other: Trajectories, shares: Floats) -> Trajectories:
    """With the pitch of `one`."""
    size = max(each.cepstrum.shape[1] for each in (one, other))
    own, theirs = (
        np.pad(each.cepstrum, ((0, 0), (0, size - each.cepstrum.shape[1]))) for each in (one, other)
    )
    cepstrum = _between(own, theirs, shares)
    # Peaks that do not coincide flatten each other, which would make the middle quieter.
    levels = [np.log(frame_power(c) + _FAINTEST_POWER) / 2 for c in (own, theirs, cepstrum)]
    cepstrum[:, 0] += _between(levels[0], levels[1], shares) - levels[2]
    whispers = [np.zeros(len(one)) if t.whisper is None else t.whisper for t in (one, other)]
    return replace(
        one,
        cepstrum=cepstrum,
        aperiodicity_db=_between(one.aperiodicity_db, other.aperiodicity_db, shares),
        voiced=np.where(shares > 0.5, other.voiced, one.voiced),
        whisper=_between(whispers[0], whispers[1], shares) if np.any(whispers) else None,
    )


def _note_weights(performance: Performance, chosen: Sequence[bool]) -> Floats:
    """(frames,): 1 in the chosen notes. It changes in a note's consonant, or in the rest before."""
    notes: dict[int, list[TimedPhoneme]] = {}
    for each in performance.phonemes:
        if each.anchor >= 0 and each.name not in _NOT_SUNG:
            notes.setdefault(each.anchor, []).append(each)
    knots = [(performance.start_s, chosen[next(iter(notes), 0)])]
    for before, anchor in zip(notes, list(notes)[1:], strict=False):
        start_s, last_end_s = notes[anchor][0].start_s, notes[before][-1].end_s
        stop_s = next((each.start_s for each in notes[anchor] if each.name in NUCLEI), start_s)
        if start_s - last_end_s > FRAME_S:
            start_s, stop_s = (last_end_s + start_s) / 2, start_s
        spare_s = max(_SHORTEST_FADE_S - (stop_s - start_s), 0) / 2
        knots += [(start_s - spare_s, chosen[before]), (stop_s + spare_s, chosen[anchor])]
    times_s, weights = np.array(knots).T
    return np.interp(performance.times_s, np.maximum.accumulate(times_s), weights)
