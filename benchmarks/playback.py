"""On a PulseAudio loopback device: Space to first sound, a drag to its sound, and underruns."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
if not os.environ.get("DISPLAY"):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import contextlib
import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from benchmarks.common import fresh_folder, print_table, sized, skip
from benchmarks.editor_driver import Driver, random_song
from benchmarks.loopback import Loopback, is_installed
from engine.constants import SAMPLE_RATE, Floats
from engine.project.project import AudioTrack, Mix, Project, SingingTrack, Sound, VocoderName
from engine.storage.audio_files import write_audio
from gui.app import create_application

_NOTES, _PILOT_S = sized((400, 300), (40, 30))
_PRESSES = sized(21, 1)
_MOVES = sized(40, 2)
_MOVE_KEYS = (1, 6)
_PLAY_S = sized(60, 2)
_READY, _DRAGGED = "the phrase is ready", "straight after a pitch drag"
_CLOSED = "the idle output had closed"
_PILOT_HZ = 437.3
"""No buffer is a whole number of its periods, so a lost buffer always breaks its phase."""


def run_until(driver: Driver, condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 30
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("no sound came from the loopback device")
        driver.app.processEvents()
        time.sleep(0.001)


def run_for(driver: Driver, seconds: float) -> None:
    end = time.monotonic() + seconds
    run_until(driver, lambda: time.monotonic() >= end)


def press_space(driver: Driver) -> None:
    QTest.keyClick(driver.window.windowHandle(), Qt.Key.Key_Space)


def first_sound_ms(driver: Driver, loopback: Loopback, case: str) -> list[str]:
    """Median and worst wall time until PulseAudio's own recorder has the sound in hand."""
    transport, times = driver.window.workspace.transport, []
    driver.window.workspace.settings.update(hear_drags=False)  # or the drag would be that sound
    placement = transport.phrases(0, driver.window.singing.axis.start_s + 2)[0].placement
    for turn in range(_PRESSES):
        transport.seek(placement.origin_s + 0.25)  # within a vowel
        finish_edit = driver.drag_pitch(turn) if case == _DRAGGED else lambda: None
        run_for(driver, 0.5)
        while case == _CLOSED and loopback.is_in_use():
            run_for(driver, 0.5)
        with loopback.capture() as capture:
            finish_edit()
            start = time.perf_counter()
            press_space(driver)
            run_until(driver, capture.sound_s)
            times.append(1000 * (time.perf_counter() - start))
        press_space(driver)
    return [f"{np.median(times):.0f}", f"{max(times):.0f}"]


def _period(samples: Floats) -> int:
    """In samples, of a steady voice between 100 and 600 Hz."""
    lags = np.arange(SAMPLE_RATE // 600, SAMPLE_RATE // 100)
    return int(lags[np.argmax([samples[lag:] @ samples[:-lag] for lag in lags])])


def turning_frame(samples: Floats) -> int:
    """Where a voice that is steady at both ends stops repeating at the first period and starts
    repeating at the second. Each sample is compared with earlier ones, so it errs late."""
    steady = SAMPLE_RATE // 20
    periods = _period(samples[:steady]), _period(samples[-steady:])
    skip = max(periods)
    old, new = ((samples[skip:] - samples[skip - lag : -lag]) ** 2 for lag in periods)
    return skip + int(np.argmin(np.cumsum(old - new)))


def drag_row(driver: Driver, loopback: Loopback) -> list[object]:
    """Wall time from a mouse move until PulseAudio's own recorder has the new pitch in hand."""
    driver.window.workspace.settings.update(hear_drags=True)
    move, times = driver.hold_pitch(3), []
    move(_MOVE_KEYS[1])
    with loopback.capture() as capture:
        run_until(driver, lambda: capture.sound_s() > 0.3)
        began = len(capture.samples())
        for turn in range(_MOVES):
            first = len(capture.samples()) - SAMPLE_RATE // 10
            start = time.perf_counter()
            move(_MOVE_KEYS[turn % 2])
            run_for(driver, 0.3)
            frame = first + turning_frame(capture.samples()[first:, 0])
            times.append(1000 * (capture.arrival_s(frame) - start))
        silent = np.flatnonzero(capture.samples()[began:, 0] == 0)
    driver.cancel_drag()
    gaps = int(np.sum(np.diff(silent, prepend=-SAMPLE_RATE) > SAMPLE_RATE // 100))
    return ["a pitch drag", *(f"{ms:.0f}" for ms in np.percentile(times, (50, 95, 100))), gaps]


def song_over_pilot(vocoder: VocoderName) -> Project:
    """The voice on the left, and on the right a pure tone in which any break shows."""
    path = fresh_folder("playback") / "pilot.wav"
    time_s = np.arange(_PILOT_S * SAMPLE_RATE) / SAMPLE_RATE
    write_audio(path, 0.5 * np.sin(2 * np.pi * _PILOT_HZ * time_s))
    (voice,) = random_song(_NOTES).tracks
    assert isinstance(voice, SingingTrack)
    voice = replace(voice, sound=Sound(vocoder), mix=Mix(pan=-1))
    return Project(tracks=(voice, AudioTrack("Pilot", str(path), mix=Mix(pan=1))))


def count_breaks(pilot: Floats) -> int:
    """Stretches in which the tone jumps, or is absent."""
    surprise = (
        pilot[2:] - 2 * np.cos(2 * np.pi * _PILOT_HZ / SAMPLE_RATE) * pilot[1:-1] + pilot[:-2]
    )
    silent = np.abs(pilot[2:]) + np.abs(pilot[:-2]) < 0.01
    broken = np.flatnonzero((np.abs(surprise) > 0.001) | silent)
    return int(np.sum(np.diff(broken, prepend=-SAMPLE_RATE) > SAMPLE_RATE // 100))


def underrun_row(driver: Driver, loopback: Loopback, vocoder: VocoderName) -> list[object]:
    """The edited phrase is the one that playback passes half-way through."""
    transport = driver.window.workspace.transport
    driver.window.workspace.settings.update(follow_playhead=False, hear_drags=True)
    driver.open(song_over_pilot(vocoder))
    transport.seek(driver.window.singing.axis.start_s - _PLAY_S / 2)
    edits = 0
    with loopback.capture() as capture:
        press_space(driver)
        run_until(driver, lambda: capture.samples()[:, 1].any())
        run_for(driver, 0.1)
        start, reported, end = (
            len(capture.samples()),
            transport.underruns,
            time.monotonic() + _PLAY_S,
        )
        while time.monotonic() < end:
            # A fresh curve each time, or the cache would answer instead of the renderer.
            for begin in (driver.drag_pitch, driver.move_note, driver.type_lyric):
                begin(edits // 3 % 20)()
                run_for(driver, 0.25)
                edits += 1
            driver.document.undo()
            driver.document.undo()
        pilot = capture.samples()[start:, 1]
    reported = transport.underruns - reported
    press_space(driver)
    return [vocoder, f"{len(pilot) / SAMPLE_RATE:.0f}", edits, count_breaks(pilot), reported]


def main() -> None:
    if not is_installed():
        skip("PulseAudio is not installed")
    with contextlib.closing(Loopback()) as loopback:
        os.environ.update(loopback.variables, SAEZURI_HOME=str(fresh_folder("playback-home")))
        driver = Driver(create_application())
        driver.window.workspace.transport.open_device()  # as the editor does when it starts
        driver.open(random_song(_NOTES))
        print_table(
            ("a move to its sound", "median ms", "95% ms", "worst ms", "gaps in the sound"),
            [drag_row(driver, loopback)],
        )
        print_table(
            ("Space to first sound", "median ms", "worst ms"),
            ([c, *first_sound_ms(driver, loopback, c)] for c in (_READY, _DRAGGED, _CLOSED)),
        )
        vocoders: tuple[VocoderName, ...] = ("fast", "world")
        print_table(
            ("vocoder", "seconds heard", "edits", "breaks in the sound", "underruns reported"),
            (underrun_row(driver, loopback, vocoder) for vocoder in vocoders),
        )
        driver.window.shut_down()


if __name__ == "__main__":
    main()
