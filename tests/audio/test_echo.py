import numpy as np
import pytest

from engine.audio import echo
from engine.audio.mixer import mix
from engine.constants import SAMPLE_RATE

FRAMES = round(echo.LENGTH_S * SAMPLE_RATE)
ROOM = np.random.default_rng(0).normal(0, 0.02, FRAMES)


@pytest.mark.parametrize("delay_s", [-0.05, 0.0, 0.237])
def test_faint_sweeps_with_a_reflection_give_their_delay(delay_s):
    played = mix(echo.sweeps(), -round(delay_s * SAMPLE_RATE), FRAMES, 1)[:, 0]
    heard = ROOM + 0.05 * played + 0.03 * np.roll(played, 700)
    assert echo.echo_delay_s(heard) == pytest.approx(delay_s, abs=0.001)


def test_noise_silence_and_a_cut_recording_give_none():
    assert [echo.echo_delay_s(each) for each in (ROOM, 0 * ROOM, ROOM[:100])] == [None] * 3
