"""Playback on a PulseAudio loopback device: Space to first sound, and underruns while editing."""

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
_PLAY_S = sized(60, 2)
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


def first_sound_ms(driver: Driver, loopback: Loopback, *, after_edit: bool) -> list[str]:
    """Median and worst wall time until PulseAudio's own recorder has the sound in hand."""
    transport, times = driver.window.workspace.transport, []
    placement = transport.phrases(0, driver.window.singing.axis.start_s + 2)[0].placement
    for turn in range(_PRESSES):
        transport.seek(placement.origin_s + 0.25)  # within a vowel
        finish_edit = driver.drag_pitch(turn) if after_edit else lambda: None
        run_for(driver, 0.5)
        with loopback.capture() as capture:
            finish_edit()
            start = time.perf_counter()
            press_space(driver)
            run_until(driver, capture.sound_s)
            times.append(1000 * (time.perf_counter() - start))
        press_space(driver)
    return [f"{np.median(times):.0f}", f"{max(times):.0f}"]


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
    driver.window.workspace.settings.update(follow_playhead=False)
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
        cases = {"the phrase is ready": False, "straight after a pitch drag": True}
        print_table(
            ("Space to first sound", "median ms", "worst ms"),
            ([case, *first_sound_ms(driver, loopback, after_edit=v)] for case, v in cases.items()),
        )
        vocoders: tuple[VocoderName, ...] = ("fast", "world")
        print_table(
            ("vocoder", "seconds heard", "edits", "breaks in the sound", "underruns reported"),
            (underrun_row(driver, loopback, vocoder) for vocoder in vocoders),
        )
        driver.window.shut_down()


if __name__ == "__main__":
    main()
