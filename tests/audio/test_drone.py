import numpy as np

from engine.audio.drone import NOTHING, Drone
from tests.support.tones import tone


def test_a_held_sound_repeats_changes_and_stops_without_a_click_or_a_dip():
    drone, steps, rng = Drone(), [], np.random.default_rng(0)
    for turn in range(20):
        drone.hold(tone(200 + turn, 0.2)[rng.integers(240) :], (1.0, 0.5))
        steps += [drone.read() for _ in range(3 if turn else 200)]
    sounding = np.concatenate(steps[1:])[:, 0]
    drone.hold(NOTHING, (1.0, 1.0))
    heard = np.concatenate([*steps, drone.read(), drone.read()])
    steepest = np.abs(np.diff(tone(220, 0.2))).max()
    assert np.abs(np.diff(heard[:, 0], prepend=0, append=0)).max() < 1.2 * steepest
    assert np.abs(sounding).reshape(-1, 240).max(axis=1).min() > 0.95 * tone(200, 0.2).max()
    np.testing.assert_allclose(heard[:, 1], heard[:, 0] / 2, atol=1e-6)
    assert drone.quiet
