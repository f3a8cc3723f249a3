import subprocess
import sys
from pathlib import Path

import pytest

from engine.storage.files import data_folder
from engine.storage.project_file import read_project, save_project
from gui.files.autosave import Copy, claim_abandoned
from gui.files.recovery import offer_recovery
from tests.support.editor import SONG, until
from tests.support.gui import answering, click

EDITOR = """
from gui.app import create_application
from tests.support.editor import Desk
from tests.support.gui import click

app = create_application()
desk = Desk()
click(desk.roll, desk.on_note(2))
desk.keys("Ctrl+Up")
app.exec()
"""


def copies():
    return list((data_folder() / "autosave").glob("[!.]*.saezuri"))


def recover(desk, *answers):
    with answering(*answers):
        offer_recovery(desk.window, desk.document, desk.window.autosave)


def test_the_untitled_work_of_a_killed_editor_is_recovered(desk):
    editor = subprocess.Popen([sys.executable, "-c", EDITOR], cwd=Path(__file__).parents[3])
    try:
        until(lambda: copies() or editor.poll() is not None)
        assert claim_abandoned() == [], "its editor is alive"
    finally:
        editor.kill()
        editor.wait()
    recover(desk, "Later")
    assert desk.document.project is SONG
    recover(desk, "Recover")
    assert desk.notes[2].key == 71
    assert desk.document.modified and desk.document.path is None
    assert copies() == [desk.window.autosave.copy.path], "safe from a second crash"


@pytest.mark.parametrize("answer", ["Recover", "Discard"])
def test_a_copy_remembers_its_file(desk, tmp_path, answer):
    path = tmp_path / "歌.saezuri"
    abandoned = Copy.at(data_folder() / "autosave" / "gone.saezuri")
    abandoned.write(SONG, path)
    abandoned.lock.unlock()
    recover(desk, answer)
    assert desk.document.path == (path if answer == "Recover" else None)
    assert not abandoned.path.exists()


def test_saving_removes_the_copy(desk, tmp_path):
    save_project(SONG, tmp_path / "song.saezuri")
    desk.window.files.open(tmp_path / "song.saezuri")
    click(desk.roll, desk.on_note(0))
    desk.keys("Up")
    assert desk.window.autosave.save_now().result()
    assert [read_project(path) for path in copies()] == [desk.document.project]
    desk.keys("Ctrl+S")
    until(lambda: not copies(), patience_s=20)


def test_a_damaged_copy_is_reported_once(desk):
    (data_folder() / "autosave").mkdir(exist_ok=True)
    (data_folder() / "autosave" / "gone.saezuri").write_text("{")
    recover(desk, "OK")
    recover(desk)
    assert desk.document.project is SONG
