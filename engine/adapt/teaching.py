"""Teaches a speaker to sing: a singer is adapted to the frames that the speaker generates.

Their alignment is known and they have no room, so no audio is made or analysed.
Run as a module, it teaches the one voice that its parent sends.
"""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from engine.adapt.base import prepare
from engine.adapt.models import adapt_singing, adapt_speech
from engine.adapt.prompts import PROMPTS
from engine.adapt.prosody import transposed_singing
from engine.adapt.spectrum import Method
from engine.adapt.timbre import carry_timbre
from engine.child_process import ParentProcess
from engine.corpus.folder import CorpusItem
from engine.corpus.recording import Recording
from engine.corpus.speech.alignment import AlignedSpeech
from engine.corpus.takes import AlignedTake
from engine.corpus.verdict import TakeReport, Verdict
from engine.dsp.trajectories import CEPSTRUM_SIZE
from engine.errors import CodedError
from engine.japanese.text.reading import read_phrases
from engine.progress import Progress, no_progress
from engine.project.sentences import Sentence
from engine.voices.learning import LEARNING
from engine.voices.lessons import TEACHER, singing_keys
from engine.voices.library import load_voice
from engine.voices.singing.model import SingingModel
from engine.voices.speech.model import SpeechModel
from engine.voices.speech.speaker import perform_sentence
from engine.voices.speech.timing import time_sentence
from engine.voices.voice import Voice

_METHOD = Method(compensation="none")
_STEPS = 6


def _take(text: str, speech: SpeechModel) -> AlignedTake:
    sentence = Sentence(text, read_phrases(text))
    timing, frames = (
        time_sentence(sentence, speech),
        perform_sentence(sentence, speech).trajectories,
    )
    cepstrum = frames.cepstrum[:, :CEPSTRUM_SIZE].astype(np.float32)
    frames = replace(
        frames, cepstrum=np.pad(cepstrum, ((0, 0), (0, CEPSTRUM_SIZE - cepstrum.shape[1])))
    )
    recording = Recording(CorpusItem(text, Path()), frames, TakeReport(text, Verdict.GOOD, True))
    return AlignedTake(recording, (AlignedSpeech(frames, timing.script, timing.durations),))


def _singing(speech: SpeechModel, teacher: Voice, progress: Progress) -> SingingModel:
    """The mean of two estimates, which err in different ways.

    One fits the singing model to the speech, and takes on its slurring. The other moves the singing
    as the teacher's own speech must move, and so keeps what sets song apart.
    """
    assert teacher.singing is not None
    takes = []
    for prompt in PROMPTS:
        progress(LEARNING, 0, _STEPS)
        takes.append(_take(prompt.text, speech))

    def report(first: int, _stage: str, done: int, total: int) -> None:
        progress(LEARNING, first + done * (_STEPS // 2) // total, _STEPS)

    lowest, highest = singing_keys(speech)
    moved = transposed_singing(teacher.singing, lowest - teacher.singing.lowest_key)
    fitted = adapt_singing(moved, takes, _METHOD, partial(report, 0))[1].spectrum
    spoken = adapt_speech(teacher.require_speech(), takes, _METHOD, partial(report, _STEPS // 2))[1]
    carried = carry_timbre(spoken, prepare(teacher.singing.acoustic))
    spectrum = replace(fitted, means=(fitted.means + carried.spectrum.means) / 2)
    acoustic = replace(carried, spectrum=spectrum).on(moved.acoustic)
    return replace(moved, acoustic=acoustic, lowest_key=lowest, highest_key=highest)


def taught(voice: Voice, progress: Progress = no_progress) -> Voice:
    """It sings in every style, and credits its teacher. A voice that sings is left as it is."""
    if voice.singing is not None:
        return voice
    teacher = load_voice(TEACHER)
    singing = _singing(voice.require_speech(), teacher, progress)
    styles = tuple(
        replace(each, singing=_singing(each.speech, teacher, progress))
        if each.speech and not each.singing
        else each
        for each in voice.styles
    )
    return replace(
        voice,
        singing=singing,
        styles=styles,
        credit=f"{voice.credit or voice.name}; singing adapted from {teacher.credit}",
        licence="; ".join(filter(None, (voice.licence, f"its singing also {teacher.licence}"))),
    )


if __name__ == "__main__":
    with ParentProcess() as parent:
        try:
            parent.send(taught(parent.inbox.get(), lambda *step: parent.send(step)))
        except CodedError as error:
            parent.send(error)
