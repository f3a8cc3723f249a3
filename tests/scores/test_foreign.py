import subprocess
import sys

import pytest

from engine.errors import SaezuriError
from engine.project.tempo import Meter
from engine.scores.foreign import reader as other_editors
from engine.scores.foreign.mending import mend
from engine.scores.foreign.process import load_draft
from engine.scores.timelines import value_at
from tests.support.editor_projects import ccs, ccst, svp, tssln, ufdata, vpr, vsqx, vvproj
from tests.support.scores import imported, main_notes, midi, midi_note, rows


def assert_is_the_song(result):
    assert rows(result) == [(2, 2.5, 60, "そ"), (2.5, 3.5, 62, "ら")]
    assert result.project.tempo_map.meters == (Meter(0, 4, 4), Meter(1920, 3, 4))
    edits = main_notes(result)[1].edits
    curve = [point for piece in edits.pitch_drawn or edits.pitch_shift for point in piece]
    assert [value_at(curve, at) for at in (0.2, 0.8)] == pytest.approx([100, 100], abs=30)


@pytest.mark.parametrize("make", [svp, ufdata, vpr, vsqx, ccs, ccst, tssln, vvproj])
def test_timing_and_pitch_are_kept(tmp_path, make):
    assert_is_the_song(imported(tmp_path, f"歌 1.{make.__name__.upper()}", make()))


def test_voisona_without_a_preset_header(tmp_path):
    assert_is_the_song(imported(tmp_path, "song.tssln", tssln(b"")))


def test_a_file_that_libresvip_refuses_gives_one_line(tmp_path):
    with pytest.raises(SaezuriError, match=r"^\S+song\.ufdata: cannot be read as a \.ufdata .+$"):
        imported(tmp_path, "song.ufdata", '{"project": 3}')


def test_without_libresvip_its_formats_say_how_to_get_it_and_ours_still_read(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "libresvip", None)
    with pytest.raises(SaezuriError, match=r"song\.ufdata: this format needs .*\[formats\]"):
        imported(tmp_path, "song.ufdata", ufdata())
    assert_is_the_song(imported(tmp_path, "song.svp", svp()))


def test_the_notes_are_kept_when_only_the_pitch_fails(tmp_path, monkeypatch):
    (tmp_path / "notes.ufdata").write_bytes(mend(ufdata(), ".ufdata", None))
    answers = [load_draft(tmp_path / "notes.ufdata", with_pitch=False), "its reader stopped"]
    monkeypatch.setattr(other_editors, "_answer", lambda _: answers.pop(0))
    result = imported(tmp_path, "song.ufdata", ufdata())
    assert len(rows(result)) == 2
    assert result.report[-1] == "the pitch curves were left out: its reader stopped"


def test_a_slow_reader_is_given_up(tmp_path, monkeypatch):
    monkeypatch.setattr(other_editors, "MAX_LIBRESVIP_S", 0.01)
    with pytest.raises(SaezuriError, match="takes longer"):
        imported(tmp_path, "song.ufdata", ufdata())


def test_our_own_readers_load_nothing_heavy(tmp_path):
    (tmp_path / "song.mid").write_bytes(midi(midi_note(0, 480, 60)))
    code = (
        "import pathlib, sys; from engine.scores.score_files import read_score;"
        "read_score(pathlib.Path(sys.argv[1])); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code, tmp_path / "song.mid"], text=True)
    assert not {"libresvip", "pydantic", "pyopenjtalk", "numpy"} & set(loaded.split())
