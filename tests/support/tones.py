"""Test tones, and a pitch meter that shares nothing with the engine's."""

from dataclasses import dataclass

import numpy as np

from engine.constants import SAMPLE_RATE


def tone(hz, seconds, level=0.5, rate=SAMPLE_RATE):
    return (level * np.sin(2 * np.pi * hz * np.arange(round(seconds * rate)) / rate)).astype("f4")


def median_pitch_hz(samples):
    """By autocorrelation, over the periodic frames only: a dropout does not move it."""
    pitches = []
    for start in range(0, len(samples) - 2400, 1200):
        frame = samples[start : start + 2400].astype(float)
        power = np.fft.irfft(np.abs(np.fft.rfft(frame, 8192)) ** 2)[:600]
        if power[0] > 0.01:
            lag = 45 + int(power[45:].argmax())
            if power[lag] > 0.6 * power[0]:
                pitches.append(SAMPLE_RATE / lag)
    assert pitches, "no pitched sound"
    return float(np.median(pitches))


@dataclass
class ClipProgramme:
    all_clips: list
    end_frame: int
    loop_frames: tuple | None = None
    ready_until: float = np.inf

    def clips(self, start_frame, end_frame):
        return self.all_clips

    def is_ready(self, start_frame, end_frame, under_way):
        return end_frame <= self.ready_until
