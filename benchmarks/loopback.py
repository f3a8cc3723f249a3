"""A private PulseAudio server whose default input hears its default output."""

import contextlib
import os
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from engine.constants import SAMPLE_RATE, Floats

_SINK = "module-null-sink sink_name=loop rate=48000 format=float32le norewinds=1"
_RAW_STEREO = ["--raw", "--format=float32le", "--rate=48000", "--channels=2"]
_FRAME_BYTES = 8
_PATIENCE_S = 30


def is_installed() -> bool:
    return all(shutil.which(program) for program in ("pulseaudio", "pacat"))


class Capture:
    """What the device plays, taken by PulseAudio's own client and not by the code under test."""

    def __init__(self, environment: dict[str, str]) -> None:
        command = ["pacat", "--record", "--latency-msec=10", "-d", "loop.monitor", *_RAW_STEREO]
        self._process = subprocess.Popen(command, stdout=subprocess.PIPE, env=environment)
        self._data = bytearray()
        self._arrivals: list[tuple[int, float]] = []
        self._flowing = threading.Event()
        threading.Thread(target=self._read, daemon=True).start()
        if not self._flowing.wait(_PATIENCE_S):
            self.close()
            raise TimeoutError("nothing comes back from the loopback device")

    def samples(self) -> Floats:
        """(n, 2): all so far."""
        whole = len(self._data) // _FRAME_BYTES * _FRAME_BYTES
        return np.frombuffer(self._data[:whole], np.float32).reshape(-1, 2)

    def sound(self, threshold: float = 0.003) -> Floats:
        """The left channel from the first sound on."""
        left = self.samples()[:, 0]
        loud = np.abs(left) > threshold
        return left[int(loud.argmax()) :] if loud.any() else left[:0]

    def sound_s(self) -> float:
        return len(self.sound()) / SAMPLE_RATE

    def arrival_s(self, frame: int) -> float:
        """When that frame was in hand, by `time.perf_counter`."""
        return next(at_s for size, at_s in self._arrivals if size > frame * _FRAME_BYTES)

    def close(self) -> None:
        self._process.kill()
        self._process.wait()

    def _read(self) -> None:
        assert self._process.stdout is not None
        with self._process.stdout as pipe:
            while data := os.read(pipe.fileno(), 1 << 20):
                self._arrivals.append((len(self._data) + len(data), time.perf_counter()))
                self._data += data
                self._flowing.set()


class Loopback:
    """Processes whose environment includes `variables` have it as their only sound card."""

    def __init__(self) -> None:
        self._folder = Path(tempfile.mkdtemp(prefix="loop"))  # socket paths must be short
        socket = self._folder / "native"
        alsa = self._folder / "alsa.conf"
        alsa.write_text("pcm.default { type pulse }\nctl.default { type pulse }\n")
        self.variables = {"PULSE_SERVER": f"unix:{socket}", "ALSA_CONFIG_PATH": str(alsa)}
        self._environment = {**os.environ, **self.variables}
        private = ("HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "PULSE_RUNTIME_PATH")
        protocol = f"module-native-protocol-unix socket={socket} auth-anonymous=1"
        options = ["-n", "--daemonize=no", "--exit-idle-time=-1", "-L", _SINK, "-L", protocol]
        self.server = subprocess.Popen(
            ["pulseaudio", *options],
            env={**self._environment, **dict.fromkeys(private, str(self._folder))},
            stderr=subprocess.DEVNULL,
        )
        deadline = time.monotonic() + _PATIENCE_S
        while not socket.exists():
            if self.server.poll() is not None or time.monotonic() > deadline:
                self.close()
                raise RuntimeError("PulseAudio did not start")
            time.sleep(0.02)

    @contextlib.contextmanager
    def capture(self) -> Iterator[Capture]:
        with contextlib.closing(Capture(self._environment)) as capture:
            yield capture

    def speak(self, samples: Floats) -> None:
        """Plays mono samples to whoever is recording, and returns when they are over."""
        stereo = np.repeat(samples.astype(np.float32), 2).tobytes()
        command = ["pacat", "--latency-msec=500", *_RAW_STEREO]
        subprocess.run(command, input=stereo, env=self._environment, check=True)

    def control(self, *arguments: str) -> str:
        """Runs pactl on this server."""
        return subprocess.check_output(["pactl", *arguments], env=self._environment, text=True)

    def is_in_use(self) -> bool:
        """Whether any program has a stream open to play on."""
        return bool(self.control("list", "short", "sink-inputs").strip())

    def close(self) -> None:
        self.server.kill()
        self.server.wait()
        shutil.rmtree(self._folder, ignore_errors=True)
