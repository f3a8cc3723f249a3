import copy
from dataclasses import fields
from pathlib import Path

import numpy as np
import pytest

from engine.errors import SaezuriError
from engine.storage.zip_files import unzip, zip_bytes
from engine.train.units.cutting import cut_units
from engine.voices.units.inventory_file import read_units, save_units
from engine.voices.units.splicing import apply_units
from tests.support.inventories import performance_of, utterance
from tests.support.vowels import peak_hz

SAVED = Path(__file__).parents[2] / "data" / "version-1.units"


@pytest.mark.parametrize("path", [SAVED, SAVED.with_stem("version-2")])
def test_a_file_of_each_version_still_sounds(path):
    result = apply_units(performance_of(utterance("k a")), path, "mld")
    assert [each.recorded for each in result.phonemes] == [False, True, True, False]
    assert peak_hz(result.trajectories.cepstrum[28], 1200, 2000) == pytest.approx(1500, abs=40)


def test_a_file_is_read_again_when_it_changes(tmp_path):
    for text in ("k a", "s o t e"):
        saved = cut_units([utterance(text)])
        save_units(saved, tmp_path / "x.units")
        read = read_units(tmp_path / "x.units")
        for field in fields(saved):
            assert np.array_equal(getattr(read, field.name), getattr(saved, field.name))


def test_a_newer_file_says_so(tmp_path):
    members = unzip(SAVED.read_bytes())
    members["index.json"] = members["index.json"].replace(b'"version":1', b'"version":3')
    (tmp_path / "x.units").write_bytes(zip_bytes(members))
    with pytest.raises(SaezuriError, match="newer Saezuri"):
        read_units(tmp_path / "x.units")


@pytest.mark.parametrize(
    ("field", "spoil"),
    [
        ("phonemes", lambda old: ("?", *old[1:])),
        ("phonemes", lambda old: old[1:]),
        ("edges", lambda old: old[::-1]),
        ("edges", lambda old: old * 2),
        ("lsp", lambda old: old[:, ::-1]),
        ("lsp", lambda old: old[:, :10]),
        ("gain_db", lambda old: old + 5000),
        ("voiced", lambda old: old[:, None]),
    ],
)
def test_contents_that_do_not_fit_together_are_refused(tmp_path, field, spoil):
    spoilt = copy.copy(read_units(SAVED))
    object.__setattr__(spoilt, field, spoil(getattr(spoilt, field)))
    save_units(spoilt, tmp_path / "x.units")
    with pytest.raises(SaezuriError, match=r"x\.units: is damaged"):
        read_units(tmp_path / "x.units")


@pytest.mark.parametrize("kept", [0.0, 0.3, 0.99])
def test_a_truncated_file_is_refused(tmp_path, kept):
    data = SAVED.read_bytes()
    (tmp_path / "x.units").write_bytes(data[: int(kept * len(data))])
    with pytest.raises(SaezuriError, match=r"x\.units: is a damaged"):
        read_units(tmp_path / "x.units")
