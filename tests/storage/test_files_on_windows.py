import os
from dataclasses import replace
from pathlib import Path

import pytest

from engine.errors import SaezuriError
from engine.storage import files
from engine.voices import library
from engine.voices.voice_file import read_voice
from gui.files.names import safe_name

REFUSED = ["con.wav", "NUL", "Com1 .tar.gz", "lpt².wav", "CONOUT$.wav", "a:b.wav", "what?.wav"]


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(files, "ON_WINDOWS", True)
    monkeypatch.setattr(library, "ON_WINDOWS", True)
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


def test_voices_may_have_names_that_files_may_not(windows):
    voice = read_voice(Path(__file__).parent.parent / "data" / "version-1.voice")
    names = [*REFUSED, "aux", "%61ux"]  # the last is what the one before it is stored as
    for name in names:
        library.install_voice(replace(voice, name=name))
    assert {each.name for each in library.list_voices() if not each.built_in} == set(names)
    for name in names:
        assert library.load_voice(name).name == name
        library.delete_voice(name)
    assert all(each.built_in for each in library.list_voices())


@pytest.mark.parametrize("title", [*REFUSED, "aux.", " con"])
def test_any_title_gives_a_name_that_can_be_written(tmp_path, windows, title):
    files.write_bytes(tmp_path / f"{safe_name(title)}.wav", b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"new"]


def hold(monkeypatch, attempts):
    move, refusals = os.replace, [PermissionError(13, "Access is denied")] * attempts

    def held(*paths):
        if refusals:
            raise refusals.pop()
        move(*paths)

    monkeypatch.setattr(os, "replace", held)


def test_a_held_file_is_waited_for_and_then_explained(tmp_path, windows, monkeypatch):
    hold(monkeypatch, 3)
    files.write_bytes(tmp_path / "song.wav", b"first")
    hold(monkeypatch, 4)
    with pytest.raises(SaezuriError, match=r"song\.wav: cannot write: another program may"):
        files.write_bytes(tmp_path / "song.wav", b"second")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"first"]
