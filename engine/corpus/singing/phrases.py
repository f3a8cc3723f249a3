"""Cuts labelled songs into the phrases that synthesis would make, aligned state by state."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.constants import FRAME_S, Ints
from engine.corpus.alignment.monophones import Transcript, self_align, spread
from engine.corpus.recording import Recording
from engine.corpus.singing.phonemes import SungSyllable, match_labels
from engine.dsp.cepstrum import frame_power
from engine.dsp.trajectories import Trajectories
from engine.hsmm.acoustic import STATES
from engine.hsmm.embedded import Utterance
from engine.japanese.phonemes import VOWELS
from engine.japanese.syllables import PHRASE_REST_S, Line, Syllable, make_line
from engine.messages import Message, about
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.voices.singing.contexts import singing_contexts
from engine.voices.singing.intonation import note_cores
from engine.voices.singing.loudness import to_vowel_level
from engine.voices.singing.timing import LEAD_FRAMES, TAIL_FRAMES

_LABEL_SLACK_FRAMES = 2
_HOLD_SLACK_FRAMES = 10
_LONGEST_PHRASE_S = 20.0
_OFF_THE_BEAT_S = 0.12
_WRONG_NOTE_SEMITONES = 1.3
_STEADY_FRAMES = 12
_STRAY_SEMITONES = 6.0


@dataclass(frozen=True, eq=False)
class SungUtterance:
    line: Line
    """Its times are seconds from the utterance's first frame."""
    utterance: Utterance
    """With the keys as its pitch offsets."""
    first_frame: int
    """Where in its recording it was cut from."""


@dataclass(frozen=True, eq=False)
class _Cut:
    line: Line
    features: Trajectories
    edges: Ints
    slack_frames: Ints
    first_frame: int


def sung_phrases(
    songs: Sequence[Recording], progress: Progress = no_progress, warn: Warn = no_warning
) -> list[tuple[SungUtterance, ...]]:
    """By song. A phrase that is off its score is left out with a warning."""
    by_song = [list(_cut_song(song, warn)) for song in songs]
    aligned = iter(_aligned([cut for cuts in by_song for cut in cuts], progress))
    return [tuple(next(aligned) for _ in cuts) for cuts in by_song]


def _aligned(cuts: Sequence[_Cut], progress: Progress) -> list[SungUtterance]:
    if not cuts:
        return []
    transcripts = []
    for cut in cuts:
        slack = np.append(cut.slack_frames, 0)
        windows = np.column_stack([(cut.edges - slack)[:-1], (cut.edges + slack)[1:]])
        transcripts.append(
            Transcript(cut.features, cut.line.phonemes, np.diff(cut.edges), None, windows)
        )
    phrases = []
    for cut, durations in zip(cuts, self_align(transcripts, 4, progress), strict=True):
        keys, contexts = np.array(cut.line.keys, float), singing_contexts(cut.line)
        utterance = Utterance(cut.features, contexts, durations, keys, cut.slack_frames)
        phrases.append(SungUtterance(cut.line, utterance, cut.first_frame))
    return phrases


def _cut_song(song: Recording, warn: Warn) -> Iterator[_Cut]:
    sung = match_labels(song.syllables, song.labels)
    if not sung:
        return
    # Pitch settles later than a vowel starts, so the labels place the beat better than it did.
    late_s = float(np.median([_lag_s(each) for each in sung if not each.continued]))
    sung = match_labels([_moved(each, late_s) for each in song.syllables], song.labels)
    song = replace(song, features=_levelled(song))
    for group, room_s in _groups(sung, len(song.features) * FRAME_S):
        cut = _cut(group, song, room_s)
        if cut is None or np.median([abs(_lag_s(each)) for each in group]) > _OFF_THE_BEAT_S:
            problem = Message(
                "the phrase at {s:.1f} s is off its score; left out",
                "phrase-off-score",
                s=group[0].starts_s[0],
            )
            warn(about(song.item.audio, problem))
        else:
            yield _tuned(cut)


def _lag_s(sung: SungSyllable) -> float:
    return sung.starts_s[sung.syllable.nucleus] - sung.syllable.start_s


def _moved(syllable: Syllable, by_s: float) -> Syllable:
    return replace(syllable, start_s=syllable.start_s + by_s, end_s=syllable.end_s + by_s)


def _levelled(song: Recording) -> Trajectories:
    """The gain of a take is not a property of its notes."""
    vowels = np.zeros(len(song.features), bool)
    for label in song.labels:
        vowels[round(label.start_s / FRAME_S) : round(label.end_s / FRAME_S)] = label.text in VOWELS
    cepstrum = song.features.cepstrum
    powers = frame_power(cepstrum[vowels] if vowels.any() else cepstrum)
    return to_vowel_level(song.features, np.median(powers))


def _groups(
    sung: Sequence[SungSyllable], length_s: float
) -> Iterator[tuple[Sequence[SungSyllable], tuple[float, float]]]:
    """Each phrase, with the stretch of the recording in which no other phrase sounds."""
    first = 0
    for last in range(1, len(sung) + 1):
        each, following = sung[last - 1], sung[last] if last < len(sung) else None
        rest_s = following.syllable.start_s - each.syllable.end_s if following else np.inf
        overlong = each.starts_s[-1] - sung[first].starts_s[0] > _LONGEST_PHRASE_S
        if rest_s >= PHRASE_REST_S or overlong:
            free_from_s = sung[first - 1].starts_s[-1] if first else 0.0
            yield sung[first:last], (free_from_s, following.starts_s[0] if following else length_s)
            first = last


def _cut(
    group: Sequence[SungSyllable], song: Recording, room_s: tuple[float, float]
) -> _Cut | None:
    first = max(round(group[0].starts_s[0] / FRAME_S) - LEAD_FRAMES, round(room_s[0] / FRAME_S))
    last = min(round(group[-1].starts_s[-1] / FRAME_S) + TAIL_FRAMES, round(room_s[1] / FRAME_S))
    features = song.features[first:last]
    line = make_line([_moved(each.syllable, -first * FRAME_S) for each in group])
    if len(features) < STATES * len(line.phonemes):
        return None
    rows = list(zip(line.owners, line.places, strict=True))
    starts = [round(group[owner].starts_s[place] / FRAME_S) - first for owner, place in rows[1:]]
    held = [place == 0 and group[owner].continued for owner, place in rows]
    slack = np.where(held, _HOLD_SLACK_FRAMES, _LABEL_SLACK_FRAMES)
    return _Cut(line, features, spread(np.array([0, *starts, len(features)])), slack, first)


def _tuned(cut: _Cut) -> _Cut:
    """A wrong note takes the key that was sung, as Sako et al. (2004) corrected their scores.

    F0 far from every note nearby is a slip of the tracker: it is replaced from its neighbours.
    """
    features, syllables = cut.features, list(cut.line.syllables)
    for owner, start, end in note_cores(cut.line, cut.edges):
        sung = features.pitch_midi[start:end][features.voiced[start:end]]
        if (
            len(sung) >= _STEADY_FRAMES
            and abs(np.median(sung) - syllables[owner].key) > _WRONG_NOTE_SEMITONES
        ):
            syllables[owner] = replace(syllables[owner], key=round(float(np.median(sung))))
    line = replace(cut.line, syllables=tuple(syllables))
    keys = np.array([each.key for each in syllables])
    nearby = keys[np.clip(np.array(line.owners)[:, None] + (-1, 0, 1), 0, len(keys) - 1)]
    nearby = np.repeat(nearby, np.diff(cut.edges), axis=0)
    trusted = features.voiced & (
        np.abs(features.pitch_midi[:, None] - nearby).min(axis=1) < _STRAY_SEMITONES
    )
    if trusted.any():
        pitch = np.interp(
            np.arange(len(features)), np.flatnonzero(trusted), features.pitch_midi[trusted]
        )
        features = replace(features, pitch_midi=pitch)
    return replace(cut, line=line, features=features)
