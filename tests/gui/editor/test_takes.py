import shutil
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtGui import QAction

from engine.constants import SAMPLE_RATE
from engine.project.project import Project, SingingTrack
from engine.storage.audio_files import write_audio
from engine.storage.project_file import read_project
from engine.storage.take_files import new_takes_folder
from gui.tools import Tool
from tests.support import guides
from tests.support.editor import until
from tests.support.gui import answering, click, drag, push
from tests.support.songs import heard_key

SCORE = guides.score()


@pytest.fixture
def offer(desk, tmp_path, choose_path):
    def offer(samples, project=SCORE, wait=True):
        write_audio(choose_path(tmp_path / "me <b>.wav"), samples)
        desk.open(project)
        desk.keys("Ctrl+Shift+R")
        if wait:
            applied(desk)

    return offer


def applied(desk):
    until(lambda: not desk.window.guides.following.step)
    desk.workspace.transport.stop()


def revise(desk, control):
    before = desk.notes
    click(control, (8, control.height() // 2))
    until(lambda: desk.notes != before)


def test_switches_revise_the_same_undo_step(desk, offer):
    offer(guides.sung())
    bar = desk.window.guides.bar
    assert bar.isVisible()
    assert bar.takes.currentText() == "me <b>"
    bent_s = 2.2
    in_tune = desk.pitch(bent_s)
    revise(desk, bar.as_sung)
    assert desk.pitch(bent_s) - in_tune == pytest.approx(0.4, abs=0.15)
    revise(desk, bar.pitch.switch)
    assert not any(note.edits.pitch_drawn for note in desk.notes)
    assert desk.notes[guides.LATE].phoneme_shifts_ms[-1] > 40
    desk.keys("Ctrl+Z")
    assert desk.document.project == SCORE
    assert not bar.isVisible()


def test_the_take_is_drawn_in_the_notes_octave_and_what_it_missed_is_marked(desk, offer):
    offer(guides.sung(guides.LYRICS, -12)[: round(3.9 * SAMPLE_RATE)])
    controls = desk.window.guides
    assert controls.takes.current.shift_semitones == 12
    assert sorted(controls.takes.unfollowed()) == [8, 9, 10, 11, 12]
    assert controls.bar.status.full_text == "Not followed: 5"
    desk.settle()
    shown = desk.roll.grab().toImage()
    controls.menu_groups[1][-1].trigger()
    hidden = desk.roll.grab().toImage()

    def differs(index):
        box = desk.roll.places.rect(desk.notes[index]).toRect()
        return shown.copy(box) != hidden.copy(box)

    assert differs(2)
    assert differs(9)


def test_the_followed_line_is_dragged_like_any_other(desk, offer):
    # The banner about having no sound device would move the roll under the pointer.
    desk.workspace.transport.output_problem.disconnect()
    offer(guides.sung())
    desk.workspace.tools.set_tool(Tool.PITCH)
    before, far = desk.pitch(2.2), desk.pitch(5.0)
    drag(desk.roll, desk.at(2.2, before), desk.at(2.2, before + 2))
    assert desk.pitch(2.2) == pytest.approx(before + 2, abs=0.15)
    assert desk.pitch(5.0) == pytest.approx(far)


def test_transcription_takes_lyrics_and_the_grid_afterwards(desk, offer):
    empty = Project(tracks=(SingingTrack(),))
    desk.workspace.tools.set_snap(120)
    offer(guides.sung(), empty)
    assert [note.key for note in desk.notes] == list(guides.KEYS)

    def fill_in(dialog):
        dialog.lyrics.setPlainText("桜の花びらかぜに舞う")
        dialog.snap.click()
        push(dialog, "OK")

    with answering(fill_in):
        click(desk.window.guides.bar.notes)
    applied(desk)
    assert "".join(desk.lyrics) == guides.LYRICS
    assert not any(note.start_tick % 120 for note in desk.notes)
    desk.keys("Ctrl+Z")
    assert desk.document.project == empty


def test_a_file_of_one_late_phrase_is_found_at_the_selection(desk, offer):
    track = SCORE.tracks[0]
    late = tuple(replace(note, start_tick=note.start_tick + 200 * 960) for note in track.notes)
    offer(guides.sung(), guides.with_track(SCORE, replace(track, notes=late)))
    assert desk.window.guides.takes.offset_s(desk.document.track.takes[0]) == pytest.approx(
        200, abs=0.05
    )


@pytest.mark.parametrize(("scale", "cause"), [(0, "is silent"), (0.1, "no single voice")])
def test_a_bad_file_changes_nothing(desk, offer, scale, cause):
    offer(np.random.default_rng(0).normal(0, scale, SAMPLE_RATE))
    assert "me <b>.wav" in desk.window.notices.label.text()
    assert cause in desk.window.notices.label.text()
    assert not desk.document.modified
    assert not new_takes_folder().exists()


def test_cancelling_or_editing_calls_the_work_off(desk, offer):
    controls = desk.window.guides
    offer(guides.sung(), wait=False)
    assert controls.bar.progress.isVisible()
    controls.bar.cancel.click()
    desk.keys("Ctrl+Shift+R")
    desk.document.select([0])
    desk.keys("Up")
    assert "changed meanwhile" in desk.window.notices.label.text()
    desk.keys("Ctrl+Shift+R")
    applied(desk)
    desk.keys("Ctrl+Z", "Ctrl+Z")
    assert desk.document.project == SCORE


def test_takes_survive_recovery_save_as_and_a_move(desk, offer, tmp_path, choose_path):
    offer(guides.sung())
    assert desk.window.autosave.save_now().result()
    assert read_project(desk.window.autosave.copy.path) == desk.document.project
    for folder in ("first", "second"):
        (tmp_path / folder).mkdir()
        choose_path(tmp_path / folder / "song.saezuri")
        desk.keys("Ctrl+Shift+S")
        shutil.rmtree(new_takes_folder(), ignore_errors=True)
    shutil.rmtree(tmp_path / "first")
    (tmp_path / "me <b>.wav").unlink()
    desk.window.files.open((tmp_path / "second").rename(tmp_path / "moved") / "song.saezuri")
    controls = desk.window.guides
    assert controls.following.file(controls.takes.current).is_relative_to(tmp_path / "moved")
    until(lambda: controls.following.pitch(controls.takes.current) is not None)


def test_the_take_plays_in_place_of_the_voice(loopback, desk, offer):
    offer(guides.sung(guides.LYRICS, -12))
    with loopback.capture() as capture:
        desk.keys("Shift+P")
        until(lambda: capture.sound_s() > 1.2)
        assert 44 < heard_key(capture.sound(), 0, 1.2) < 49


def test_no_other_command_has_the_keys_of_these(desk):
    ours = {action for group in desk.window.guides.menu_groups for action in group}
    others = set(desk.window.findChildren(QAction)) - ours
    taken = {keys.toString() for action in others for keys in action.shortcuts()}
    assert not taken & {action.shortcut().toString() for action in ours}
