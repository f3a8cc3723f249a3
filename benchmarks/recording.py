"""From the end of a ten-second take to hearing it, with the loopback device as the singer.

python -m benchmarks.recording
"""

import contextlib
import os
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QApplication

from benchmarks.common import DATA
from benchmarks.loopback import Loopback
from engine.project.project import AudioTrack, Project, SingingTrack
from engine.scores.score_files import read_score
from gui.settings import Settings
from gui.window import MainWindow

_SONG = DATA / "corpora/pjs-song/dev/pjs045"
_TAKE_S = 10.0


def _until(condition: Callable[[], object]) -> None:
    while not condition():
        QApplication.processEvents()
        time.sleep(0.005)


def _wait_s(window: MainWindow, project: Project) -> float:
    transport, guides = window.workspace.transport, window.guides
    window.workspace.document.open(project)
    transport.seek(0)
    guides.record.trigger()
    _until(lambda: transport.position_s > _TAKE_S or not transport.recording)
    began_s = time.monotonic()
    transport.stop()
    _until(lambda: not guides.following.step)
    if not transport.playing:
        raise SystemExit(window.notices.label.text())
    _until(lambda: transport.song_origin_s(-1) is not None and transport.is_idle())
    return time.monotonic() - began_s


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as home, contextlib.closing(Loopback()) as loopback:
        os.environ.update(loopback.variables, SAEZURI_HOME=home)
        app = QApplication([])
        window, score = MainWindow(Settings()), read_score(_SONG.with_suffix(".musicxml")).project
        window.show()
        singer = AudioTrack("singer", str(_SONG.with_suffix(".flac")))
        for name, track in (("follow", score.tracks[0]), ("transcribe", SingingTrack())):
            print(f"{name}: {_wait_s(window, replace(score, tracks=(track, singer))):.2f} s")
        window.shut_down()
        app.quit()


if __name__ == "__main__":
    main()
