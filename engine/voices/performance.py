"""The results of the renderer's stages. Times are seconds from the phrase's origin."""

from dataclasses import dataclass

import numpy as np

from engine.constants import FRAME_S, SAMPLE_RATE, Floats
from engine.dsp.trajectories import Trajectories
from engine.project.notes import Vibrato


@dataclass(frozen=True, slots=True)
class Anchor:
    """Where a note or mora lies: what the positions and cents of its edits are measured from."""

    start_s: float
    end_s: float
    reference_midi: float

    def time_s(self, position: float) -> float:
        return self.start_s + position * (self.end_s - self.start_s)


@dataclass(frozen=True, slots=True)
class TimedPhoneme:
    name: str
    start_s: float
    end_s: float
    anchor: int = -1
    """Index of its note or mora in the phrase; -1 for a silence that belongs to none."""
    place: int = 0
    """Index among that anchor's phonemes."""
    recorded: bool = False
    """Whether its spectrum comes from a recorded unit."""


@dataclass(frozen=True, eq=False)
class Wave:
    """One note's vibrato, as its singer shapes it."""

    start_s: float
    semitones: Floats
    """(frames,)"""


@dataclass(frozen=True, eq=False)
class Performance:
    """What the voice makes of a phrase, before vibrato and the user's curves."""

    start_s: float
    """The time of frame 0. Negative when a consonant leads the first note."""
    trajectories: Trajectories
    phonemes: tuple[TimedPhoneme, ...]
    anchors: tuple[Anchor, ...]
    vibratos: tuple[Vibrato | None, ...] = ()
    """The voice's own vibrato for each anchor; empty for speech."""
    waves: tuple[Wave | None, ...] = ()
    """By anchor, or empty. Where there is one it is sung, and `vibratos` only describes it."""
    vibrato_colour: Floats | None = None
    """How the first cepstral coefficients move with a semitone of vibrato."""

    @property
    def times_s(self) -> Floats:
        """(frames,)"""
        return self.start_s + FRAME_S * np.arange(len(self.trajectories))


@dataclass(frozen=True, eq=False)
class Rendered:
    """A phrase as it sounds. Samples and frames both start at `performance.start_s`."""

    performance: Performance
    trajectories: Trajectories
    """What the vocoder was given: with the user's curves and vibrato."""
    edited_pitch_midi: Floats
    """(frames,). The voice's pitch with the user's pitch edits, without vibrato."""
    samples: Floats
    """Mono float32 at 48 kHz, within ±1."""

    @property
    def start_s(self) -> float:
        return self.performance.start_s

    @property
    def end_s(self) -> float:
        return self.start_s + len(self.samples) / SAMPLE_RATE
