import shutil
from pathlib import Path

from engine.storage.files import data_folder
from gui import last_views


def test_a_version_1_file_still_opens(monkeypatch):
    shutil.copy(
        Path(__file__).parents[1] / "data" / "version-1-views.json", data_folder() / "views.json"
    )
    monkeypatch.setattr(last_views, "file_key", str)
    assert last_views.recall(Path("歌.saezuri")) == last_views.View(
        "歌.saezuri", 1, "Lead", 0, 4.5, 2.0, 120.0, 60.0, 14.0
    )
