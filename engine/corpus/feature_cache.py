"""Analysed recordings, kept on disk under a hash of their content."""

import contextlib
import hashlib
from collections.abc import Callable
from pathlib import Path

import numpy as np

from engine.constants import Floats
from engine.dsp.analysis import ANALYSIS_VERSION, analyse
from engine.dsp.trajectories import APERIODICITY_BANDS_HZ, CEPSTRUM_SIZE, Trajectories
from engine.errors import SaezuriError
from engine.storage.audio_files import read_audio
from engine.storage.files import atomic_path, cache_folder, make_folder
from engine.storage.reading import naming, require_file

CACHE_LIMIT_BYTES = 2 << 30
"""About twelve hours of audio. Past it, what was used longest ago is removed."""

_COLUMNS = CEPSTRUM_SIZE + len(APERIODICITY_BANDS_HZ) + 2


def _digest(path: Path) -> str:
    with naming(path):
        require_file(path)
        with path.open("rb") as audio:
            return hashlib.file_digest(audio, "sha256").hexdigest()


def _load(entry: Path) -> Trajectories | None:
    try:
        table = np.load(entry, allow_pickle=False)
    except (OSError, ValueError, EOFError):
        return None
    if table.ndim != 2 or table.shape[1] != _COLUMNS:
        return None
    with contextlib.suppress(OSError):
        entry.touch()
    cepstrum, bands = table[:, :CEPSTRUM_SIZE], table[:, CEPSTRUM_SIZE:-2]
    return Trajectories(cepstrum.copy(), bands.copy(), table[:, -2].copy(), table[:, -1] > 0)


def _evict(folder: Path) -> None:
    entries = [(entry.stat(), entry) for entry in folder.glob("[!.]*.npy")]
    kept_bytes = 0
    for status, entry in sorted(entries, key=lambda pair: -pair[0].st_mtime):
        kept_bytes += status.st_size
        if kept_bytes > CACHE_LIMIT_BYTES:
            entry.unlink(missing_ok=True)


def _store(entry: Path, features: Trajectories) -> None:
    columns = (features.cepstrum, features.aperiodicity_db, features.pitch_midi, features.voiced)
    # A cache that cannot be written costs time, and nothing else.
    with contextlib.suppress(SaezuriError, OSError):
        make_folder(entry.parent)
        with atomic_path(entry) as scratch:
            np.save(scratch, np.column_stack(columns))
        _evict(entry.parent)


def analyse_file(path: Path, *, singing: bool, sampled: bool = False) -> Trajectories:
    """`analyse` of an audio file, mixed to mono at 48 kHz. Safe in several processes at once."""
    return _cached(_digest(path), lambda: read_audio(path).mono_48k(), singing, sampled)


def analyse_samples(digest: str, samples: Callable[[], Floats]) -> Trajectories:
    """Of singing that is no whole file. `digest` is a hash of all that decides the samples."""
    return _cached(digest, samples, singing=True, sampled=False)


def _cached(
    digest: str, samples: Callable[[], Floats], singing: bool, sampled: bool
) -> Trajectories:
    kind = ("sung" if singing else "spoken") + "-sampled" * sampled
    entry = cache_folder() / "features" / f"{digest[:32]}-{kind}-{ANALYSIS_VERSION}.npy"
    features = _load(entry)
    if features is None:
        features = analyse(samples(), singing=singing, sampled=sampled)
        _store(entry, features)
    return features
