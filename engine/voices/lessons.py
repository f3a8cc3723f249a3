"""What is known of a speaker's singing before it is learnt: its range, teacher and place."""

import hashlib
from functools import lru_cache
from pathlib import Path

import resources
from engine.storage.files import Stamp, cache_folder, file_stamp
from engine.storage.reading import naming
from engine.voices.speech.model import SpeechModel

TEACHER = "pjs"
"""The built-in singer that is adapted to a speaker."""
_METHOD = 2
"""Raised when teaching changes, so that what was kept is learnt again."""
_BELOW_SPEECH, _ABOVE_SPEECH = 7, 14
"""Semitones: where the teacher's own range lies about the pitch at which he speaks."""


def singing_keys(speech: SpeechModel) -> tuple[int, int]:
    spoken = min(max(round(speech.mean_pitch_midi), _BELOW_SPEECH), 127 - _ABOVE_SPEECH)
    return spoken - _BELOW_SPEECH, spoken + _ABOVE_SPEECH


@lru_cache(maxsize=64)
def _digest(path: Path, _stamp: Stamp | None) -> str:
    with naming(path), path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def lesson_path(speaker: Path, style: str = "") -> Path:
    """Where the singing of a voice file is kept. It goes by content, so a copy shares it."""
    files = (speaker, resources.FOLDER / "voices" / f"{TEACHER}.voice")
    key = ascii((_METHOD, style, [_digest(path, file_stamp(path)) for path in files]))
    return cache_folder() / "singers" / f"{hashlib.sha256(key.encode()).hexdigest()[:32]}.voice"
