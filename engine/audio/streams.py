"""PortAudio's devices, made to look as if they all ran at 48 kHz."""

from typing import Any

import numpy as np

from engine.audio.messages import Direction, Open
from engine.constants import SAMPLE_RATE, Floats
from engine.errors import SaezuriError

_LATENCY_S = {"output": 0.06, "input": 0.2}
_CHANNELS = {"output": 2, "input": 1}


def _sounddevice() -> Any:
    try:
        import sounddevice
    except Exception as error:  # OSError, or sounddevice's own class, which is then out of reach
        raise SaezuriError(
            "PortAudio cannot be started: {cause}", "no-portaudio", cause=error
        ) from error
    return sounddevice


def device_indices(direction: Direction) -> dict[str, int]:
    """By name. Only the default host API counts: Windows lists each device under every API."""
    sounddevice = _sounddevice()
    return {
        device["name"]: device["index"]
        for device in sounddevice.query_devices()
        if device[f"max_{direction}_channels"] and device["hostapi"] == sounddevice.default.hostapi
    }


class DeviceStream:
    """A blocking stream: stereo out, or mono in."""

    def __init__(self, direction: Direction, device: int | None) -> None:
        sounddevice = _sounddevice()
        kind = sounddevice.OutputStream if direction == "output" else sounddevice.InputStream
        info = sounddevice.query_devices(device, direction)
        self._channels = min(_CHANNELS[direction], info[f"max_{direction}_channels"])
        settings = {"device": device, "channels": self._channels, "latency": _LATENCY_S[direction]}
        self._resampler, self._is_output = None, direction == "output"
        try:
            self._stream = kind(samplerate=SAMPLE_RATE, dtype="float32", **settings)
        except sounddevice.PortAudioError:
            import soxr

            rate = info["default_samplerate"]
            self._stream = kind(samplerate=rate, dtype="float32", **settings)
            rates = (SAMPLE_RATE, rate) if direction == "output" else (rate, SAMPLE_RATE)
            self._resampler = soxr.ResampleStream(*rates, self._channels, dtype="float32")
        self._stream.start()
        # ALSA reports one period less than its buffer holds. An empty buffer shows its size.
        self.latency_frames = round(max(self._stream.latency, self.behind_s()) * SAMPLE_RATE)

    def behind_s(self) -> float:
        """The sound that could be written or read at once: how far the caller is behind."""
        stream = self._stream
        frames = stream.write_available if self._is_output else stream.read_available
        return frames / stream.samplerate

    def write(self, stereo: Floats) -> bool:
        """Returns whether the device had run dry."""
        samples = stereo if self._channels == 2 else stereo.mean(axis=1, keepdims=True)
        samples = self._resampled(samples)
        return len(samples) > 0 and bool(self._stream.write(np.ascontiguousarray(samples)))

    def read(self, frames: int) -> Floats:
        """About that many mono samples."""
        return self._resampled(self._stream.read(frames)[0])[:, 0]

    def _resampled(self, samples: Floats) -> Floats:
        return samples if self._resampler is None else self._resampler.resample_chunk(samples)


def open_stream(request: Open) -> tuple[DeviceStream, bool]:
    """The stream, and whether the default device had to stand in for the one asked for."""
    sounddevice = _sounddevice()
    devices = device_indices(request.direction)
    if not devices:
        raise SaezuriError("no device is connected", "no-device")
    candidates = [devices[request.device], None] if request.device in devices else [None]
    for device in candidates:
        try:
            return DeviceStream(
                request.direction, device
            ), device is None and request.device is not None
        except (sounddevice.PortAudioError, ValueError) as error:
            reason = str(error)
    raise SaezuriError("the device cannot be opened: {cause}", "device-refused", cause=reason)
