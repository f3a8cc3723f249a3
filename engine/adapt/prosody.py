"""Mean conversion (Kamiyama et al., equation 3), and the range of a singing model."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from engine.adapt.passage import Passage
from engine.constants import Floats, Ints
from engine.corpus.speech.alignment import AlignedSpeech
from engine.hsmm.acoustic import AcousticModel, Stream
from engine.hsmm.contexts import Contexts
from engine.hsmm.questions import FieldQuestions
from engine.japanese.phonemes import CONSONANTS, PHONEME_IDS, PHONEMES
from engine.train.speech.prosody import convert_means
from engine.voices.leaves import phoneme_shares
from engine.voices.singing.model import SingingModel
from engine.voices.speech.durations import NO_CLASS, DurationModel, duration_classes
from engine.voices.speech.model import SpeechModel

_CLASSES = duration_classes(Contexts(PHONEMES))
"""By phoneme id. A leaf cannot tell a long vowel from a short one, so here they are one class."""
_VOWEL_CLASS = _CLASSES[PHONEME_IDS["a"]]
_CONSONANT_CLASSES = np.unique(_CLASSES[[PHONEME_IDS[name] for name in CONSONANTS]])
_CLASS_PRIOR_PHONEMES = 4.0
_SCALE_LIMITS = (0.4, 2.5)
_WILD_SEMITONES = 7.0


def _tempered(shifts: Floats, counts: Ints, lengths: Floats) -> Floats:
    """Each class's shift, less what is chance or would slur. Vowels keep the total as it was.

    A class that was said once or twice tells little, and a consonant that is cut to a quick
    reader's length is not understood. `lengths` are the classes' own.
    """
    shifts = np.clip(shifts, *np.outer(np.subtract(_SCALE_LIMITS, 1), lengths))
    kept = shifts * counts / (counts + _CLASS_PRIOR_PHONEMES)
    kept[_CONSONANT_CLASSES] = np.maximum(kept[_CONSONANT_CLASSES], 0)
    if counts[_VOWEL_CLASS]:
        said = counts[:NO_CLASS].sum()
        owed = (shifts * said / (said + _CLASS_PRIOR_PHONEMES) - kept) * counts
        kept[_VOWEL_CLASS] += owed[:NO_CLASS].sum() / counts[_VOWEL_CLASS]
    return kept


def converted_qt1(model: SpeechModel, speech: Sequence[AlignedSpeech]) -> SpeechModel:
    """On whichever QT1 models the voice has. The HSMMs stay as they are."""
    converted = convert_means(model, speech)
    if model.durations is None or converted.durations is None:
        return converted
    before, after = model.durations.classes, converted.durations.classes
    shifts = [b.mean - a.mean if a and b else 0.0 for a, b in zip(before, after, strict=True)]
    classes = [duration_classes(each.script.contexts(model.acoustic)) for each in speech]
    counts = np.bincount(np.concatenate(classes), minlength=NO_CLASS)[:NO_CLASS]
    lengths = np.array([max(each.mean, 0) if each else 0.0 for each in before])
    pairs = zip(before, _tempered(np.array(shifts), counts, lengths).tolist(), strict=True)
    moved = tuple(each and replace(each, mean=each.mean + shift) for each, shift in pairs)
    return replace(converted, durations=DurationModel(moved))


def converted_durations(
    model: AcousticModel, phrases: Sequence[Passage], leaving: Sequence[str] = ()
) -> Stream:
    """Each class's mean error is added to its phonemes, and their states share it by length.

    A class with no samples keeps its mean, as do the classes of the phonemes in `leaving`.
    """
    classes = _CLASSES[[PHONEME_IDS[name] for phrase in phrases for name in phrase.phonemes]]
    counts = np.bincount(classes, minlength=NO_CLASS + 1)
    heard, expected = (
        np.bincount(classes, np.concatenate(lengths), NO_CLASS + 1) / np.maximum(counts, 1)
        for lengths in (
            [each.lengths for each in phrases],
            [each.states.duration_means.sum(axis=1) for each in phrases],
        )
    )
    shifts = _tempered(heard - expected, counts, expected)
    shifts[[NO_CLASS, *(_CLASSES[PHONEME_IDS[name]] for name in leaving)]] = 0
    stream, shares = model.duration, phoneme_shares(model, model.duration)[0]
    by_leaf = shifts[_CLASSES] @ shares / (shares.sum(axis=0) + 1e-12)
    scales = np.clip(1 + by_leaf / np.maximum(stream.means.sum(axis=1), 1), *_SCALE_LIMITS)
    return replace(stream, means=(stream.means * scales[:, None]).astype(np.float32))


def pitch_error(stream: Stream, phrases: Sequence[Passage]) -> float:
    """The mean semitones by which the takes lie above an absolute model, wild frames apart."""
    assert stream.voiced is not None
    parts: list[Floats] = []
    for phrase in phrases:
        rows = phrase.by_frame(phrase.states.pitch)
        both = phrase.features.voiced & (stream.voiced[rows] > 0.5)
        parts.append((phrase.features.pitch_midi - stream.means[rows, 0])[both])
    errors = np.concatenate(parts)
    if not len(errors):
        return 0.0
    usual = np.quantile(errors, 0.5, method="lower")
    return float(errors[np.abs(errors - usual) < _WILD_SEMITONES].mean())


def raised(stream: Stream, semitones: float) -> Stream:
    means = stream.means.copy()
    means[:, 0] += semitones
    return replace(stream, means=means)


def transposed_speech(model: SpeechModel, semitones: float) -> SpeechModel:
    acoustic = replace(model.acoustic, pitch=raised(model.acoustic.pitch, semitones))
    pitch = model.pitch and replace(model.pitch, mean=model.pitch.mean + semitones)
    return replace(model, acoustic=acoustic, pitch=pitch)


def middle_key(model: SingingModel) -> float:
    return (model.lowest_key + model.highest_key) / 2


@lru_cache(maxsize=2)
def transposed_singing(model: SingingModel, semitones: int) -> SingingModel:
    """The leaves that sang its high notes now sing the new voice's high notes.

    Sinsy's labels name their keys, so such a model stays, and is transposed as it sings.
    """
    acoustic = model.acoustic
    if not isinstance(acoustic.questions, FieldQuestions):
        return model
    semitones = min(max(semitones, -model.lowest_key), 127 - model.highest_key)
    questions = tuple(
        replace(each, at_most=each.at_most + semitones) if each.field == "key" else each
        for each in acoustic.questions.questions
    )
    pitch = raised(acoustic.pitch, 0 if model.pitch_method == "relative" else semitones)
    return replace(
        model,
        acoustic=replace(acoustic, questions=FieldQuestions(questions), pitch=pitch),
        lowest_key=model.lowest_key + semitones,
        highest_key=model.highest_key + semitones,
    )
