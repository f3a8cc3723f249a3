import contextlib
import ctypes
import signal
import sys
from types import SimpleNamespace

import numpy as np
import pytest

from engine.audio.devices import list_devices
from engine.audio.messages import Lost, Open, Opened, Unavailable
from engine.audio.mixer import Clip
from engine.audio.player import Player
from engine.audio.recorder import Recorder
from engine.audio.streams import open_stream
from engine.constants import SAMPLE_RATE
from tests.support.loopback import wait_until
from tests.support.tones import ClipProgramme, median_pitch_hz, tone

SONG = ClipProgramme([Clip(0, tone(220, 60))], 60 * SAMPLE_RATE)


@pytest.fixture
def events():
    return []


@pytest.fixture
def player(events):
    with contextlib.closing(Player(events.append)) as player:
        yield player


def test_sound_goes_on_while_the_editor_holds_the_gil(loopback, player):
    with loopback.capture() as capture:
        player.play(SONG, 0)
        wait_until(lambda: capture.sound_s() > 0.1)
        before = len(capture.samples())
        ctypes.PyDLL(None).usleep(600_000)  # a PyDLL call keeps the GIL
        wait_until(lambda: len(capture.samples()) > before + 0.6 * SAMPLE_RATE)
        meanwhile = capture.samples()[before : before + round(0.6 * SAMPLE_RATE), 0]
    assert np.mean(meanwhile != 0) > 0.5
    assert median_pitch_hz(meanwhile) == pytest.approx(220, rel=0.01)


def test_a_missing_device_falls_back_and_the_recorder_hears_it(loopback, player, events):
    listed = []
    list_devices("output", listed.append)
    player.choose_device("an unplugged headset")
    player.play(SONG, 0)
    with contextlib.closing(Recorder(None, lambda event: None)) as recorder:
        wait_until(lambda: recorder.take_peak() > 0.4)
        recorder.start()
        wait_until(lambda: len(recorder.recorded()) > SAMPLE_RATE / 2)
        assert median_pitch_hz(recorder.stop()) == pytest.approx(220, rel=0.01)
    assert events == [Opened(fell_back=True)]
    wait_until(lambda: listed)
    assert "default" in listed[0]


@pytest.mark.parametrize("fate", [signal.SIGKILL, signal.SIGSTOP], ids=["vanishes", "hangs"])
def test_a_lost_device_is_reported(loopback, player, events, fate):
    player.play(SONG, 0)
    wait_until(player.song_frame)
    loopback.server.send_signal(fate)
    wait_until(lambda: Lost() in events)
    loopback.server.kill()
    player.play(SONG, 0)
    wait_until(lambda: len(events) == 3)
    assert isinstance(events[2], Unavailable)
    assert events[2].reason.code in ("no-device", "device-refused", "no-portaudio", "device-silent")


def test_a_mono_device_that_refuses_48_khz_gets_the_same_pitch(monkeypatch):
    written = []

    def output_stream(samplerate, channels, **settings):
        if (samplerate, channels) != (16_000, 1):
            raise OSError("Invalid sample rate")
        return SimpleNamespace(
            latency=0.05,
            samplerate=samplerate,
            write_available=0,
            start=lambda: None,
            write=written.append,
        )

    headset = {"name": "headset", "index": 0, "hostapi": 0}
    headset |= {"max_output_channels": 1, "default_samplerate": 16_000}
    sounddevice = SimpleNamespace(
        OutputStream=output_stream,
        PortAudioError=OSError,
        default=SimpleNamespace(hostapi=0),
        query_devices=lambda *which: headset if which else [headset],
    )
    monkeypatch.setitem(sys.modules, "sounddevice", sounddevice)
    stream, fell_back = open_stream(Open("output", "headset"))
    for block in np.split(np.tile(tone(220, 1)[:, None], 2), 100):
        stream.write(block)
    heard = np.concatenate(written)[:, 0]
    assert not fell_back
    np.testing.assert_allclose(heard[200:12_000], tone(220, 1, rate=16_000)[200:12_000], atol=1e-3)
