import io
import json
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from engine.errors import SaezuriError
from engine.japanese.text.reading import read_sentences
from engine.project.project import Project, SpeechTrack
from engine.render.export import render_audio
from engine.storage.files import data_folder
from engine.voices.choosing import title_of
from engine.voices.library import BUILT_IN, delete_voice, install_voice, list_voices, load_voice
from engine.voices.voice import Profile
from engine.voices.voice_file import read_voice, save_voice
from tests.support.songs import heard_key, level_db, note, song

VERSION_1 = Path(__file__).parent.parent / "data" / "version-1.voice"


def rewritten(folder, change):
    with zipfile.ZipFile(VERSION_1) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    index = json.loads(members["index.json"])
    change(index, members)
    members["index.json"] = json.dumps(index)
    with zipfile.ZipFile(folder / "changed.voice", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return folder / "changed.voice"


def npy(array):
    data = io.BytesIO()
    np.save(data, array, allow_pickle=True)
    return data.getvalue()


def test_a_version_1_voice_sings_and_speaks():
    sung = render_audio(song(note(0.5, 0.5, 57, "な"), voice=str(VERSION_1)))
    assert heard_key(sung, 0.65, 0.9) == pytest.approx(57, abs=0.2)
    sentence = replace(next(iter(read_sentences("あまいあめ"))), voice=str(VERSION_1))
    assert (
        level_db(render_audio(Project(tracks=(SpeechTrack(sentences=(sentence,)),))), 0.1, 0.4)
        > -35
    )


def test_saving_what_was_read_gives_the_same_file(tmp_path):
    save_voice(read_voice(VERSION_1), tmp_path / "a.voice")
    save_voice(read_voice(tmp_path / "a.voice"), tmp_path / "b.voice")
    assert (tmp_path / "a.voice").read_bytes() == (tmp_path / "b.voice").read_bytes()
    np.testing.assert_array_equal(
        *(read_voice(p).singing.acoustic.spectrum.means for p in (VERSION_1, tmp_path / "b.voice"))
    )


def spectrum(index):
    return index["content"]["singing"]["acoustic"]["spectrum"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda index, _: index.update(version=3), "newer Saezuri"),
        (lambda index, _: index.update(format="saezuri-units"), "not a Saezuri voice file"),
        (lambda index, _: index["content"].update(name=3), "name: should be text"),
        (lambda i, _: spectrum(i).update(windows=[[1], [1e9], [1]]), "window is malformed"),
        (
            lambda i, members: members.update({spectrum(i)["means"]: npy(np.array([print]))}),
            "kind of number",
        ),
        (
            lambda i, m: m.update({spectrum(i)["trees"][0]["nodes"]: npy(np.zeros((2, 3), int))}),
            "loop",
        ),
        (lambda i, m: m.update({spectrum(i)["means"]: npy(np.zeros((2, 3)))}), "differ in shape"),
        (lambda _, members: members.update(filler=bytes(301 * 2**20)), "unpacks to more"),
        (
            lambda i, _: i["content"]["singing"]["acoustic"]["questions"]["questions"][-1].update(
                field="x"
            ),
            "asks about x",
        ),
    ],
)
def test_a_bad_voice_is_refused_with_its_cause(tmp_path, change, cause):
    with pytest.raises(SaezuriError, match=f"changed.voice: .*{cause}"):
        read_voice(rewritten(tmp_path, change))


@pytest.mark.parametrize("name", ["わたしの声", "a/../b: <c>?", "100%"])
def test_any_name_can_be_installed_listed_and_deleted(name):
    path = install_voice(replace(read_voice(VERSION_1), name=name))
    assert path.parent == data_folder() / "voices"
    assert [voice.name for voice in list_voices()] == [*BUILT_IN, name]
    assert load_voice(name).name == name
    delete_voice(name)
    assert not path.exists()


def test_a_built_in_name_cannot_be_taken():
    with pytest.raises(SaezuriError, match="built-in"):
        install_voice(replace(read_voice(VERSION_1), name="PJS"))


@pytest.mark.parametrize("name", ["imagawa", "Imagawa"])
def test_a_voice_keeps_a_name_that_was_free_when_it_was_made(name):
    with pytest.raises(SaezuriError, match="built-in"):
        install_voice(own := replace(read_voice(VERSION_1), name=name, credit="mine"))
    (data_folder() / "voices").mkdir(parents=True, exist_ok=True)
    save_voice(own, data_folder() / "voices" / f"{name}.voice")
    (listed,) = [voice for voice in list_voices() if voice.name == name]
    assert (listed.built_in, title_of(listed), load_voice(name).credit) == (False, name, "mine")
    install_voice(replace(own, credit="replaced"))
    assert load_voice(name).credit == "replaced"
    delete_voice(name)
    assert [voice.name for voice in list_voices()] == list(BUILT_IN)


def test_a_voice_shipped_from_a_bank_holds_only_models():
    voice = load_voice("imagawa")
    assert (voice.bank, voice.styles, voice.profile) == (None, (), Profile())


def test_a_damaged_voice_does_not_hide_the_others():
    install_voice(read_voice(VERSION_1)).write_bytes(b"PK")
    warnings = []
    assert [voice.name for voice in list_voices(warnings.append)] == list(BUILT_IN)
    assert len(warnings) == 1 and "damaged" in warnings[0]


def test_every_shipped_voice_has_its_credit_and_licence_and_is_small():
    voices = list_voices()
    assert len(voices) == len(BUILT_IN)
    for voice in voices:
        assert voice.credit and "CC" in voice.licence and voice.path.stat().st_size <= 10_000_000
