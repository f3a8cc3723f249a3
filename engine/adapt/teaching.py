"""Teaches a speaker to sing: a singer is adapted to the frames that the speaker generates.

Their alignment is known and they have no room, so no audio is made or analysed.
Run as a module, it teaches the one voice that its parent sends.
"""

from dataclasses import replace
from pathlib import Path

import numpy as np

import resources
from engine.adapt.models import adapt_singing
from engine.adapt.prosody import transposed_singing
from engine.adapt.spectrum import Method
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

_SPEED = 0.8
"""Slow speech reaches its vowels, as song does."""
_STEPS = 4


def _take(text: str, speech: SpeechModel) -> AlignedTake:
    sentence = Sentence(text, read_phrases(text), speed=_SPEED)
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


def prompt_texts() -> list[str]:
    rows = (resources.FOLDER / "prompts.tsv").read_text(encoding="utf-8").splitlines()
    return [row.partition("\t")[0] for row in rows]


def _singing(speech: SpeechModel, teacher: SingingModel, progress: Progress) -> SingingModel:
    takes = []
    for text in prompt_texts():
        progress(LEARNING, 0, _STEPS)
        takes.append(_take(text, speech))

    def report(_stage: str, done: int, total: int) -> None:
        progress(LEARNING, 1 + done * (_STEPS - 1) // total, _STEPS)

    lowest, highest = singing_keys(speech)
    moved = transposed_singing(teacher, lowest - teacher.lowest_key)
    adapted = adapt_singing(moved, takes, Method(compensation="none"), report)[0]
    return replace(adapted, lowest_key=lowest, highest_key=highest)


def taught(voice: Voice, progress: Progress = no_progress) -> Voice:
    """It sings in every style, and credits its teacher. A voice that sings is left as it is."""
    if voice.singing is not None:
        return voice
    teacher = load_voice(TEACHER)
    assert teacher.singing is not None
    singing = _singing(voice.require_speech(), teacher.singing, progress)
    styles = tuple(
        replace(each, singing=_singing(each.speech, teacher.singing, progress))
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
