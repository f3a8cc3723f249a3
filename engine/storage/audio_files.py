"""Recordings in, and rendered sound out."""

import contextlib
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile

from engine.constants import SAMPLE_RATE, Floats
from engine.errors import FormatError, SaezuriError
from engine.messages import Message
from engine.storage.extensions import WRITABLE_AUDIO
from engine.storage.files import atomic_path
from engine.storage.limits import MAX_AUDIO_SAMPLES
from engine.storage.reading import check_count, naming, require_file

_BLOCK_FRAMES = 1 << 16
_MIN_RATE, _MAX_RATE = 4_000, 768_000
_UNKNOWN_FRAMES = 2**63 - 1


@dataclass(frozen=True, eq=False)
class Audio:
    samples: Floats
    """(frames, channels), float32."""
    rate: int

    @property
    def length_s(self) -> float:
        return len(self.samples) / self.rate

    def at_48k(self) -> Floats:
        """(frames, channels), float32."""
        return _resample(self.samples, self.rate)

    def mono_48k(self) -> Floats:
        """(frames,), float32."""
        mono = self.samples.mean(axis=1)
        if self.samples.shape[1] > 1:
            # A miswired lead inverts one channel, and their mean is then next to nothing.
            powers = np.einsum("fc,fc->c", self.samples, self.samples)
            if mono @ mono < 0.1 * powers.mean():
                mono = np.ascontiguousarray(self.samples[:, powers.argmax()])
        return _resample(mono, self.rate)


def _resample(samples: Floats, rate: int) -> Floats:
    if rate == SAMPLE_RATE:
        return samples
    import soxr

    return soxr.resample(samples, rate, SAMPLE_RATE)


def _native(path: Path) -> str | bytes:
    """soundfile cannot encode a name that is invalid in the locale, as unzipped ones can be."""
    return str(path) if os.name == "nt" else os.fsencode(path)


def _decode(file: soundfile.SoundFile) -> Floats:
    if not _MIN_RATE <= file.samplerate <= _MAX_RATE:
        raise FormatError(
            "has a sample rate of {rate} Hz, which cannot be used",
            "bad-sample-rate",
            rate=file.samplerate,
        )
    if file.frames != _UNKNOWN_FRAMES:
        check_count(file.frames * file.channels, MAX_AUDIO_SAMPLES, Message("samples"))
        return file.read(file.frames, dtype="float32", always_2d=True)
    blocks = [np.zeros((0, file.channels), np.float32)]
    while len(block := file.read(_BLOCK_FRAMES, dtype="float32", always_2d=True)):
        blocks.append(block)
        check_count(len(blocks) * block.size, MAX_AUDIO_SAMPLES, Message("samples"))
    return np.concatenate(blocks)


def read_audio(path: Path) -> Audio:
    with naming(path):
        require_file(path)
        path.open("rb").close()  # for the system's reason, which libsndfile hides
        try:
            with soundfile.SoundFile(_native(path)) as file:
                samples, rate = _decode(file), file.samplerate
        except (soundfile.SoundFileError, TypeError) as error:  # TypeError: a headerless .raw
            raise FormatError(
                "is damaged, or is not WAV, FLAC, MP3, Ogg or AIFF audio", "not-audio"
            ) from error
        if not len(samples):
            raise FormatError("holds no sound", "no-sound")
        if not -1e6 < samples.min() <= samples.max() < 1e6:
            raise FormatError(
                "is damaged: some samples are not numbers or are far out of range", "bad-samples"
            )
        return Audio(samples, rate)


@contextlib.contextmanager
def audio_writer(path: Path, channels: int = 1) -> Iterator[Callable[[Floats], None]]:
    """Yields a function that appends 48 kHz samples. `path` appears only if the block succeeds."""
    if path.suffix.lower() not in WRITABLE_AUDIO:
        *others, last = WRITABLE_AUDIO
        raise SaezuriError(
            "{path}: audio is written as {others} or {last}",
            "unknown-audio-ending",
            path=path,
            others=", ".join(others),
            last=last,
        )
    container = path.suffix[1:].upper()
    with atomic_path(path) as scratch:
        try:
            with soundfile.SoundFile(
                _native(scratch), "w", SAMPLE_RATE, channels, "PCM_16", format=container
            ) as file:
                yield lambda samples: _append(file, samples)
        except soundfile.SoundFileError as error:
            raise OSError(Message("the disk is full or has failed", "disk-error")) from error


def _append(file: soundfile.SoundFile, samples: Floats) -> None:
    try:
        file.write(np.clip(samples, -1.0, 1.0))
    except AssertionError as error:  # how soundfile reports a short write
        raise OSError(Message("the disk is full", "disk-full")) from error


def write_audio(path: Path, samples: Floats) -> None:
    """(frames,) or (frames, channels) at 48 kHz, as 16-bit WAV or FLAC by the extension."""
    with audio_writer(path, 1 if samples.ndim == 1 else samples.shape[1]) as append:
        append(samples)
