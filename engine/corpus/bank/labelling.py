"""Aligns the excerpts of one pitch together, within what oto.ini says of each."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from engine.constants import FRAME_S, Ints
from engine.corpus.alignment.monophones import Transcript, self_align, spread
from engine.corpus.bands import FULL_BAND_HZ
from engine.corpus.bank.excerpts import Excerpt, consonant_start_s
from engine.corpus.folder import CorpusItem
from engine.corpus.recording import Recording
from engine.corpus.verdict import TakeReport, Verdict
from engine.dsp.cepstrum import DB_PER_NEPER, power_db
from engine.hsmm.acoustic import STATES
from engine.japanese.phonemes import CLASSES, CONSONANTS
from engine.japanese.syllables import SINGABLE
from engine.storage.label_files import Label
from engine.voices.singing.loudness import VOWEL_LEVEL_DB

_ITERATIONS = 4
_MARKED_SLACK_FRAMES, _GUESSED_SLACK_FRAMES = 7, 16
_BREAK_DB = {"vowel or N": 10.0, "sonorant consonant": 22.0}
"""A dip this deep, where the voice should go on, is a stop between two notes."""
_RECOVERED_DB, _VOWEL_RANGE_DB, _SWELL_DB = 6.0, 10.0, 16.0
_FAINT_DB, _SILENT_DB = 25.0, -75.0
"""A vowel this far under the usual one, or at this level, is the room: its line points amiss."""


def _late_frames(excerpt: Excerpt) -> int:
    """How long after its preutterance a vowel is heard. One set by a program is often early."""
    after = excerpt.features[max(excerpt.frame(excerpt.entry.onset_s), 0) :]
    if excerpt.entry.alias.phonemes[-1] not in SINGABLE or not after.voiced.any():
        return 0
    level_db = power_db(after.cepstrum)
    heard = after.voiced & (level_db > level_db[after.voiced].max() - _VOWEL_RANGE_DB)
    return int(heard.argmax())


def _transcript(excerpt: Excerpt) -> Transcript:
    entry, frames = excerpt.entry, len(excerpt.features)
    sounds = entry.alias.phonemes
    unknown_start = len(sounds) == 1 or sounds[0] in CONSONANTS
    names = ("pau",) * unknown_start + sounds
    starts_s = [consonant_start_s(entry), entry.onset_s][3 - len(names) :]
    edges = np.array([0, *map(excerpt.frame, starts_s), frames])
    if (late := _late_frames(excerpt)) > _MARKED_SLACK_FRAMES // 2:
        edges[-2] += late
    edges = spread(edges)
    slack = np.full(len(edges), _MARKED_SLACK_FRAMES)
    if names[-1] == "pau" or (len(names) == 3 and entry.consonant_s is None):
        slack[1] = _GUESSED_SLACK_FRAMES
    windows = np.column_stack([(edges - slack)[:-1], (edges + slack)[1:]])
    optional = np.arange(len(names)) < unknown_start
    return Transcript(excerpt.features, names, np.diff(edges), optional, windows)


def _after_break(names: Sequence[str], edges: Ints, level_db: np.ndarray) -> int:
    """The frame at which the voice is back, if it stopped between two vowels; otherwise 0."""
    limit_db = next((db for kind, db in _BREAK_DB.items() if names[1] in CLASSES[kind]), None)
    if limit_db is None or names[0] not in SINGABLE or names[-1] not in SINGABLE:
        return 0
    usual_db = min(level_db[: edges[1]].max(), np.percentile(level_db[edges[-2] :], 75))
    lowest = int(level_db[: edges[-2] + _GUESSED_SLACK_FRAMES].argmin())
    if level_db[lowest] > usual_db - limit_db:
        return 0
    back_db = usual_db - (_RECOVERED_DB if len(names) == 2 else limit_db)
    return min(lowest + int((level_db[lowest:] > back_db).argmax()), int(edges[-1]) - STATES)


def _recording(excerpt: Excerpt, names: Sequence[str], lengths: Ints) -> Recording:
    edges, features = np.append(0, np.cumsum(lengths)), excerpt.features
    level_db = power_db(features.cepstrum)
    first = _after_break(names, edges, level_db) if len(names) > 1 else 0
    if first:
        edges[1] = 0
    if len(names) == 3 and names[0] == "pau" and names[1] in CLASSES["sonorant consonant"]:
        # Within a phrase, a nasal or a glide that swells from nothing would be a gap.
        faint = level_db[edges[1] : edges[2] - 2] < level_db.max() - _SWELL_DB
        edges[1] += np.cumprod(faint).sum()
    times_s = (np.maximum(edges - first, 0) * FRAME_S).tolist()
    labels = [Label(*span, name) for span, name in zip(pairwise(times_s), names, strict=True)]
    item = CorpusItem(" ".join(names), Path(excerpt.entry.audio))
    return Recording(
        item,
        features[first:],
        TakeReport(item.name, Verdict.GOOD, True),
        min(excerpt.band_hz, FULL_BAND_HZ),
        labels=tuple(each for each in labels if each.end_s > each.start_s),
    )


def label_frames(recording: Recording) -> Ints:
    """(labels,). A bank's labels cover their recording, pauses and all."""
    return np.array([round((each.end_s - each.start_s) / FRAME_S) for each in recording.labels])


def _level_db(recording: Recording) -> float:
    """Of its vowels, or of all of a breath."""
    sung = np.repeat(
        [each.text in (*SINGABLE, "br") for each in recording.labels], label_frames(recording)
    )
    level_db = power_db(recording.features.cepstrum[sung])
    return float(np.percentile(level_db, 70)) if len(level_db) else -np.inf


def _levelled(recording: Recording, gain_db: float) -> Recording:
    cepstrum = recording.features.cepstrum.copy()
    cepstrum[:, 0] += gain_db / DB_PER_NEPER
    return replace(recording, features=replace(recording.features, cepstrum=cepstrum))


def label_excerpts(excerpts: Sequence[Excerpt]) -> list[Recording]:
    """At the level that all voices share, and without those that hold no voice."""
    breaths = [each for each in excerpts if each.entry.alias.phonemes == ("br",)]
    sung = [each for each in excerpts if each.entry.alias.phonemes != ("br",)]
    if not sung:
        return []
    transcripts = [_transcript(each) for each in sung]
    aligned = zip(sung, transcripts, self_align(transcripts, _ITERATIONS), strict=True)
    recordings = [_recording(each, t.phonemes, frames.sum(axis=1)) for each, t, frames in aligned]
    levels_db = np.array([_level_db(each) for each in recordings]).clip(min=_SILENT_DB)
    least_db = max(np.median(levels_db) - _FAINT_DB, _SILENT_DB)
    kept = [
        _levelled(each, VOWEL_LEVEL_DB - level_db)
        for each, level_db in zip(recordings, levels_db, strict=True)
        if level_db > least_db
    ]
    drawn = (_recording(each, ("br",), np.array([len(each.features)])) for each in breaths)
    return kept + [each for each in drawn if kept and _level_db(each) > _SILENT_DB]
