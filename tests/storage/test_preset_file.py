from dataclasses import fields, replace
from pathlib import Path

import pytest

from engine.errors import SaezuriError
from engine.project.sentences import Sentence
from engine.storage import preset_file
from engine.storage.preset_file import Preset, delete_preset, load_presets, save_preset

SAMPLE = Path(__file__).parents[1] / "data" / "version-1-presets.json"
HOST = Preset("司会", "mei", "happy", 1.2, -1.5, 0.8, -3, 0.6, "hsmm")
PLAIN = Preset("plain", "pjs", "", 1, 0, 1, 0, 0.4, None)


def test_version_1_opens():
    assert preset_file.read_presets(SAMPLE) == (HOST, PLAIN)


def test_a_preset_has_every_setting_of_a_sentence():
    assert {f.name for f in fields(Sentence)} ^ {f.name for f in fields(Preset)} == {
        "name",
        "text",
        "phrases",
    }


def test_presets_are_saved_replaced_in_place_and_deleted():
    for preset in (PLAIN, HOST, faster := replace(PLAIN, name="Plain", speed=2)):
        save_preset(preset)
    assert load_presets() == (faster, HOST)
    with pytest.raises(SaezuriError, match="name has 1 to"):
        save_preset(replace(HOST, name=" "))
    delete_preset("plain")
    assert load_presets() == (HOST,)


def test_a_damaged_file_is_named_and_not_overwritten():
    save_preset(HOST)
    path = preset_file.presets_path()
    path.write_bytes(damaged := path.read_bytes().replace(b"1.2", b"0"))
    with pytest.raises(SaezuriError, match=r"presets\.json.*speed"):
        save_preset(PLAIN)
    assert path.read_bytes() == damaged
