"""Finds the phonemes of a take: from its score, from its text, or from nothing."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from engine.constants import FRAME_S
from engine.corpus.crossing import phrases_for
from engine.corpus.decoder import phoneme_loop
from engine.corpus.model_alignment import loud_frames
from engine.corpus.recording import Recording
from engine.corpus.songs import label_songs, read_song
from engine.corpus.speech_alignment import LONGEST_RECORDING_S, AlignedSpeech, align_speech
from engine.corpus.subtraction import without_noise
from engine.corpus.sung_phrases import SungUtterance, sung_phrases
from engine.corpus.verdict import UnusableTake, Verdict
from engine.dsp.cepstrum import frame_power
from engine.dsp.trajectories import Trajectories
from engine.errors import SaezuriError
from engine.hsmm.acoustic import AcousticModel
from engine.hsmm.viterbi import AlignmentError
from engine.japanese.text.reading import read_phrases
from engine.progress import Warn
from engine.scores.score_files import read_score
from engine.storage.dictionary_file import load_dictionary
from engine.storage.text_files import read_text

_KEPT_SILENCE_FRAMES = 70
"""At either end: enough to measure the room by."""
_PIECE_FRAMES = 2400
_MOST_DOUBT = 0.65
"""Right texts lie around 0.25, and wrong ones around 0.9."""


@dataclass(frozen=True, eq=False)
class Heard:
    recording: Recording
    spoken: tuple[AlignedSpeech, ...] = ()
    sung: tuple[SungUtterance, ...] = ()

    @property
    def phonemes(self) -> list[str]:
        parts = [
            *(each.script.phonemes for each in self.spoken),
            *(s.line.phonemes for s in self.sung),
        ]
        return [name for part in parts for name in part]


def hear(recording: Recording, aligner: AcousticModel, warn: Warn) -> Heard:
    """Raises `UnusableTake`, or `SaezuriError` for a text or score that cannot be read."""
    if recording.item.score is not None:
        return Heard(recording, sung=_sung(recording, warn))
    if recording.item.text is not None:
        return Heard(recording, (_read_aloud(recording, aligner),))
    if spoken := tuple(_decoded(recording.features, aligner)):
        return Heard(recording, spoken)
    raise UnusableTake(Verdict.SILENT, "no speech was heard in it")


def _sung(recording: Recording, warn: Warn) -> tuple[SungUtterance, ...]:
    item = recording.item
    assert item.score is not None
    read_score(item.score)  # so that what fails below is the singing, and not the file
    try:
        song = read_song(item, recording.features, warn)
    except SaezuriError as error:
        raise UnusableTake(Verdict.MISREAD, str(error).removeprefix(f"{item.audio}: ")) from error
    if phrases := tuple(sung_phrases(label_songs([song]), warn=warn)):
        return phrases
    raise UnusableTake(Verdict.MISREAD, "none of its phrases fits its score")


def _trimmed(features: Trajectories) -> Trajectories:
    voice = np.flatnonzero(loud_frames(features) & features.voiced)
    if not len(voice):
        return features
    return features[max(voice[0] - _KEPT_SILENCE_FRAMES, 0) : voice[-1] + _KEPT_SILENCE_FRAMES]


def _read_aloud(recording: Recording, aligner: AcousticModel) -> AlignedSpeech:
    features, path = _trimmed(recording.features), recording.item.text
    assert path is not None
    if len(features) * FRAME_S > LONGEST_RECORDING_S:
        raise UnusableTake(Verdict.TOO_LONG, f"it is longer than {LONGEST_RECORDING_S} s: split it")
    if not (phrases := read_phrases(read_text(path), load_dictionary())):
        raise SaezuriError(f"{path}: has no Japanese to read")
    clear = without_noise(features)
    try:
        speech = align_speech(clear, phrases, aligner)
    except AlignmentError as error:
        raise UnusableTake(Verdict.MISREAD, "it is too short for its text") from error
    if phoneme_loop(aligner).decode(clear).doubt(speech.script.phonemes) > _MOST_DOUBT:
        noisy = ", or is too noisy to tell" * (recording.report.verdict is Verdict.NOISY)
        raise UnusableTake(Verdict.MISREAD, f"it does not sound like its text{noisy}")
    return replace(speech, features=features)


def _pieces(features: Trajectories) -> Iterator[Trajectories]:
    """Cut where it is quietest, because aligning costs the square of the length."""
    level = np.convolve(np.log(frame_power(features.cepstrum) + 1e-20), np.hanning(41), "same")
    start = 0
    while len(features) - start > _PIECE_FRAMES:
        earliest = start + _PIECE_FRAMES // 3
        end = earliest + int(level[earliest : earliest + _PIECE_FRAMES // 2].argmin())
        yield features[start:end]
        start = end
    yield features[start:]


def _decoded(features: Trajectories, aligner: AcousticModel) -> Iterator[AlignedSpeech]:
    for piece in _pieces(_trimmed(features)):
        clear = without_noise(piece)
        phonemes = phoneme_loop(aligner).decode(clear).phonemes if piece.voiced.any() else ()
        if phrases := phrases_for(phonemes):
            with contextlib.suppress(AlignmentError):
                yield replace(align_speech(clear, phrases, aligner), features=piece)
