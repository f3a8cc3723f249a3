import os

import pytest

from engine.storage.project_file import read_project, save_project
from gui.files.autosave import claim_abandoned
from gui.files.recovery import offer_recovery
from tests.support.editor import SONG, Desk
from tests.support.gui import answering, click


@pytest.fixture
def path(tmp_path):
    save_project(SONG, tmp_path / "歌.saezuri")
    return tmp_path / "歌.saezuri"


@pytest.fixture
def other(desk, renderer, path):
    """A second editor. Each has the file open, and has raised a different note."""
    other = Desk(renderer=renderer)
    for note, each in enumerate((desk, other)):
        each.window.files.open(path)
        each.keys("1")
        click(each.roll, each.on_note(note))
        each.keys("Up")
        assert each.document.modified
    yield other
    other.close()


def save(desk, *answers):
    desk.keys("1")
    with answering(*answers):
        desk.keys("Ctrl+S")


def test_two_editors_keep_both(desk, other, path):
    taken = path.with_stem("歌 (2)")
    taken.write_text("something else")
    save(other)
    save(desk, "Cancel")
    assert desk.document.modified
    save(desk, "Keep both")
    assert read_project(path) == other.document.project != desk.document.project
    assert read_project(path.with_stem("歌 (3)")) == desk.document.project
    assert taken.read_text() == "something else"
    save(desk)
    save(other)
    assert read_project(path) == other.document.project


def test_the_editor_whose_file_was_replaced_is_asked_in_turn(desk, other, path, choose_path):
    save(other)
    save(desk, "Replace")
    assert read_project(path) == desk.document.project
    choose_path(path)
    with answering("Cancel"):
        assert not other.window.files.save_as()


def test_a_touch_is_no_alarm_and_a_deletion_is(desk, other, path):
    content = path.read_bytes()
    path.unlink()
    path.write_bytes(content)
    os.utime(path, (1, 1))
    save(desk)
    path.unlink()
    save(desk, "Save")
    assert read_project(path) == desk.document.project


@pytest.mark.parametrize("changed", [False, True])
def test_recovered_work_knows_what_its_file_held(desk, other, path, changed):
    for each in (desk, other):
        assert each.window.autosave.save_now().result()
        assert read_project(each.window.autosave.copy.path) == each.document.project
    assert claim_abandoned() == []
    work = other.document.project
    other.window.autosave.copy.lock.unlock()  # as its death would
    if changed:
        save(desk)
    desk.open(SONG)
    with answering("Recover"):
        offer_recovery(desk.window, desk.document, desk.window.autosave)
    save(desk, *["Keep both"] * changed)
    assert read_project(desk.document.path) == work
    assert (desk.document.path != path) == changed
