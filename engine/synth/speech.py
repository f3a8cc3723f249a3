"""A sentence to trajectories: the spectrum from HSMMs, and lengths and F0 from QT1 or from them."""

from dataclasses import replace

import numpy as np

from engine.constants import FRAME_S, Bools, Floats
from engine.model.qt1 import Qt1
from engine.model.speech import SpeechModel
from engine.model.speech_pitch import pitch_factors
from engine.score.phonemes import DEVOICED_VOWELS, SILENCES, VOWELS
from engine.score.speech import Sentence
from engine.synth.generation import generate, voicing
from engine.synth.performance import Anchor, Performance, TimedPhoneme
from engine.synth.speech_timing import LEAD_FRAMES, TAIL_FRAMES, Timing, time_sentence, uses_qt1

_SMOOTHING_FRAMES = 15
_LEAST_RISE_SEMITONES = 5.0
_QUESTION_PEAK_SEMITONES = 4.0
"""Above the voice's mean."""
_PITCH_RANGE_MIDI = (24.0, 96.0)


def sentence_length_s(sentence: Sentence, model: SpeechModel) -> float:
    """From the first phoneme's start to the last one's end."""
    frames = time_sentence(sentence, model).durations.sum() - LEAD_FRAMES - TAIL_FRAMES
    return float(frames * FRAME_S)


def _voiced_states(timing: Timing, model: SpeechModel) -> Bools:
    """The voice decides, except where it would overrule the reading."""
    voiced = voicing(model.acoustic, timing.states)
    names = np.array(timing.script.phonemes)
    edge = voiced.shape[1] // 3
    voiced[np.isin(names, (*VOWELS, "N")), edge : voiced.shape[1] - edge] = True
    voiced[np.isin(names, (*DEVOICED_VOWELS, *SILENCES))] = False
    return voiced


def _qt1_contour(timing: Timing, model: Qt1) -> Floats:
    """Each mora's value lies at the middle of its vowel. Lines join them, with rounded corners."""
    edges, vowels = timing.edges, timing.script.vowels
    middles = (edges[vowels] + edges[vowels + 1] - 1) / 2
    frames = np.arange(edges[-1] + _SMOOTHING_FRAMES - 1) - _SMOOTHING_FRAMES // 2
    lines = np.interp(frames, middles, model.predict(pitch_factors(timing.script)))
    window = np.hanning(_SMOOTHING_FRAMES + 2)[1:-1]
    return np.convolve(lines, window / window.sum(), "valid")


def _with_rises(pitch_midi: Floats, timing: Timing, mean_midi: float) -> Floats:
    """By rule: read corpora have too few questions to learn from."""
    pitch_midi, edges, script = pitch_midi.copy(), timing.edges, timing.script
    frames = np.arange(len(pitch_midi))
    for phrase, last in zip(script.phrases, script.phrase_ends, strict=True):
        if phrase.question:
            vowel = last - (script.phonemes[last] == "cl" and script.owners[last - 1] >= 0)
            start, end = edges[vowel], edges[vowel + 1]
            peak = max(
                pitch_midi[start] + _LEAST_RISE_SEMITONES, mean_midi + _QUESTION_PEAK_SEMITONES
            )
            reach = (start - 1, end - 1, end + 2, end + TAIL_FRAMES)
            pitch_midi += np.interp(frames, reach, (0, 1, 1, 0)) ** 1.5 * (peak - pitch_midi)
    return pitch_midi


def _timed(timing: Timing, reference_midi: float) -> tuple[list[TimedPhoneme], list[Anchor]]:
    times_s = ((timing.edges - LEAD_FRAMES) * FRAME_S).tolist()
    phonemes: list[TimedPhoneme] = []
    for index, owner in enumerate(timing.script.owners.tolist()):
        place = phonemes[-1].place + 1 if owner >= 0 and phonemes[-1].anchor == owner else 0
        name = timing.script.phonemes[index]
        phonemes.append(TimedPhoneme(name, times_s[index], times_s[index + 1], owner, place))
    anchors = [
        Anchor(times_s[last - phonemes[last].place], times_s[last + 1], reference_midi)
        for last in timing.script.vowels.tolist()
    ]
    return phonemes, anchors


def perform_sentence(sentence: Sentence, model: SpeechModel) -> Performance:
    """The origin is the first phoneme's start, and the anchors are the morae."""
    timing = time_sentence(sentence, model)
    generated = generate(
        model.acoustic,
        timing.states,
        timing.durations,
        sounding=timing.script.owners >= 0,
        voiced_states=_voiced_states(timing, model),
    )
    pitch, mean = generated.pitch_midi, model.mean_pitch_midi
    if model.pitch is not None and uses_qt1(sentence, model):
        pitch = _qt1_contour(timing, model.pitch)
    reference = mean + sentence.pitch_semitones
    pitch = reference + sentence.intonation * (_with_rises(pitch, timing, mean) - mean)
    phonemes, anchors = _timed(timing, reference)
    trajectories = replace(generated, pitch_midi=np.clip(pitch, *_PITCH_RANGE_MIDI))
    return Performance(-LEAD_FRAMES * FRAME_S, trajectories, tuple(phonemes), tuple(anchors))
