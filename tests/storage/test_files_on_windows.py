import os

import pytest

from engine.errors import SaezuriError
from engine.storage import files

REFUSED = ["con.wav", "NUL", "Com1 .tar.gz", "lpt².wav", "CONOUT$.wav", "a:b.wav", "what?.wav"]


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(files, "ON_WINDOWS", True)
    monkeypatch.setattr(files, "_RETRY_WAITS_S", (0.0, 0.0, 0.0))


@pytest.mark.parametrize("name", REFUSED)
def test_a_name_is_refused_only_on_windows(tmp_path, request, name):
    files.write_bytes(tmp_path / name, b"kept")
    request.getfixturevalue("windows")
    with pytest.raises(SaezuriError, match="Windows"):
        files.write_bytes(tmp_path / name, b"new")
    with pytest.raises(SaezuriError, match="Windows"):
        files.make_folder(tmp_path / "new" / name / "inner")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"kept"]


@pytest.mark.parametrize(
    "name", ["concert.wav", "001_con.wav", "com10.wav", "a.con", "ミク♡：.wav"]
)
def test_other_names_pass(tmp_path, windows, name):
    files.write_bytes(tmp_path / name, b"new")
    assert (tmp_path / name).read_bytes() == b"new"


def hold(monkeypatch, attempts):
    replace, refusals = os.replace, [PermissionError(13, "Access is denied")] * attempts

    def held(*paths):
        if refusals:
            raise refusals.pop()
        replace(*paths)

    monkeypatch.setattr(os, "replace", held)


def test_a_held_file_is_waited_for_and_then_explained(tmp_path, windows, monkeypatch):
    hold(monkeypatch, 3)
    files.write_bytes(tmp_path / "song.wav", b"first")
    hold(monkeypatch, 4)
    with pytest.raises(SaezuriError, match=r"song\.wav: cannot write: another program may"):
        files.write_bytes(tmp_path / "song.wav", b"second")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"first"]
