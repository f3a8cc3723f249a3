"""A sentence to trajectories: the spectrum from HSMMs, and lengths and F0 from QT1 or from them."""

from dataclasses import dataclass, replace

import numpy as np

from engine.constants import FRAME_S, Bools
from engine.hsmm.generation import generate, voicing
from engine.hsmm.global_variance import restore_attacks
from engine.japanese.phonemes import DEVOICED_VOWELS, SILENCES, UNVOICED_CONSONANTS, VOWELS
from engine.project.sentences import Sentence
from engine.voices.performance import Anchor, Performance, TimedPhoneme
from engine.voices.speech.intonation import (
    contour,
    with_clear_accents,
    with_rises,
)
from engine.voices.speech.model import SpeechModel
from engine.voices.speech.timing import LEAD_FRAMES, TAIL_FRAMES, Timing, time_sentence, uses_qt1

_PITCH_RANGE_MIDI = (24.0, 96.0)


@dataclass(frozen=True)
class HsmmSpeaker:
    model: SpeechModel

    def speak(self, sentence: Sentence) -> Performance:
        return perform_sentence(sentence, self.model)

    def length_s(self, sentence: Sentence) -> float:
        frames = time_sentence(sentence, self.model).durations.sum() - LEAD_FRAMES - TAIL_FRAMES
        return float(frames * FRAME_S)


def _voiced_states(timing: Timing, model: SpeechModel) -> Bools:
    """The voice decides, except where it would overrule the reading."""
    voiced = voicing(model.acoustic, timing.states)
    names = np.array(timing.script.phonemes)
    edge = voiced.shape[1] // 3
    voiced[np.isin(names, (*VOWELS, "N")), edge : voiced.shape[1] - edge] = True
    voiced[timing.script.rising] = True
    voiced[np.isin(names, (*DEVOICED_VOWELS, *SILENCES, "cl"))] = False
    whispered = np.isin(names[:-1], UNVOICED_CONSONANTS) & np.isin(names[1:], DEVOICED_VOWELS)
    voiced[:-1][whispered, edge:] = False
    return voiced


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
    mean, by_qt1 = model.mean_pitch_midi, uses_qt1(sentence, model)
    pitch = contour(timing, model, generated.pitch_midi, generated.voiced, by_qt1)
    pitch = with_rises(with_clear_accents(pitch, timing), timing, mean)
    if model.acoustic.register is not None:  # before the user's settings, which are of pitch alone
        generated = model.acoustic.register.on(replace(generated, pitch_midi=pitch))
    reference = mean + sentence.pitch_semitones
    pitch = reference + sentence.intonation * (pitch - mean)
    phonemes, anchors = _timed(timing, reference)
    cepstrum, pitch = restore_attacks(generated.cepstrum), np.clip(pitch, *_PITCH_RANGE_MIDI)
    trajectories = replace(generated, cepstrum=cepstrum, pitch_midi=pitch)
    return Performance(-LEAD_FRAMES * FRAME_S, trajectories, tuple(phonemes), tuple(anchors))
