"""The sound of audio tracks, loaded in the background."""

import threading
from collections.abc import Callable, Iterable
from pathlib import Path

from engine.audio.deck import SILENCE
from engine.audio.peaks import Peaks
from engine.constants import SAMPLE_RATE, Floats
from engine.errors import SaezuriError


class Backing:
    """A file at 48 kHz. One that cannot be read is silent, and `error` says why."""

    def __init__(self, path: str) -> None:
        from engine.storage.audio_files import read_audio

        self.error: str | None = None
        self.samples: Floats = SILENCE
        try:
            self.samples = read_audio(Path(path)).at_48k()[:, :2]
        except SaezuriError as error:
            self.error = str(error)
        self._peaks = Peaks(self.samples)

    @property
    def length_s(self) -> float:
        return len(self.samples) / SAMPLE_RATE

    def peaks(self, start_s: float, end_s: float, columns: int) -> tuple[Floats, Floats]:
        """(lows, highs) for each column, in the file's own time."""
        return self._peaks.between(start_s, end_s, columns)


class Backings:
    """Holds the files that the project uses, and no others."""

    def __init__(self, on_loaded: Callable[[str, Backing], None]) -> None:
        """`on_loaded` is called on a background thread, and should lead to `accept`."""
        self.loaded: dict[str, Backing] = {}
        self.loading: set[str] = set()
        self._on_loaded = on_loaded

    def want(self, paths: Iterable[str]) -> None:
        wanted = set(paths)
        self.loaded = {path: self.loaded[path] for path in wanted & self.loaded.keys()}
        started, self.loading = self.loading, wanted - self.loaded.keys()
        for path in self.loading - started:
            threading.Thread(target=self._load, args=(path,), daemon=True).start()

    def accept(self, path: str, backing: Backing) -> bool:
        """False if the project has stopped using the file meanwhile."""
        if path not in self.loading:
            return False
        self.loading.remove(path)
        self.loaded = {**self.loaded, path: backing}  # the player may be reading the old one
        return True

    def forget_failures(self) -> None:
        self.loaded = {path: item for path, item in self.loaded.items() if item.error is None}

    def _load(self, path: str) -> None:
        self._on_loaded(path, Backing(path))
