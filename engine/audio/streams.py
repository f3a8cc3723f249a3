"""PortAudio's devices, made to look as if they all ran at 48 kHz."""

import contextlib
from itertools import count
from typing import Any

import numpy as np

from engine.audio.messages import DeviceList, Direction, Open
from engine.constants import SAMPLE_RATE, Floats
from engine.errors import SaezuriError

LATENCY_S = {"output": 0.06, "input": 0.2}


def _sounddevice() -> Any:
    try:
        import sounddevice
    except Exception as error:  # OSError, or sounddevice's own class, which is then out of reach
        raise SaezuriError(
            "PortAudio cannot be started: {cause}", "no-portaudio", cause=error
        ) from error
    return sounddevice


def device_indices(direction: Direction) -> dict[str, int]:
    """By name. Only the default host API counts: Windows lists each device under every API.

    Of devices with one name the last has it plain, as stored settings expect, and the others
    have a number added.
    """
    sounddevice = _sounddevice()
    devices = [
        (device["name"], device["index"])
        for device in sounddevice.query_devices()
        if device[f"max_{direction}_channels"] and device["hostapi"] == sounddevice.default.hostapi
    ]
    indices = dict(devices)
    for name, index in reversed(devices):
        if indices[name] != index:
            numbered = (f"{name} ({number})" for number in count(2))
            indices[next(each for each in numbered if each not in indices)] = index
    return indices


def channel_counts(direction: Direction) -> DeviceList:
    sounddevice = _sounddevice()
    counts: DeviceList = {}
    for name, index in ((None, None), *device_indices(direction).items()):
        with contextlib.suppress(sounddevice.PortAudioError):  # there may be no default
            counts[name] = sounddevice.query_devices(index, direction)[f"max_{direction}_channels"]
    return counts


def _host_api() -> str:
    sounddevice = _sounddevice()
    return sounddevice.query_hostapis(sounddevice.default.hostapi)["name"]


def look_again(request: Open) -> None:
    """PortAudio learns the devices, and which is the default, only as it starts. No stream may be
    open. ALSA is slow to list, and its default needs no listing: the sound server routes that."""
    if request.device is not None or _host_api() != "ALSA":
        sounddevice = _sounddevice()
        sounddevice._terminate()
        sounddevice._initialize()


class DeviceStream:
    """A blocking stream: stereo out, or mono in."""

    def __init__(
        self,
        direction: Direction,
        device: int | None,
        channel: int = 0,
        latency_s: float | None = None,
    ) -> None:
        sounddevice = _sounddevice()
        kind = sounddevice.OutputStream if direction == "output" else sounddevice.InputStream
        info = sounddevice.query_devices(device, direction)
        # Asked for one channel, a system may mix them all.
        stereo = min(2, info[f"max_{direction}_channels"])
        self._channels = max(stereo, channel) if channel or direction == "output" else 1
        self._column = max(channel - 1, 0)
        latency_s = latency_s or LATENCY_S[direction]
        settings = {"device": device, "channels": self._channels, "latency": latency_s}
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

    def read(self, frames: int) -> tuple[Floats, bool]:
        """About that many mono samples, and whether the device dropped any before them."""
        samples, overflowed = self._stream.read(frames)
        return self._resampled(samples)[:, self._column], bool(overflowed)

    def close(self) -> None:
        """Drops what has not sounded yet."""
        self._stream.close()

    def _resampled(self, samples: Floats) -> Floats:
        return samples if self._resampler is None else self._resampler.resample_chunk(samples)


def open_stream(request: Open, latency_s: float | None = None) -> tuple[DeviceStream, bool]:
    """The stream, and whether the default had to stand in for the device or channel asked for."""
    sounddevice = _sounddevice()
    devices = device_indices(request.direction)
    if not devices:
        raise SaezuriError("no device is connected", "no-device")
    # MME lists the Sound Mapper first, which Windows routes to whichever device is the default.
    default = min(devices.values()) if _host_api() == "MME" else None
    is_particular = request.device is not None or request.channel > 0
    candidates = [(each, 0, is_particular) for each in dict.fromkeys((default, None))]
    if request.device is None or request.device in devices:
        index = default if request.device is None else devices[request.device]
        candidates.insert(0, (index, request.channel, False))
    for device, channel, fell_back in dict.fromkeys(candidates):
        try:
            return DeviceStream(request.direction, device, channel, latency_s), fell_back
        except (sounddevice.PortAudioError, ValueError) as error:
            reason = str(error)
    raise SaezuriError("the device cannot be opened: {cause}", "device-refused", cause=reason)
