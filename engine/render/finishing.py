"""The last stage of a phrase: its own stretch of the frames, vocoded, faded and kept within ±1."""

from dataclasses import replace

import numpy as np

from engine.constants import FRAME_S, FRAME_SAMPLES, SAMPLE_RATE, Floats
from engine.dsp.vocoders.synthesis import synthesize
from engine.errors import SaezuriError
from engine.project.notes import Vibrato
from engine.render.editing import apply_edits
from engine.render.phrases import Phrase, SungPhrase
from engine.voices.performance import Anchor, Performance, Rendered

_CROSSFADE_S = 0.02
_CUT_MARGIN_FRAMES = 8
_RELEASE_S = 0.04
_CEILING = 0.89
_LIMITER_FRAMES = 9


def finish(phrase: Phrase, whole: Performance) -> Rendered:
    sung = phrase if isinstance(phrase, SungPhrase) else None
    trajectories, pitch = apply_edits(whole, phrase.edits, sung.vibratos if sung else ())
    frames = _own_frames(phrase, whole)
    performance = own_part(phrase, whole)
    _require_finite(phrase.voice, trajectories.cepstrum, trajectories.aperiodicity_db, pitch)
    with np.errstate(over="ignore", invalid="ignore"):
        samples = synthesize(trajectories[frames], phrase.sound.vocoder)
    _require_finite(phrase.voice, samples)
    if sung:
        _fade(samples, performance.start_s, sung.cuts_s)
    return Rendered(performance, trajectories[frames], pitch[frames], _limited(samples))


def _require_finite(voice: str, *arrays: Floats) -> None:
    if not all(np.isfinite(array).all() for array in arrays):
        raise SaezuriError(f"{voice}: the voice is damaged: it gives no finite sound")


def _own_frames(phrase: Phrase, whole: Performance) -> slice:
    start_s, end_s = phrase.cuts_s if isinstance(phrase, SungPhrase) else (None, None)

    def frame(time_s: float, margin: int) -> int:
        return max(round((time_s - whole.start_s) / FRAME_S) + margin, 0)

    return slice(
        0 if start_s is None else frame(start_s, -_CUT_MARGIN_FRAMES),
        None if end_s is None else frame(end_s, _CUT_MARGIN_FRAMES),
    )


def own_part(phrase: Phrase, whole: Performance) -> Performance:
    """Without the notes that were sung only for context, and with an anchor for each own note."""
    if not isinstance(phrase, SungPhrase) or phrase.anchors == tuple(range(phrase.note_count)):
        return whole
    syllable_of = {note: syllable for syllable, note in enumerate(phrase.anchors)}
    anchors: list[Anchor] = []
    vibratos: list[Vibrato | None] = []
    for note in range(phrase.note_count):
        # A note hidden under a chord borrows the place of a sung one nearby.
        nearest = min(syllable_of, key=lambda other: abs(other - note))
        anchors.append(whole.anchors[syllable_of[nearest]])
        vibratos.append(whole.vibratos[syllable_of[note]] if note in syllable_of else None)
    start_s, end_s = phrase.cuts_s
    phonemes = tuple(
        replace(each, anchor=phrase.anchors[each.anchor]) if each.anchor >= 0 else each
        for each in whole.phonemes
        if (
            0 <= phrase.anchors[each.anchor] < phrase.note_count
            if each.anchor >= 0
            else (start_s is None or each.start_s >= start_s)
            and (end_s is None or each.start_s < end_s)
        )
    )
    frames = _own_frames(phrase, whole)
    first_s = whole.start_s + frames.start * FRAME_S
    return Performance(
        first_s, whole.trajectories[frames], phonemes, tuple(anchors), tuple(vibratos)
    )


def _fade(samples: Floats, start_s: float, cuts_s: tuple[float | None, float | None]) -> None:
    """At a cut, an equal-power cross-fade with the other piece; at the very end, a release."""

    def rise(count: int, zero_s: float, length_s: float) -> Floats:
        shares = (np.arange(min(count, len(samples))) / SAMPLE_RATE - zero_s) / length_s
        return np.sin(np.pi / 2 * np.clip(shares, 0, 1))

    end_s, reach = start_s + len(samples) / SAMPLE_RATE, 2 * _CUT_MARGIN_FRAMES * FRAME_SAMPLES
    if cuts_s[0] is not None:
        samples[:reach] *= rise(reach, cuts_s[0] - start_s - _CROSSFADE_S / 2, _CROSSFADE_S)
    if cuts_s[1] is None:
        samples[-reach:] *= rise(reach, 0, _RELEASE_S)[::-1]
    else:
        samples[-reach:] *= rise(reach, end_s - cuts_s[1] - _CROSSFADE_S / 2, _CROSSFADE_S)[::-1]


def _limited(samples: Floats) -> Floats:
    """Turns the gain down smoothly around a peak that would clip, so that no wave is bent."""
    if max(samples.max(initial=0), -samples.min(initial=0)) <= _CEILING:
        return samples
    peaks = np.abs(samples).reshape(-1, FRAME_SAMPLES).max(axis=1)
    allowed = np.pad(_CEILING / np.maximum(peaks, _CEILING), _LIMITER_FRAMES, mode="edge")
    held = np.lib.stride_tricks.sliding_window_view(allowed, _LIMITER_FRAMES + 2).min(axis=1)
    gains = np.convolve(held, np.full(_LIMITER_FRAMES, 1 / _LIMITER_FRAMES), "valid")
    positions = np.arange(len(samples)) / FRAME_SAMPLES - 0.5
    return (samples * np.interp(positions, np.arange(len(gains)), gains)).astype(np.float32)
