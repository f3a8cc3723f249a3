from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import soundfile

from cli.app import run_command
from engine.adapt.adding import add_voice
from engine.errors import Cancelled, SaezuriError
from engine.voices.library import BUILT_IN, list_voices, load_voice
from engine.voices.voice import Profile
from engine.voices.voice_file import read_voice, save_voice
from tests.support.htsvoices import htsvoice

SMALL = Path(__file__).parent.parent / "data" / "version-1.voice"


def voice_file(folder, stem, **fields):
    save_voice(replace(read_voice(SMALL), **{"name": stem, **fields}), folder / f"{stem}.voice")
    return folder / f"{stem}.voice"


def own_voices():
    return [each.name for each in list_voices()[len(BUILT_IN) :]]


def test_name_author_and_terms_are_printed_as_plain_text(tmp_path, capsys):
    path = voice_file(tmp_path, "歌", profile=Profile(author="作者", terms="one\n\x1b[2Jtwo"))
    assert run_command(["add-voice", str(path)]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[:2] == ["Name: 歌", "Author: 作者"] and lines[-2:] == ["one", "[2Jtwo"]


def test_a_voice_is_replaced_only_when_asked(tmp_path):
    first, second = voice_file(tmp_path, "a", credit="1"), voice_file(tmp_path, "b", name="a")
    assert [add_voice(each).name for each in (first, second)] == ["a", "a 2"]
    with pytest.raises(SaezuriError, match="a: a voice has that name"):
        add_voice(second, name="a")
    assert load_voice("a").credit == "1"
    assert add_voice(second, name="a", replace=True).credit != "1"


@pytest.mark.parametrize("own", ["PJS", "..", "x.voice", "長" * 300, "a\nb"])
def test_any_name_in_a_file_leads_to_a_usable_one(tmp_path, own):
    assert [add_voice(voice_file(tmp_path, "a", name=own)).name] == own_voices()


def test_files_of_one_speaker_become_styles(tmp_path, capsys):
    happy, normal, sad = (
        voice_file(tmp_path, f"ko_{n}", credit=n) for n in ("happy", "normal", "sad")
    )
    voice = add_voice([happy, normal])
    assert (voice.name, voice.styles, voice.credit) == ("ko", ("happy",), "normal; happy")
    assert run_command(["add-voice", str(sad), "--name", "ko", "--style", "blue"]) == 0
    with pytest.raises(SaezuriError, match="has a style “blue” already"):
        add_voice(sad, name="ko", style="blue")
    with pytest.raises(SaezuriError, match="nobody: no such voice"):
        add_voice(sad, name="nobody", style="blue")
    assert run_command(["voices"]) == 0
    assert capsys.readouterr().out.splitlines()[-1].split("\t")[4] == "happy, blue"


@pytest.mark.parametrize("bad", ["bad.voice", "bad.htsvoice", "bad.zip", "bad.txt"])
def test_one_bad_file_installs_nothing(tmp_path, capsys, bad):
    (tmp_path / bad).write_bytes(b"PK")
    assert run_command(["add-voice", str(voice_file(tmp_path, "a")), str(tmp_path / bad)]) == 1
    assert bad in capsys.readouterr().err and not own_voices()


def test_a_cancel_installs_nothing(tmp_path):
    def cancel(*_):
        raise Cancelled

    (tmp_path / "toy.htsvoice").write_bytes(htsvoice())
    with pytest.raises(Cancelled):
        add_voice(tmp_path / "toy.htsvoice", progress=cancel)
    assert not own_voices()


def test_an_htsvoice_sings_once_added_and_keeps_its_terms(tmp_path):
    (tmp_path / "toy_a.htsvoice").write_bytes(htsvoice())
    (tmp_path / "toy-COPYRIGHT.txt").write_text("Be kind.")
    (tmp_path / "other-COPYRIGHT.txt").write_text("Not ours.")
    voice = add_voice(tmp_path / "toy_a.htsvoice")
    assert voice.sings and voice.speaks and "PJS" in voice.credit and "BY-SA" in voice.licence
    assert voice.profile.terms == "[toy-COPYRIGHT.txt]\nBe kind."
    assert run_command(["say", "あお", "--voice", "toy_a", "-o", str(tmp_path / "a.wav")]) == 0
    assert np.std(soundfile.read(tmp_path / "a.wav")[0]) > 1e-3
