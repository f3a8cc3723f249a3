"""The component tracks that the editor draws, and moving the formant that one of them follows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.constants import Floats
from engine.dsp.cepstrum import DB_PER_NEPER, from_warped_spectrum, log_response_at, power_db
from engine.dsp.mixture import fit_mixture
from engine.dsp.shaping import STRETCH_GRID_HZ, stretch_envelope
from engine.dsp.trajectories import Trajectories

_COMPONENTS = 18
"""One or two for each formant. The vocoder's own mixture has several, too close to grab."""
_ITERATIONS = 8
_CLEAR_PEAK_DB = 6.0
_LIMITS_HZ = (100.0, 12_000.0)
_SILENT_DB = (-70.0, -55.0)
_FADE_FRAMES = 8


@dataclass(frozen=True, slots=True)
class FrameMove:
    """A `FormantMove` over frames first to stop - 1."""

    first: int
    stop: int
    from_hz: float
    to_hz: float


def _emphasised(cepstrum: Floats) -> Floats:
    """With sharper peaks, and less of the slope that would draw the components down to 0 Hz."""
    high_pass = np.log((STRETCH_GRID_HZ**2 + 80.0**2) / (STRETCH_GRID_HZ**2 + 250.0**2))
    lifter = np.where(np.arange(cepstrum.shape[1]) < 3, 0.5, 1.3)
    return cepstrum * lifter + from_warped_spectrum(high_pass, cepstrum.shape[1])


def _tracks_hz(emphasised: Floats) -> Floats:
    means_hz = fit_mixture(emphasised, _COMPONENTS, _ITERATIONS).means_hz
    return np.sort(np.clip(means_hz, *_LIMITS_HZ), axis=1)


def component_tracks(trajectories: Trajectories) -> tuple[Floats, Floats]:
    """Two (frames, components) arrays: rising means in Hz, and strengths from 0 to 1.

    A component is strong where it lies on a peak of the envelope, and 0 in silence.
    """
    if not len(trajectories):
        return np.zeros((0, _COMPONENTS)), np.zeros((0, _COMPONENTS))
    emphasised = _emphasised(trajectories.cepstrum)
    means_hz = _tracks_hz(emphasised)
    below, on, above = (
        log_response_at(emphasised, np.abs(means_hz + side * (250.0 + 0.08 * means_hz))).real
        for side in (-1, 0, 1)
    )
    strengths = np.clip((on - 0.5 * (below + above)) * DB_PER_NEPER / _CLEAR_PEAK_DB, 0.0, 1.0)
    strengths *= np.interp(power_db(trajectories.cepstrum), _SILENT_DB, (0.0, 1.0))[:, None]
    return means_hz, strengths * ((means_hz > _LIMITS_HZ[0]) & (means_hz < _LIMITS_HZ[1]))


def _source_hz(old_hz: float, new_hz: float) -> Floats:
    """The peak moves with the flank behind it, whose foot fills the place that it leaves.

    What lies ahead is squeezed; further out nothing changes.
    """
    upper = max(old_hz, new_hz)
    ahead = 1.0 if new_hz > old_hz else -1.0
    peak, foot = (1.04 + 70.0 / upper) ** ahead, (1.1 + 220.0 / upper) ** ahead
    fixed = [0.0, old_hz / foot / 1.05**ahead, new_hz * foot, STRETCH_GRID_HZ[-1]]
    sources, targets = (sorted([*fixed, hz / foot, hz * peak]) for hz in (old_hz, new_hz))
    return np.interp(STRETCH_GRID_HZ, targets, sources)


def _continues(earlier: FrameMove, later: FrameMove) -> bool:
    """Whether they are pieces of one drag, which is stored as a piece on each note or mora."""
    same_ratio = math.isclose(
        earlier.to_hz * later.from_hz, later.to_hz * earlier.from_hz, rel_tol=0.02
    )
    return earlier.stop == later.first and same_ratio


def _move(cepstrum: Floats, move: FrameMove, fade_in: bool, fade_out: bool) -> None:
    frames = np.arange(
        max(move.first - _FADE_FRAMES, 0), min(move.stop + _FADE_FRAMES, len(cepstrum))
    )
    rise, fall = (
        np.clip((frames - edge + 0.5) / (_FADE_FRAMES if fades else 1) + 0.5, 0.0, 1.0)
        for edge, fades in ((move.first, fade_in), (move.stop, fade_out))
    )
    frames, amount = frames[rise > fall], (rise - fall)[rise > fall]
    if not len(frames):
        return
    from_hz, to_hz = np.clip([move.from_hz, move.to_hz], *_LIMITS_HZ)
    tracks_hz = _tracks_hz(_emphasised(cepstrum[frames]))
    track = int(np.abs(np.average(tracks_hz, axis=0, weights=amount) - from_hz).argmin())
    old_hz = tracks_hz[:, track]
    new_hz = np.clip(old_hz * (to_hz / from_hz) ** amount, *_LIMITS_HZ)
    source_hz = np.array(list(map(_source_hz, old_hz, new_hz)))
    cepstrum[frames] = stretch_envelope(cepstrum[frames], source_hz)


def move_formants(trajectories: Trajectories, moves: Sequence[FrameMove]) -> Trajectories:
    """Applies the moves in order. They change the envelope itself, so every vocoder follows."""
    if not moves:
        return trajectories
    cepstrum = trajectories.cepstrum.copy()
    for move in moves:
        fade_in = not any(_continues(other, move) for other in moves)
        fade_out = not any(_continues(move, other) for other in moves)
        _move(cepstrum, move, fade_in, fade_out)
    return replace(trajectories, cepstrum=cepstrum)
