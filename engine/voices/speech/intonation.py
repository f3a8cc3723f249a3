"""A sentence's F0 contour."""

import numpy as np

from engine.constants import Bools, Floats
from engine.hsmm.contexts import PhonemeTable
from engine.japanese.phonemes import UNVOICED
from engine.voices.speech.model import SpeechModel
from engine.voices.speech.pitch_factors import pitch_factors
from engine.voices.speech.qt1 import Qt1
from engine.voices.speech.script import NUCLEUS
from engine.voices.speech.timing import TAIL_FRAMES, Timing

_CORNER_FRAMES, _MORA_FRAMES = 15, 37
_DETAIL_SEMITONES = 1.2
_QT1_RANGE = 1.15
"""A regression's values vary less than a speaker's; this gives back what is lost."""
_LEAST_STEP_SEMITONES, _LEAST_FINAL_STEP_SEMITONES = 1.5, 4.0
_LARGEST_GAIN = 1.8
_LEAST_RISE_SEMITONES = 5.0
_QUESTION_PEAK_SEMITONES = 4.0
"""Above the voice's mean."""


def _smoothed(values: Floats, frames: int) -> Floats:
    window = np.hanning(frames + 2)[1:-1]
    return np.convolve(np.pad(values, frames // 2, "edge"), window / window.sum(), "valid")


def _mora_middles(timing: Timing) -> Floats:
    """(morae,): the frame at the middle of each one's vowel."""
    edges, vowels = timing.edges, timing.script.vowels
    return (edges[vowels] + edges[vowels + 1] - 1) / 2


def _joined(values: Floats, timing: Timing) -> Floats:
    """A value a mora to a value a frame, by lines with rounded corners."""
    lines = np.interp(np.arange(timing.edges[-1]), _mora_middles(timing), values)
    return _smoothed(lines, _CORNER_FRAMES)


def contour(
    timing: Timing, model: SpeechModel, hsmm_midi: Floats, voiced: Bools, by_qt1: bool
) -> Floats:
    """The pitch that the model has learnt, before any rule."""
    pitch, mean = hsmm_midi, model.mean_pitch_midi
    if model.pitch is not None and by_qt1:
        pitch = qt1_contour(timing, model.pitch, model.acoustic.phoneme_table, pitch)
    elif model.pitch_variance is not None:
        pitch = with_variance(pitch, voiced, model.pitch_variance)
    return pitch if model.compass is None else mean + model.compass.on(pitch - mean)


def qt1_contour(timing: Timing, model: Qt1, table: PhonemeTable, hsmm_midi: Floats) -> Floats:
    """What happens within a mora, such as the dip at a voiced consonant, is the HSMM's."""
    predicted = model.predict(pitch_factors(timing.script, table))
    values = model.mean + _QT1_RANGE * (predicted - model.mean)
    detail = np.tanh((hsmm_midi - _smoothed(hsmm_midi, _MORA_FRAMES)) / _DETAIL_SEMITONES)
    return _joined(values, timing) + _DETAIL_SEMITONES * _smoothed(detail, 3)


def with_clear_accents(pitch_midi: Floats, timing: Timing) -> Floats:
    """Makes up what is lacking of the fall after each nucleus, and of the rise after a pause.

    Models learn from running speech, where a fall may come a mora late. Left to them, a short word
    would sound the same with either accent.
    """
    fields, morae = timing.script.mora_fields, timing.script.morae
    steps = np.diff(np.interp(_mora_middles(timing), np.arange(len(pitch_midi)), pitch_midi))
    least = np.where(fields["morae after"], _LEAST_STEP_SEMITONES, _LEAST_FINAL_STEP_SEMITONES)[1:]
    has_pitch = [mora.phonemes[-1] not in UNVOICED for mora in morae]
    falls = ((fields["from nucleus"] == NUCLEUS + 1) & has_pitch)[1:]
    rises = (fields["morae before"] == 1) & (fields["place"] == 1) & (fields["tone"] == 1)
    # A word that opens with a long syllable starts high.
    rises = (rises & [len(mora.phonemes) > 1 for mora in morae])[1:]
    lacking = rises * np.maximum(least - steps, 0) - falls * np.maximum(least + steps, 0)
    return pitch_midi + _joined(np.append(0, lacking) / 2 - np.append(lacking, 0) / 2, timing)


def with_variance(pitch_midi: Floats, voiced: Bools, variance: float) -> Floats:
    """Global variance for the HSMM's F0, by scaling about the sentence's mean."""
    if not voiced.any():
        return pitch_midi
    heard = pitch_midi[voiced]
    gain = np.clip(np.sqrt(variance / (heard.var() + 1e-9)), 1, _LARGEST_GAIN)
    return heard.mean() + gain * (pitch_midi - heard.mean())


def with_rises(pitch_midi: Floats, timing: Timing, mean_midi: float) -> Floats:
    """By rule: read corpora have too few questions to learn from."""
    pitch_midi, edges, frames = pitch_midi.copy(), timing.edges, np.arange(len(pitch_midi))
    for vowel in timing.script.rising:
        start, end = edges[vowel], edges[vowel + 1]
        peak = max(pitch_midi[start] + _LEAST_RISE_SEMITONES, mean_midi + _QUESTION_PEAK_SEMITONES)
        reach = (start - 1, end - 1, end + 2, end + TAIL_FRAMES)
        pitch_midi += np.interp(frames, reach, (0, 1, 1, 0)) ** 1.5 * (peak - pitch_midi)
    return pitch_midi
