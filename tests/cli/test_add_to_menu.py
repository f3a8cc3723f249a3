import shutil
import subprocess
import sys

import pytest

from cli.add_to_menu import command

pytestmark = pytest.mark.skipif(
    not all(map(shutil.which, ("desktop-file-validate", "update-mime-database"))),
    reason="desktop-file-utils or shared-mime-info is not installed",
)


def test_the_entry_is_valid_opens_projects_and_can_be_removed(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    monkeypatch.setattr(sys, "executable", "/歌 100%/$a/python")
    command()
    entry = tmp_path / "applications" / "saezuri.desktop"
    subprocess.run(["desktop-file-validate", entry], check=True)
    assert r'Exec="/歌 100%%/\\$a/python" "' in entry.read_text("utf-8")
    assert "application/x-saezuri:*.saezuri" in (tmp_path / "mime" / "globs2").read_text()
    assert "x-saezuri=saezuri.desktop" in entry.with_name("mimeinfo.cache").read_text()
    command(remove=True)
    assert not list(tmp_path.rglob("*saezuri*"))


def test_a_missing_tool_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    monkeypatch.setenv("PATH", "")
    command()
    assert "update-mime-database is not installed" in capsys.readouterr().err
