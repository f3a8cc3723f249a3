import contextlib
import ctypes
import signal
import sys
import time
from types import SimpleNamespace

import numpy as np
import pytest

from engine.audio.devices import list_devices
from engine.audio.messages import Captured, Lost, Open, Opened, Unavailable
from engine.audio.mixer import Clip
from engine.audio.player import Player
from engine.audio.recorder import Recorder
from engine.audio.streams import channel_counts, look_again, open_stream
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


def test_an_idle_output_closes_and_the_next_sound_opens_it(loopback, player, events):
    player.preview(tone(220, 0.1))
    wait_until(loopback.is_in_use)
    wait_until(lambda: not loopback.is_in_use())
    with loopback.capture() as capture:
        player.play(SONG, 0)
        wait_until(lambda: capture.sound_s() > 0.3)
    assert median_pitch_hz(capture.sound()) == pytest.approx(220, rel=0.01)
    assert events == [Opened(fell_back=False)]


def test_the_default_output_follows_the_system_in_the_middle_of_a_song(loopback, player):
    loopback.control("load-module", "module-null-sink", "sink_name=speakers")
    loopback.control("set-default-sink", "speakers")
    with loopback.capture() as capture:
        player.play(SONG, 0)
        wait_until(player.song_frame)
        assert not capture.sound_s()
        loopback.control("set-default-sink", "loop")
        wait_until(lambda: capture.sound_s() > 0.3)


def test_the_recorder_takes_the_chosen_channel_and_notices_a_dropout(loopback, player):
    player.play(ClipProgramme([Clip(0, tone(220, 60), (0, 1))], 60 * SAMPLE_RATE), 0)
    left, right = (Recorder(None, lambda event: None, channel) for channel in (1, 2))
    with contextlib.closing(left), contextlib.closing(right):
        wait_until(lambda: right.take_peak() > 0.4)
        left.start()
        right.start()
        wait_until(lambda: len(left.recorded()) > SAMPLE_RATE / 4)
        assert not left.recorded().any()
        wait_until(lambda: len(right.recorded()) > 1.5 * SAMPLE_RATE)
        assert not right.dropped_out
        loopback.control("suspend-sink", "loop", "1")
        time.sleep(0.3)
        loopback.control("suspend-sink", "loop", "0")
        wait_until(lambda: right.dropped_out)
        right.start()
        assert not right.dropped_out


class FakePortAudio:
    """Like the real one, it sees what is `plugged` only as it starts. The last is the default."""

    PortAudioError = OSError
    default = SimpleNamespace(hostapi=0)

    def __init__(self, monkeypatch, *names, api="Core Audio", rate=SAMPLE_RATE, channels=2):
        self.plugged, self.api, self.form = list(names), api, (rate, channels)
        self.opened, self.written = [], []
        self._initialize()
        monkeypatch.setitem(sys.modules, "sounddevice", self)

    def _initialize(self):
        self.known = list(self.plugged)

    def _terminate(self):
        self.known = []

    def query_hostapis(self, index):
        return {"name": self.api}

    def query_devices(self, index=None, direction=None):
        form = {
            "hostapi": 0,
            "default_samplerate": self.form[0],
            "max_output_channels": self.form[1],
        }
        devices = [{"name": name, "index": at, **form} for at, name in enumerate(self.known)]
        return devices[-1 if index is None else index] if direction else devices

    def OutputStream(self, device, samplerate, channels, **settings):
        if (samplerate, channels) != self.form:
            raise OSError("Invalid sample rate")
        self.opened.append(self.query_devices(device, "output")["index"])
        return SimpleNamespace(
            latency=0.05,
            samplerate=samplerate,
            write_available=0,
            start=lambda: None,
            write=self.written.append,
        )


def test_a_mono_device_that_refuses_48_khz_gets_the_same_pitch(monkeypatch):
    system = FakePortAudio(monkeypatch, "headset", rate=16_000, channels=1)
    stream, fell_back = open_stream(Open("output", "headset"))
    for block in np.split(np.tile(tone(220, 1)[:, None], 2), 100):
        stream.write(block)
    heard = np.concatenate(system.written)[:, 0]
    assert not fell_back
    np.testing.assert_allclose(heard[200:12_000], tone(220, 1, rate=16_000)[200:12_000], atol=1e-3)


def test_an_overflow_that_the_driver_reports_is_a_dropout(monkeypatch):
    hearers = []
    monkeypatch.setattr("engine.audio.recorder.Device", lambda _, hear, __: hearers.append(hear))
    recorder = Recorder(None, lambda event: None)
    recorder.start()
    for expected in (False, True):  # a gap before the first block is not in the take
        hearers[0](Captured(tone(220, 0.02), 0.0, after_gap=True))
        assert recorder.dropped_out == expected


def test_devices_with_one_name_stay_apart(monkeypatch):
    system = FakePortAudio(monkeypatch, "USB", "USB (2)", "USB", "USB", "built in")
    for name in ("USB", "USB (2)", "USB (3)", "USB (4)"):
        assert not open_stream(Open("output", name))[1]
    assert system.opened == [3, 1, 2, 0]
    assert len(channel_counts("output")) == 6


def test_headphones_that_became_the_default_are_found_on_reopening(monkeypatch):
    system, request = FakePortAudio(monkeypatch, "speakers"), Open("output", None)
    system.plugged.append("headphones")
    look_again(request)
    open_stream(request)
    assert system.opened == [1]


def test_on_windows_the_default_is_the_sound_mapper(monkeypatch):
    system = FakePortAudio(monkeypatch, "Sound Mapper", "speakers", api="MME")
    assert not open_stream(Open("output", None))[1]
    assert system.opened == [0]
