"""What is played to a singer, and whether the microphone hears it too."""

import numpy as np

from engine.constants import SAMPLE_RATE, Floats
from engine.dsp.trajectories import midi_to_hz
from engine.studio.tunes import BEAT_S, TICK_S, Tune

_CLICKS = 3
CUE_S = _CLICKS * BEAT_S
"""The cue comes before the take, so that loudspeakers can play it without harm."""
_CLICK_HZ, _CLICK_S, _FADE_S = 2093.0, 0.05, 0.02
_PARTIALS = (0.16, 0.08, 0.04)
"""A laptop's speakers cannot play a low note's first."""
_HOP, _WINDOW = 480, 1440
_BESIDE_HZ = (-300.0, -150.0, 150.0, 300.0)
_BEFORE_HOPS = 6
_STANDS_OUT_DB = 12.0
_HARMLESS_DB = -61.0
"""About 35 dB under a voice, as from open headphones."""


def cue(tune: Tune) -> Floats:
    """Three beats of the count of four, and the first note."""
    samples = np.zeros(round(CUE_S * SAMPLE_RATE))
    for beat in range(_CLICKS):
        _add_tone(samples, beat * BEAT_S, _CLICK_S, _CLICK_HZ)
    _add_tone(samples, BEAT_S / 4, BEAT_S * 1.5, _hz(tune.notes[0].key))
    return samples


def melody(tune: Tune) -> Floats:
    samples = np.zeros(int(tune.length_s * SAMPLE_RATE) + 1)
    for note in tune.notes:
        _add_tone(samples, note.start_tick * TICK_S, note.length_ticks * TICK_S, _hz(note.key))
    return samples


def _hz(key: int) -> float:
    return float(midi_to_hz(np.array(key)))


def _add_tone(samples: Floats, start_s: float, length_s: float, hz: float) -> None:
    times_s = np.arange(int(length_s * SAMPLE_RATE)) / SAMPLE_RATE
    tone = np.minimum(np.minimum(times_s, length_s - times_s) / _FADE_S, 1)
    tone *= sum(
        level * np.sin(2 * np.pi * n * hz * times_s) for n, level in enumerate(_PARTIALS, 1)
    )
    first = int(start_s * SAMPLE_RATE)
    samples[first : first + len(tone)] += tone


def holds_clicks(recorded: Floats) -> bool:
    """Whether the cue's clicks came back, whatever the delay.

    A voice's harmonic that glides past looks like one partial of one click, so all are pooled.
    """
    if len(recorded) < CUE_S * SAMPLE_RATE:
        return False
    partials = np.mean([_blips(recorded, n * _CLICK_HZ) for n in (1, 2)], axis=0)
    beat = round(BEAT_S * SAMPLE_RATE / _HOP)
    delays = np.arange(partials.shape[1] - (_CLICKS - 1) * beat)
    level_db, prominence_db = partials[:, delays[:, None] + beat * np.arange(_CLICKS)].mean(axis=2)
    return bool(np.any((level_db > _HARMLESS_DB) & (prominence_db > _STANDS_OUT_DB)))


def _blips(samples: Floats, hz: float) -> tuple[Floats, Floats]:
    """(frames,) twice: the level at that frequency, and how far it stands above what lies beside
    and before it. What comes after is the room's."""
    levels_db = _levels_db(samples, hz + np.array((0.0, *_BESIDE_HZ)))
    own, beside = levels_db[:, 0], levels_db[:, 1:].mean(axis=1)
    before = np.pad(own, (_BEFORE_HOPS, 0), mode="edge")[: len(own)]
    return own, np.clip(own - np.maximum(beside, before), 0, 2 * _STANDS_OUT_DB)


def _levels_db(samples: Floats, hz: Floats) -> Floats:
    """(frames, frequencies): the amplitude of a sine at each."""
    window = np.hanning(_WINDOW)
    phases = 2 * np.pi * np.outer(np.arange(_WINDOW) / SAMPLE_RATE, hz)
    frames = np.lib.stride_tricks.sliding_window_view(samples, _WINDOW)[::_HOP] * window
    amplitudes = np.hypot(frames @ np.cos(phases), frames @ np.sin(phases)) * 2 / window.sum()
    return np.asarray(20 * np.log10(amplitudes + 1e-9))
