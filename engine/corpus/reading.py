"""Reads a recording: its audio, and the score, labels or text that lie beside it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from joblib import Parallel, delayed

from engine.constants import FRAME_S
from engine.corpus.alignment.to_model import loud_frames
from engine.corpus.feature_cache import analyse_file
from engine.corpus.folder import CorpusItem
from engine.corpus.inspection import bandwidth_hz, inspect, patch_band
from engine.corpus.misreading import check_room_for_text
from engine.corpus.recording import Recording, Use
from engine.corpus.singing.songs import with_score
from engine.corpus.speech.alignment import LONGEST_RECORDING_S
from engine.corpus.verdict import TakeReport, UnusableTake, Verdict, attempt, check_length
from engine.dsp.analysis import analyse
from engine.dsp.trajectories import Trajectories
from engine.errors import SaezuriError
from engine.hsmm.acoustic import STATES
from engine.japanese.phonemes import PHONEMES, SILENCES
from engine.japanese.text.reading import read_phrases
from engine.messages import Message, about
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.storage.audio_files import read_audio
from engine.storage.dictionary_file import load_dictionary
from engine.storage.label_files import Label, read_labels
from engine.storage.text_files import read_text

_LONGEST_TAKE_S = 600
_FEWEST_VOICED_FRAMES = 15
_HARMLESS_CLIFF_HZ = 19_000.0
"""Up here a voice is so faint that the cliff is a low one."""
_SENTENCES_FOR_WORKERS, _SENTENCES_A_SONG = 8, 3
"""Starting worker processes takes as long as analysing a few sentences."""
_PAUSES = frozenset((*SILENCES, "br", "sp", "SP", "AP"))


def read_recordings(
    items: Sequence[CorpusItem],
    use: Use,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
    *,
    workers: bool = True,
) -> Iterator[Recording | TakeReport]:
    """One result an item, in order: a bare report for one that is left out."""
    work = sum(_SENTENCES_A_SONG if item.score else 1 for item in items)
    pool = Parallel(-1 if workers and work >= _SENTENCES_FOR_WORKERS else 1, return_as="generator")
    stage = Message("Analysing", "analysing") if use.together else Message("Listening", "listening")
    progress(stage, 0, len(items))
    for done, read in enumerate(pool(delayed(attempt)(i, _audio, i, use) for i in items), 1):
        if isinstance(read, Recording):
            read = attempt(read.item, _with_contents, read, use, warn)
        yield read
        progress(stage, done, len(items))


def as_recorded(recording: Recording) -> Trajectories:
    """Its features in full, and without the patch on a missing band, which is not to be heard."""
    return analyse_file(recording.item.audio, singing=recording.item.score is not None)


def _audio(item: CorpusItem, use: Use) -> Recording:
    """One with nothing beside it is always inspected, as nothing else would show it to be noise."""
    singing, report = item.score is not None, TakeReport(item.name, Verdict.GOOD, True)
    if not use.inspects and (item.score or item.text or item.label):
        return Recording(item, analyse_file(item.audio, singing=singing), report)
    audio = read_audio(item.audio)
    check_length(audio.length_s, _LONGEST_TAKE_S)
    samples = audio.mono_48k()
    verdict, cause = inspect(audio, samples, singing=singing)
    band_hz = min(bandwidth_hz(samples), audio.rate / 2)
    if band_hz < _HARMLESS_CLIFF_HZ:
        features = analyse(
            patch_band(samples, band_hz), singing=singing, sampled=use.samples_aperiodicity
        )
    else:
        features = analyse_file(item.audio, singing=singing, sampled=use.samples_aperiodicity)
    _check_voice(features, _FEWEST_VOICED_FRAMES)
    report = replace(report, verdict=verdict, detail=cause and about(item.audio, cause))
    return Recording(item, features, report, band_hz)


def _check_voice(features: Trajectories, fewest_frames: int) -> None:
    if features.voiced.sum() < fewest_frames:
        raise UnusableTake(Verdict.SILENT, Message("it holds no voice", "no-voice-in-take"))


def _with_contents(recording: Recording, use: Use, warn: Warn) -> Recording:
    item, features = recording.item, recording.features
    if item.score is not None:
        return replace(with_score(recording, item.score, warn), labels=_labels(recording, warn))
    if use.labels_suffice and (labels := _labels(recording, warn)):
        return replace(recording, labels=labels)
    _check_voice(features, STATES)
    recording = replace(recording, span=_span(features, use))
    if item.text is None:
        return recording
    check_length(len(recording.speech) * FRAME_S, LONGEST_RECORDING_S)
    if not (phrases := read_phrases(read_text(item.text), load_dictionary())):
        raise SaezuriError("{path}: has no Japanese to read", "no-japanese", path=item.text)
    check_room_for_text(recording.speech, phrases)
    return replace(recording, phrases=phrases)


def _span(features: Trajectories, use: Use) -> slice:
    loud, voiced = loud_frames(features), features.voiced
    speech = np.flatnonzero(loud & voiced if use.trims_to_loud_voice else loud | voiced).tolist()
    if not speech:
        return slice(0, None)
    return slice(max(speech[0] - use.margin_frames, 0), speech[-1] + use.margin_frames)


def _labels(recording: Recording, warn: Warn) -> tuple[Label, ...]:
    """Empty if it has none that can be used."""
    if (path := recording.item.label) is None:
        return ()
    try:
        labels = [replace(each, text=each.phoneme) for each in read_labels(path)]
        labels = [each for each in labels if each.text not in _PAUSES]
        if unknown := sorted({each.text for each in labels} - set(PHONEMES)):
            raise SaezuriError(
                "{path}: “{name}” is not a phoneme", "not-a-phoneme", path=path, name=unknown[0]
            )
        if labels and labels[-1].start_s > len(recording.features) * FRAME_S:
            raise SaezuriError(
                "{path}: runs past the end of its recording", "labels-too-long", path=path
            )
    except SaezuriError as error:
        warn(Message("{problem}; aligned without it", "labels-ignored", problem=error))
        return ()
    return tuple(labels)
