"""Aligns speech that has no text to the phonemes that are heard in it."""

import contextlib
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.corpus.crossing import phrases_for
from engine.corpus.recording import Recording
from engine.corpus.speech.alignment import AlignedSpeech, align_speech
from engine.corpus.speech.decoder import phoneme_loop
from engine.corpus.speech.subtraction import without_noise
from engine.corpus.verdict import UnusableTake, Verdict
from engine.dsp.cepstrum import frame_power
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import AcousticModel
from engine.hsmm.viterbi import AlignmentError
from engine.messages import Message

_PIECE_FRAMES = 2400


def decode_speech(recording: Recording, aligner: AcousticModel) -> tuple[AlignedSpeech, ...]:
    """Raises `UnusableTake` if no piece of it holds speech."""
    spoken = []
    for start, piece in _pieces(recording.speech):
        clear, first = without_noise(piece), recording.span.start + start
        phonemes = phoneme_loop(aligner).decode(clear).phonemes if piece.voiced.any() else ()
        if phrases := phrases_for(phonemes):
            with contextlib.suppress(AlignmentError):
                speech = align_speech(clear, phrases, aligner)
                spoken.append(replace(speech, features=piece, first_frame=first))
    if not spoken:
        raise UnusableTake(Verdict.SILENT, Message("no speech was heard in it", "no-speech-heard"))
    return tuple(spoken)


def _pieces(features: Trajectories) -> Iterator[tuple[int, Trajectories]]:
    """Cut where it is quietest, because aligning costs the square of the length."""
    level = np.convolve(np.log(frame_power(features.cepstrum) + 1e-20), np.hanning(41), "same")
    start = 0
    while len(features) - start > _PIECE_FRAMES:
        earliest = start + _PIECE_FRAMES // 3
        end = earliest + int(level[earliest : earliest + _PIECE_FRAMES // 2].argmin())
        yield start, features[start:end]
        start = end
    yield start, features[start:]
