"""A tune while it is being sung: how far it has come, the pitch heard, and when it is over."""

import numpy as np

from engine.constants import FRAME_S, SAMPLE_RATE, Floats
from engine.dsp.pitch import track_pitch
from engine.dsp.trajectories import hz_to_midi
from engine.studio.guide_tone import CUE_S, holds_clicks
from engine.studio.tunes import BEAT_S, TICK_S, Tune

_HEARD_S, _STEP_S = 0.15, 0.07
_FAINTEST_PEAK = 0.003
"""Mains hum has a pitch too."""
_CLOSING_SILENCE_S = 0.8


def without_cue(recorded: Floats) -> Floats:
    return recorded[round(CUE_S * SAMPLE_RATE) :]


def _latest_key(samples: Floats) -> float | None:
    count = round(_HEARD_S * SAMPLE_RATE)
    if len(samples) < count or np.abs(samples[-count:]).max() < _FAINTEST_PEAK:
        return None
    f0_hz = track_pitch(samples[-count:], round(_HEARD_S / FRAME_S), singing=True)
    voiced = f0_hz[f0_hz > 0]
    return float(np.median(hz_to_midi(voiced))) if 2 * len(voiced) > len(f0_hz) else None


class Singing:
    """Times are the take's, and negative during the cue."""

    def __init__(self, tune: Tune) -> None:
        self.tune = tune
        self.now_s = self._analysed_s = -CUE_S
        self.leaks = False
        """Whether the microphone hears what is played."""
        self._heard: list[tuple[float, float]] = []
        self._above_notes: list[float] = []

    def hear(self, recorded: Floats) -> None:
        """`recorded` is everything since the cue began."""
        self.now_s = len(recorded) / SAMPLE_RATE - CUE_S
        if self.now_s < self._analysed_s + _STEP_S:
            return
        before_s, self._analysed_s = self._analysed_s, self.now_s
        if before_s < BEAT_S and not self.leaks:
            self.leaks = holds_clicks(recorded[: round((CUE_S + BEAT_S) * SAMPLE_RATE)])
        if (key := _latest_key(without_cue(recorded))) is not None:
            time_s = self.now_s - _HEARD_S / 2
            begun = (note for note in self.tune.notes[::-1] if note.start_tick * TICK_S < time_s)
            self._heard.append((time_s, key))
            self._above_notes.append(key - next(begun, self.tune.notes[0]).key)

    @property
    def pitch(self) -> list[tuple[float, float]]:
        """(seconds, MIDI key), moved to the tune's octave, since any octave will do."""
        octaves = round(float(np.median(self._above_notes or [0])) / 12)
        return [(time_s, key - 12 * octaves) for time_s, key in self._heard]

    @property
    def over(self) -> bool:
        """Someone who is late may finish."""
        last_s = self._heard[-1][0] if self._heard else 0.0
        return self.now_s > max(last_s, self.tune.length_s) + _CLOSING_SILENCE_S
