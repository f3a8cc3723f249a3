"""Analyses the stretch around each line's preutterance, and nothing of a vowel's long middle."""

import hashlib
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from engine.constants import FRAME_S, FRAME_SAMPLES
from engine.corpus.feature_cache import analyse_samples
from engine.dsp.trajectories import Trajectories
from engine.errors import SaezuriError
from engine.japanese.phonemes import CLASSES, CONSONANTS
from engine.storage.audio_files import read_audio
from engine.voices.bank.oto import Entry

_HEAD_S, _TAIL_S = 0.18, 0.12
"""Of a vowel: enough for it to settle after a consonant, and before one."""
_HELD_S = 0.6
"""Of a vowel without a consonant, which long notes are made of."""
_SILENCE_S, _RELEASE_S, _BREATH_S, _CLOSING_S, _LEAST_S = 0.06, 0.16, 0.8, 0.06, 0.06
_MARGIN_FRAMES = 4
"""Analysed and then dropped, because their windows reach over a cut."""
_CONSONANT_S = {"liquid": 0.04, "sibilant": 0.13, "unvoiced consonant": 0.11, "consonant": 0.08}


@dataclass(frozen=True, eq=False)
class Excerpt:
    entry: Entry
    features: Trajectories
    first_frame: int
    """In its recording. Negative where silence was put before it."""
    band_hz: float

    def frame(self, time_s: float) -> int:
        return round(time_s / FRAME_S) - self.first_frame


def consonant_start_s(entry: Entry) -> float:
    """As oto.ini has it or as is usual; the onset itself if no consonant leads to it."""
    sounds = entry.alias.phonemes
    if len(sounds) < 2 or sounds[-2] not in CONSONANTS:
        return entry.onset_s
    if entry.consonant_s is not None:
        return entry.consonant_s
    usual_s = next(s for kind, s in _CONSONANT_S.items() if sounds[-2] in CLASSES[kind])
    return max(entry.onset_s - usual_s, min(entry.offset_s, entry.onset_s - 0.03))


def _window_s(entry: Entry, length_s: float) -> tuple[float, float] | None:
    sounds, onset_s, end_s = entry.alias.phonemes, entry.onset_s, entry.end_s(length_s)
    if sounds == ("br",):
        start_s = max(entry.offset_s, end_s - _BREATH_S, 0.0)
        return (start_s, end_s) if end_s - start_s > _LEAST_S else None
    if not -_LEAST_S < onset_s < length_s - (sounds[-1] != "pau") * _LEAST_S / 2:
        return None
    if sounds[-1] == "pau":
        return onset_s - _HEAD_S, onset_s + _RELEASE_S
    if entry.alias.closes:
        return onset_s - _TAIL_S, onset_s + _CLOSING_S
    start_s = consonant_start_s(entry)
    head_s = _HELD_S if start_s == onset_s else _HEAD_S
    end_s = max(min(onset_s + head_s, end_s), onset_s + _LEAST_S)
    if sounds[0] == "pau":
        return start_s - 1.5 * _SILENCE_S, end_s
    if len(sounds) == 1 or sounds[0] in CONSONANTS:
        return min(max(entry.offset_s, start_s - _SILENCE_S), start_s - _SILENCE_S / 2), end_s
    return start_s - _TAIL_S, end_s


def cut_excerpts(data: bytes, entries: Sequence[Entry]) -> list[Excerpt] | None:
    """From one audio file; None if it is damaged. A line that lies outside it has no excerpt."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "recording")).write_bytes(data)
        try:
            audio = read_audio(path)
        except SaezuriError:
            return None
    spans = {
        entry: range(round(window[0] / FRAME_S), round(window[1] / FRAME_S))
        for entry in entries
        if (window := _window_s(entry, audio.length_s))
    }
    if not spans:
        return []
    reaches = (np.arange(s.start - _MARGIN_FRAMES, s.stop + _MARGIN_FRAMES) for s in spans.values())
    frames = np.unique(np.concatenate(list(reaches)))

    def samples() -> np.ndarray:
        mono = np.pad(audio.mono_48k(), 1)
        return mono.take(
            frames[:, None] * FRAME_SAMPLES + np.arange(FRAME_SAMPLES) + 1, mode="clip"
        ).ravel()

    features = analyse_samples(hashlib.sha256(data + frames.tobytes()).hexdigest(), samples)
    return [
        Excerpt(
            entry,
            features[int(np.searchsorted(frames, span.start)) :][: len(span)],
            span.start,
            audio.rate / 2,
        )
        for entry, span in spans.items()
    ]
