import os

import pytest

from engine.errors import SaezuriError
from engine.project.project import Project, SingingTrack
from engine.project.ripple import Ripple, rippled
from engine.project.takes import Take
from engine.storage.project_file import save_project
from engine.storage.take_files import gather_takes, prune_takes, store_take
from tests.support.tones import tone


def holding(*takes):
    return Project(tracks=(SingingTrack(takes=takes),))


def test_only_takes_are_copied_and_a_missing_one_does_not_stop_a_save(tmp_path):
    (tmp_path / "diary.txt").write_text("private")
    names = ("diary.txt", f"{'0' * 16}.flac")
    project = holding(*(Take("", str(tmp_path / name)) for name in names))
    assert gather_takes(project, tmp_path / "song.saezuri") == project
    assert not (tmp_path / "song.takes").exists()


def test_old_takes_go_unless_unsaved_work_needs_them(tmp_path):
    folder, autosave = tmp_path / "guides", tmp_path / "autosave"
    fresh, needed, forgotten = (store_take(tone(hz, 0.1), folder) for hz in (200, 300, 400))
    autosave.mkdir()
    save_project(holding(Take("", str(needed))), autosave / "copy.saezuri")
    for path in (needed, forgotten):
        os.utime(path, (0, 0))
    prune_takes(folder, autosave)
    assert set(folder.iterdir()) == {fresh, needed}


def test_a_take_moves_with_inserted_bars():
    moved = rippled(holding(Take("", "", 960, 1920, unfollowed_ticks=(960,))), Ripple(0, 480), {})
    assert moved == holding(Take("", "", 1440, 2400, unfollowed_ticks=(1440,)))


def test_a_take_out_of_range_is_refused(tmp_path):
    with pytest.raises(SaezuriError, match="lead_s"):
        save_project(holding(Take("", "", lead_s=1e30)), tmp_path / "song.saezuri")
