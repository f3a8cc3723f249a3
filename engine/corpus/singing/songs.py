"""Recordings with their scores, checked against each other and given timed phonemes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from engine.constants import FRAME_S
from engine.corpus.alignment.monophones import Transcript, self_align, spread
from engine.corpus.misreading import check_score
from engine.corpus.recording import Recording
from engine.corpus.singing.score_fit import Fit, fit_to_score
from engine.errors import SaezuriError
from engine.hsmm.durations import phoneme_edges
from engine.japanese.phonemes import SILENCES
from engine.japanese.sung_notes import sung_notes
from engine.japanese.syllables import Syllable, make_line, to_syllables
from engine.messages import Message, about
from engine.progress import Progress, Warn, no_progress
from engine.project.project import SingingTrack
from engine.scores.score_files import read_score
from engine.storage.label_files import Label

_NOTICEABLE_OFFSET_S = 0.2
_CONSONANT_FRAMES = 12
_SEARCH_FRAMES = 50


def with_score(recording: Recording, score: Path, warn: Warn) -> Recording:
    """The score is moved to the recording's time, tempo and key, with a warning for each."""
    features, syllables = recording.features, _written_syllables(score)
    fit, length_s = fit_to_score(features, syllables), len(features) * FRAME_S
    heard = tuple(
        each for each in fit.apply(syllables) if each.end_s > 0 and each.start_s < length_s
    )
    check_score(features, heard, fit.agreement)
    for correction in _corrections(fit):
        warn(about(recording.item.audio, correction))
    return replace(recording, syllables=heard)


def _corrections(fit: Fit) -> Iterator[Message]:
    if abs(fit.offset_s) > _NOTICEABLE_OFFSET_S:
        yield Message("lies {s:+.2f} s from its score; corrected", "song-moved", s=fit.offset_s)
    if fit.stretch != 1:
        yield Message(
            "is sung at {share:.0%} of its score's tempo; corrected",
            "song-stretched",
            share=1 / fit.stretch,
        )
    if fit.semitones:
        yield Message(
            "is sung {n:+d} semitones from its score; corrected", "song-transposed", n=fit.semitones
        )


def _written_syllables(score: Path) -> tuple[Syllable, ...]:
    imported = read_score(score)
    track = None if imported.main_track is None else imported.project.tracks[imported.main_track]
    notes = sung_notes(track, imported.project.tempo_map) if isinstance(track, SingingTrack) else ()
    syllables = tuple(each for each in to_syllables(notes) if each.phonemes != ("br",))
    if not syllables:
        raise SaezuriError("{path}: has nothing to sing", "nothing-to-sing", path=score)
    return syllables


def label_songs(songs: Sequence[Recording], progress: Progress = no_progress) -> list[Recording]:
    """Aligns the songs that have no labels, starting from the times in their scores."""
    if all(song.labels for song in songs):
        return list(songs)
    transcripts = [_transcript(song) for song in songs]
    labelled = []
    for song, transcript, durations in zip(
        songs, transcripts, self_align(transcripts, 10, progress), strict=True
    ):
        edges_s = FRAME_S * phoneme_edges(durations)
        found = map(Label, edges_s.tolist(), edges_s[1:].tolist(), transcript.phonemes)
        labels = song.labels or tuple(each for each in found if each.text not in (*SILENCES, "br"))
        labelled.append(replace(song, labels=labels))
    return labelled


def _transcript(song: Recording) -> Transcript:
    """A first guess puts each consonant just before its beat, and shares a note among its morae."""
    line, frames = make_line(song.syllables), len(song.features)
    pinned, beats_s = zip(*line.beats, strict=True)
    known = {0: 0.0, len(line.phonemes): float(frames)}
    for at, beat_s, before_s in zip(pinned, beats_s, (0.0, *beats_s), strict=False):
        known[at] = beat_s / FRAME_S
        if line.places[at] > 0:
            lead = min(_CONSONANT_FRAMES, (beat_s - before_s) / FRAME_S / 2)
            known[at - line.places[at]] = known[at] - lead
    places = sorted(known)
    guess = np.interp(np.arange(len(line.phonemes) + 1), places, [known[at] for at in places])
    edges = spread(np.round(guess).astype(int))
    windows = np.column_stack([edges[:-1] - _SEARCH_FRAMES, edges[1:] + _SEARCH_FRAMES])
    return Transcript(
        song.features, line.phonemes, np.diff(edges), np.array(line.places) < 0, windows
    )
