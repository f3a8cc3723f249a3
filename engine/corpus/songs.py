"""Recordings with their scores, checked against each other and given timed phonemes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.constants import FRAME_S
from engine.corpus.folder import CorpusItem
from engine.corpus.monophones import Transcript, self_align, spread
from engine.corpus.parallel import analyse_files
from engine.corpus.score_fit import fit_to_score
from engine.dsp.trajectories import Trajectories
from engine.errors import SaezuriError
from engine.hsmm.acoustic import STATES
from engine.hsmm.durations import phoneme_edges
from engine.japanese.phonemes import PHONEMES, SILENCES
from engine.japanese.sung_notes import sung_notes
from engine.japanese.syllables import Syllable, make_line, to_syllables
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.project.project import SingingTrack
from engine.scores.score_files import read_score
from engine.storage.label_files import Label, read_labels

_LEAST_AGREEMENT = 0.4
_NOTICEABLE_OFFSET_S = 0.2
_PAUSES = frozenset((*SILENCES, "br", "sp", "SP", "AP"))
_CONSONANT_FRAMES = 12
_SEARCH_FRAMES = 50


@dataclass(frozen=True, eq=False)
class Song:
    name: str
    features: Trajectories
    syllables: tuple[Syllable, ...]
    """In the recording's time and key."""
    labels: tuple[Label, ...] = ()
    """Plain phonemes, without the pauses."""


def read_songs(
    items: Sequence[CorpusItem], progress: Progress = no_progress, warn: Warn = no_warning
) -> list[Song]:
    """A recording that does not fit its score is corrected or left out, with a warning."""
    paths = [item.audio for item in items]
    songs = []
    for item, features in zip(
        items, analyse_files(paths, singing=True, progress=progress, warn=warn), strict=True
    ):
        try:
            if features is not None:
                songs.append(read_song(item, features, warn))
        except SaezuriError as error:
            warn(f"{error}; left out")
    return label_songs(songs, progress)


def read_song(item: CorpusItem, features: Trajectories, warn: Warn = no_warning) -> Song:
    """Its labels are empty if it has none that can be used."""
    syllables = _written_syllables(item)
    fit = fit_to_score(features, syllables)
    if fit.agreement < _LEAST_AGREEMENT:
        raise SaezuriError(
            f"{item.audio}: only {fit.agreement:.0%} of it has the pitch of its score"
        )
    if abs(fit.offset_s) > _NOTICEABLE_OFFSET_S:
        warn(f"{item.audio}: lies {fit.offset_s:+.2f} s from its score; corrected")
    if fit.stretch != 1:
        warn(f"{item.audio}: is sung at {1 / fit.stretch:.0%} of its score's tempo; corrected")
    if fit.semitones:
        warn(f"{item.audio}: is sung {fit.semitones:+d} semitones from its score; corrected")
    length_s = len(features) * FRAME_S
    heard = tuple(
        each for each in fit.apply(syllables) if each.end_s > 0 and each.start_s < length_s
    )
    if STATES * len(make_line(heard).phonemes) > len(features):
        raise SaezuriError(f"{item.audio}: too short for its lyrics")
    return Song(str(item.audio), features, heard, given_labels(item, length_s, warn))


def _written_syllables(item: CorpusItem) -> tuple[Syllable, ...]:
    if item.score is None:
        raise SaezuriError(f"{item.audio}: has no score beside it")
    imported = read_score(item.score)
    track = None if imported.main_track is None else imported.project.tracks[imported.main_track]
    notes = sung_notes(track, imported.project.tempo_map) if isinstance(track, SingingTrack) else ()
    syllables = tuple(each for each in to_syllables(notes) if each.phonemes != ("br",))
    if not syllables:
        raise SaezuriError(f"{item.score}: has nothing to sing")
    return syllables


def given_labels(item: CorpusItem, length_s: float, warn: Warn) -> tuple[Label, ...]:
    if item.label is None:
        return ()
    try:
        labels = [replace(each, text=each.phoneme) for each in read_labels(item.label)]
        labels = [each for each in labels if each.text not in _PAUSES]
        if unknown := sorted({each.text for each in labels} - set(PHONEMES)):
            raise SaezuriError(f"{item.label}: “{unknown[0]}” is not a phoneme")
        if labels and labels[-1].start_s > length_s:
            raise SaezuriError(f"{item.label}: runs past the end of its recording")
    except SaezuriError as error:
        warn(f"{error}; aligned without it")
        return ()
    return tuple(labels)


def label_songs(songs: Sequence[Song], progress: Progress = no_progress) -> list[Song]:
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
        labels = song.labels or tuple(each for each in found if each.text not in _PAUSES)
        labelled.append(replace(song, labels=labels))
    return labelled


def _transcript(song: Song) -> Transcript:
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
