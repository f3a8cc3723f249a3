"""Hears a person's takes. One that is sung without a score is transcribed."""

import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.ndimage import maximum_filter1d, median_filter, minimum_filter1d, uniform_filter1d

from engine.constants import FRAME_S
from engine.corpus.folder import CorpusItem
from engine.corpus.recording import ADAPTATION
from engine.corpus.takes import AlignedTake, Outcome, align_takes
from engine.corpus.verdict import Verdict
from engine.dsp.trajectories import Trajectories
from engine.errors import SaezuriError
from engine.guide.guide import Guide, read_guide
from engine.guide.morae import decode_sounds
from engine.guide.strokes import Amounts
from engine.guide.transcribe import transcribe
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.project.project import Project
from engine.storage.project_file import save_project
from engine.storage.text_files import read_text

_VIBRATO_FRAMES, _SMOOTHING_FRAMES, _NOTE_FRAMES = 35, 15, 30
_STEADY_SEMITONES = 0.5
_FORMANTS = slice(1, 9)
_MORA_FRAMES, _BLUR_FRAMES = 24, 9
_SURELY_SUNG_SHARE = 0.45
_MOST_RESTLESSNESS = ((2.0, 6.0), (0.6, 0.73))
"""By the seconds of voice: a short take is a less sure measure."""
_LEAST_SONG_S = 2.0
"""Of voice. One slow word can be as level as a note."""


def hear_takes(
    items: Sequence[CorpusItem],
    progress: Progress = no_progress,
    warn: Warn = no_warning,
    *,
    workers: bool = True,
) -> Iterator[Outcome]:
    """One outcome an item, in order. Speech is tried first, so that it waits for nothing."""
    outcomes = align_takes(items, ADAPTATION, progress, warn, workers=workers)
    for item, outcome in zip(items, outcomes, strict=True):
        yield (_may_be_sung(item, outcome) and _as_song(item, progress)) or outcome


def _steady_share(features: Trajectories) -> float:
    """Of the voiced frames, those around which the pitch stays as on a note."""
    calm = uniform_filter1d(median_filter(features.pitch_midi, _VIBRATO_FRAMES), _SMOOTHING_FRAMES)
    reach = maximum_filter1d(calm, _NOTE_FRAMES) - minimum_filter1d(calm, _NOTE_FRAMES)
    held = minimum_filter1d(features.voiced, _NOTE_FRAMES) & (reach < _STEADY_SEMITONES)
    return float(held.sum() / features.voiced.sum())


def _change_in_a_mora(features: Trajectories) -> float:
    """How far the formants move in the time of a spoken mora, against how far they range."""
    formants = uniform_filter1d(features.cepstrum[:, _FORMANTS], _BLUR_FRAMES, axis=0)
    steps = np.linalg.norm(formants[_MORA_FRAMES:] - formants[:-_MORA_FRAMES], axis=1)
    steps = steps[features.voiced[_MORA_FRAMES:] & features.voiced[:-_MORA_FRAMES]]
    spread = np.linalg.norm(formants[features.voiced].std(axis=0)) + 1e-9
    return float(np.percentile(steps, 40) / spread) if len(steps) else np.inf


def is_sung(features: Trajectories) -> bool:
    """A singer holds both pitch and vowel. A dull reader holds the first, a slow one the second."""
    if (voice_s := features.voiced.sum() * FRAME_S) < _LEAST_SONG_S:
        return False
    steady, most = _steady_share(features), float(np.interp(voice_s, *_MOST_RESTLESSNESS))
    return steady > _SURELY_SUNG_SHARE or _change_in_a_mora(features) - steady < most


def _may_be_sung(item: CorpusItem, outcome: Outcome) -> bool:
    if item.score is not None:
        return False
    if isinstance(outcome, AlignedTake):
        return is_sung(outcome.recording.features)
    # A song is no reading of its lyrics, and may be too long for one.
    return item.text is not None and outcome.verdict in (Verdict.MISREAD, Verdict.TOO_LONG)


def _as_song(item: CorpusItem, progress: Progress) -> AlignedTake | None:
    """The notes that are heard become its score, and are then checked as any score's are."""
    with tempfile.TemporaryDirectory() as folder:
        score = Path(folder) / "heard.saezuri"
        try:
            guide = read_guide(item.audio, progress=progress)
            if not is_sung(guide.features):
                return None
            track = transcribe(guide, lyrics=_lyrics(item, guide), amounts=Amounts(0, 0, 0)).track
            save_project(Project(tracks=(track,)), score)
        except SaezuriError:
            return None
        (song,) = align_takes([replace(item, score=score)], ADAPTATION, progress, workers=False)
    return song if isinstance(song, AlignedTake) else None


def _lyrics(item: CorpusItem, guide: Guide) -> str:
    """Its text, or else what is heard. Left to itself, `transcribe` would write a hum as ら."""
    if item.text is not None:
        return read_text(item.text)
    return "".join(lyric for sound in decode_sounds(guide) for lyric in sound.lyrics)
