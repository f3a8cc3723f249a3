import contextlib
from dataclasses import replace

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.loopback import Loopback
from engine.project.project import AudioTrack
from engine.storage.files import data_folder
from tests.support.editor import SONG, until
from tests.support.gui import click, press, release


def says(desk, words):
    notices = desk.window.notices
    return notices.isVisible() and words in notices.label.text()


def paste_nothing(desk):
    QApplication.clipboard().setText("words")
    desk.keys("Ctrl+V")
    assert says(desk, "no notes to paste")


def test_a_remark_goes_at_the_next_edit(desk):
    paste_nothing(desk)
    desk.keys("Ctrl+A", "Up")
    until(desk.window.notices.isHidden, patience_s=4)


def test_a_remark_goes_by_itself_but_not_under_a_drag(desk):
    desk.window.notices._remark_timer.setInterval(1)
    paste_nothing(desk)
    press(desk.roll, desk.on_note(0))
    QTest.qWait(400)
    assert says(desk, "no notes to paste")
    release(desk.roll, desk.on_note(0))
    until(desk.window.notices.isHidden)


def test_the_lost_output_is_forgotten_when_sound_is_back(loopback, desk, monkeypatch):
    loopback.close()
    desk.keys("Space")
    until(lambda: says(desk, "No sound output"))
    with contextlib.closing(Loopback()) as device:
        for name, value in device.variables.items():
            monkeypatch.setenv(name, value)
        desk.keys("Space")
        until(desk.window.notices.isHidden)
        desk.keys("Shift+Space")


def test_faults_hide_no_others_and_go_with_their_project(desk, tmp_path):
    lost = [AudioTrack("Band", str(tmp_path / f"{name}.wav")) for name in "abc"]
    desk.open(replace(SONG, tracks=(replace(SONG.tracks[0], voice="誰"), *lost)))
    until(lambda: says(desk, "2 more"))
    paste_nothing(desk)
    assert says(desk, "“誰” is missing") and says(desk, "a.wav")
    assert "c.wav" in desk.window.notices.label.toolTip()
    desk.keys("Ctrl+N")
    until(desk.window.notices.isHidden, patience_s=4)


def test_a_failed_autosave_is_forgotten_after_one_that_works(desk):
    in_the_way = data_folder() / "autosave"
    in_the_way.write_text("")
    click(desk.roll, desk.on_note(0))
    desk.keys("Up")
    desk.window.autosave.save_now()
    until(lambda: says(desk, "Autosave failed"))
    in_the_way.unlink()
    desk.keys("Up")
    desk.window.autosave.save_now()
    until(desk.window.notices.isHidden)


def test_a_phrase_that_fails_is_reported_until_it_is_mended(desk, tmp_path):
    (tmp_path / "bad.voice").write_text("not a voice")
    desk.document.commit_track("", replace(SONG.tracks[0], voice=str(tmp_path / "bad.voice")))
    until(lambda: says(desk, "bad.voice"))
    desk.keys("Ctrl+Z")
    until(desk.window.notices.isHidden)
