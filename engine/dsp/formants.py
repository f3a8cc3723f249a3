"""The component tracks that the editor draws, and moving the formant that one of them follows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.constants import Floats
from engine.dsp.cepstrum import DB_PER_NEPER, frame_power, from_warped_spectrum, log_response_at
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
    level_db = 10.0 * np.log10(frame_power(trajectories.cepstrum) + 1e-20)
    strengths *= np.interp(level_db, _SILENT_DB, (0.0, 1.0))[:, None]
    return means_hz, strengths * ((means_hz > _LIMITS_HZ[0]) & (means_hz < _LIMITS_HZ[1]))


def _source_hz(old_hz: float, new_hz: float) -> Floats:
    """The peak moves whole, and the valleys either side stretch; further out nothing changes."""
    lower, upper = sorted((old_hz, new_hz))
    peak, valley = 1.04 + 70.0 / upper, 1.1 + 220.0 / upper
    sources, targets = (
        [0.0, lower / valley, hz / peak, hz * peak, upper * valley, STRETCH_GRID_HZ[-1]]
        for hz in (old_hz, new_hz)
    )
    return np.interp(STRETCH_GRID_HZ, targets, sources)


def _move(cepstrum: Floats, move: FrameMove) -> None:
    # The fades are centred on the ends, so that those of two moves that touch add up to one.
    reach = _FADE_FRAMES // 2
    frames = np.arange(max(move.first - reach, 0), min(move.stop + reach, len(cepstrum)))
    if not len(frames) or move.stop <= move.first:
        return
    rise, fall = (
        np.clip((frames - edge + 0.5) / _FADE_FRAMES + 0.5, 0.0, 1.0)
        for edge in (move.first, move.stop)
    )
    from_hz, to_hz = np.clip([move.from_hz, move.to_hz], *_LIMITS_HZ)
    tracks_hz = _tracks_hz(_emphasised(cepstrum[frames]))
    track = int(np.abs(np.average(tracks_hz, axis=0, weights=rise - fall) - from_hz).argmin())
    old_hz = tracks_hz[:, track]
    new_hz = np.clip(old_hz * (to_hz / from_hz) ** (rise - fall), *_LIMITS_HZ)
    source_hz = np.array(list(map(_source_hz, old_hz, new_hz)))
    cepstrum[frames] = stretch_envelope(cepstrum[frames], source_hz)


def move_formants(trajectories: Trajectories, moves: Sequence[FrameMove]) -> Trajectories:
    """Applies the moves in order. They change the envelope itself, so every vocoder follows."""
    if not moves:
        return trajectories
    cepstrum = trajectories.cepstrum.copy()
    for move in moves:
        _move(cepstrum, move)
    return replace(trajectories, cepstrum=cepstrum)
