"""Recordings in, and rendered sound out."""

import contextlib
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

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
WRITABLE_RATES = (48_000, 44_100)
WRITABLE_BITS = (16, 24)
LOSSY_AUDIO: dict[str, dict[str, Any]] = {
    ".mp3": {"subtype": "MPEG_LAYER_III", "compression_level": 0.0, "bitrate_mode": "VARIABLE"},
    ".ogg": {"subtype": "VORBIS", "compression_level": 0.2},
}
"""The encoders' settings. These formats have no number of bits."""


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


def _check_rate(rate: int) -> None:
    if not _MIN_RATE <= rate <= _MAX_RATE:
        raise FormatError(
            "has a sample rate of {rate} Hz, which cannot be used", "bad-sample-rate", rate=rate
        )


def _decode(file: soundfile.SoundFile) -> Floats:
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
        except (soundfile.SoundFileError, TypeError):  # TypeError: a headerless .raw
            from engine.storage.container_audio import read_container

            samples, rate = read_container(path)
        _check_rate(rate)
        if not len(samples):
            raise FormatError("holds no sound", "no-sound")
        if not -1e6 < samples.min() <= samples.max() < 1e6:
            raise FormatError(
                "is damaged: some samples are not numbers or are far out of range", "bad-samples"
            )
        return Audio(samples, rate)


def _check_writable(path: Path, rate: int, bits: int) -> None:
    if path.suffix.lower() not in WRITABLE_AUDIO:
        *others, last = WRITABLE_AUDIO
        raise SaezuriError(
            "{path}: audio is written as {others} or {last}",
            "unknown-audio-ending",
            path=path,
            others=", ".join(others),
            last=last,
        )
    if rate not in WRITABLE_RATES or bits not in WRITABLE_BITS:
        raise SaezuriError(
            "{path}: audio is written at 44100 or 48000 Hz, with 16 or 24 bits",
            "unknown-audio-quality",
            path=path,
        )


@contextlib.contextmanager
def audio_writer(
    path: Path, channels: int = 1, rate: int = SAMPLE_RATE, bits: int = 16
) -> Iterator[Callable[[Floats], None]]:
    """Yields a function that appends 48 kHz samples. `path` appears only if the block succeeds."""
    _check_writable(path, rate, bits)
    settings = LOSSY_AUDIO.get(path.suffix.lower(), {"subtype": f"PCM_{bits}"})
    with atomic_path(path) as scratch:
        try:
            with soundfile.SoundFile(
                _native(scratch), "w", rate, channels, format=path.suffix[1:].upper(), **settings
            ) as file:
                if rate == SAMPLE_RATE:
                    yield lambda samples: _append(file, samples)
                else:
                    yield from _resampling(file)
        except soundfile.SoundFileError as error:
            raise OSError(Message("the disk is full or has failed", "disk-error")) from error


def _resampling(file: soundfile.SoundFile) -> Iterator[Callable[[Floats], None]]:
    import soxr

    stream = soxr.ResampleStream(SAMPLE_RATE, file.samplerate, file.channels)

    def append(samples: Floats, last: bool = False) -> None:
        block = np.ascontiguousarray(samples, np.float32).reshape(-1, file.channels)
        _append(file, stream.resample_chunk(block, last))

    yield append
    append(np.zeros(0), last=True)


def _append(file: soundfile.SoundFile, samples: Floats) -> None:
    try:
        # The Vorbis encoder puts all that it is given on the stack.
        for start in range(0, len(samples), _BLOCK_FRAMES):
            file.write(np.clip(samples[start : start + _BLOCK_FRAMES], -1.0, 1.0))
    except AssertionError as error:  # how soundfile reports a short write
        raise OSError(Message("the disk is full", "disk-full")) from error


def write_audio(path: Path, samples: Floats) -> None:
    """(frames,) or (frames, channels) at 48 kHz, in the format that the name ends in."""
    with audio_writer(path, 1 if samples.ndim == 1 else samples.shape[1]) as append:
        append(samples)
