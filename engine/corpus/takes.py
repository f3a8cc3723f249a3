"""From the items of a corpus to aligned takes, or the reasons why not."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace

import numpy as np

from engine.corpus.folder import CorpusItem
from engine.corpus.misreading import check_sung_phrases, check_text
from engine.corpus.reading import read_recordings
from engine.corpus.recording import Recording, Use
from engine.corpus.singing.phrases import SungUtterance, sung_phrases
from engine.corpus.singing.songs import label_songs
from engine.corpus.speech.alignment import AlignedSpeech, align_speech
from engine.corpus.speech.decoder import Decoded, phoneme_loop
from engine.corpus.speech.subtraction import without_noise
from engine.corpus.speech.untranscribed import decode_speech
from engine.corpus.verdict import TakeReport, attempt
from engine.hsmm.acoustic import AcousticModel
from engine.messages import Message
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.threads import in_threads
from engine.voices.library import speech_model


@dataclass(frozen=True, eq=False)
class AlignedTake:
    """What training, adaptation and unit cutting start from.

    Where labels suffice and its recording has them, it has neither `spoken` nor `sung`.
    """

    recording: Recording
    spoken: tuple[AlignedSpeech, ...] = ()
    sung: tuple[SungUtterance, ...] = ()

    @property
    def report(self) -> TakeReport:
        return self.recording.report

    @property
    def phonemes(self) -> list[str]:
        spoken = [name for each in self.spoken for name in each.script.phonemes]
        return spoken + [name for each in self.sung for name in each.line.phonemes]


Outcome = AlignedTake | TakeReport
"""A bare report stands for a take that is left out."""


def default_aligner() -> AcousticModel:
    """`average` has heard many people, so it tells a misreading from an unusual voice best."""
    return speech_model("average").acoustic


def align_takes(
    items: Sequence[CorpusItem],
    use: Use,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
    *,
    workers: bool = True,
) -> Iterator[Outcome]:
    """One outcome an item. Takes that are not aligned together come in order, each when ready."""
    corpus = []
    for read in read_recordings(items, use, progress, warn, workers=workers):
        if isinstance(read, TakeReport):
            yield read
        elif use.together:
            corpus.append(read)
        else:
            yield from align_recordings([read], use, warn=warn)
    yield from align_recordings(corpus, use, progress, warn)


def align_recordings(
    recordings: Sequence[Recording],
    use: Use,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
    aligner: AcousticModel | None = None,
) -> Iterator[Outcome]:
    """Speech with labels, then with a text, then with neither, and last the songs."""
    speech = [each for each in recordings if not each.syllables]
    yield from (AlignedTake(each) for each in speech if each.labels)
    if texts := [each for each in speech if each.phrases]:
        yield from _read_aloud(texts, use, aligner or default_aligner(), progress)
    bare = [each for each in speech if not each.labels and not each.phrases]
    for done, each in enumerate(bare, 1):
        yield attempt(each.item, _decoded, each, aligner or default_aligner())
        progress(Message("Listening", "listening"), done, len(bare))
    songs = label_songs([each for each in recordings if each.syllables], progress)
    if use.labels_suffice:
        yield from map(AlignedTake, songs)
    else:
        for song, phrases in zip(songs, sung_phrases(songs, progress, warn), strict=True):
            yield attempt(song.item, _sung, song, phrases)


def _read_aloud(
    recordings: Sequence[Recording], use: Use, aligner: AcousticModel, progress: Progress
) -> Iterator[Outcome]:
    def aligned(recording: Recording) -> tuple[Recording, AlignedSpeech, Decoded | None]:
        features = without_noise(recording.speech) if use.denoises else recording.speech
        with ThreadPoolExecutor(1) as beside:  # somebody is waiting for a take that stands alone
            heard = None if use.together else beside.submit(phoneme_loop(aligner).decode, features)
            speech = align_speech(features, recording.phrases, aligner)
        return recording, speech, heard.result() if heard else None

    def judged(recording: Recording, speech: AlignedSpeech, heard: Decoded | None) -> AlignedTake:
        check_text(recording, speech, heard or float(np.median(mismatches[recording.speaker])))
        speech = replace(speech, features=recording.speech, first_frame=recording.span.start)
        return AlignedTake(recording, (speech,))

    stage = Message("Finding pauses and devoiced vowels", "finding-pauses")
    readings, mismatches = [], defaultdict(list)
    for recording, speech, heard in in_threads(aligned, zip(recordings)):
        readings.append((recording, speech, heard))
        mismatches[recording.speaker].append(speech.mismatch)
        progress(stage, len(readings), len(recordings))
    return (attempt(each[0].item, judged, *each) for each in readings)


def _decoded(recording: Recording, aligner: AcousticModel) -> AlignedTake:
    return AlignedTake(recording, decode_speech(recording, aligner))


def _sung(song: Recording, phrases: tuple[SungUtterance, ...]) -> AlignedTake:
    check_sung_phrases(phrases)
    return AlignedTake(song, sung=phrases)


def report_of(outcome: Outcome) -> TakeReport:
    return outcome if isinstance(outcome, TakeReport) else outcome.report
