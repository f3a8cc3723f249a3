import os

import numpy as np
import pytest

from engine.corpus import feature_cache
from engine.corpus.feature_cache import analyse_file
from engine.errors import SaezuriError
from engine.storage.audio_files import write_audio
from tests.support.vowels import sum_of_harmonics


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SAEZURI_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def take(path, key):
    write_audio(path, sum_of_harmonics(np.full(30, float(key))))
    return path


def test_the_same_content_is_analysed_once(cache, tmp_path, monkeypatch):
    first = analyse_file(take(tmp_path / "a.wav", 60), singing=True)
    monkeypatch.delattr(feature_cache, "analyse")
    again = analyse_file(take(tmp_path / "b.wav", 60), singing=True)
    for field in ("cepstrum", "aperiodicity_db", "pitch_midi", "voiced"):
        assert np.array_equal(getattr(first, field), getattr(again, field))


def test_a_changed_file_is_analysed_again(cache, tmp_path):
    for key in (60, 64):
        features = analyse_file(take(tmp_path / "a.wav", key), singing=True)
        assert features.pitch_midi[15] == pytest.approx(key, abs=0.05)


@pytest.mark.parametrize("kept_bytes", [0, 20, 400])
def test_a_damaged_entry_is_replaced(cache, tmp_path, kept_bytes):
    analyse_file(take(tmp_path / "a.wav", 60), singing=True)
    (entry,) = cache.rglob("*.npy")
    whole = entry.read_bytes()
    entry.write_bytes(whole[:kept_bytes])
    assert len(analyse_file(tmp_path / "a.wav", singing=True)) == 30
    assert entry.read_bytes() == whole


def test_a_cache_that_cannot_be_written_is_done_without(cache, tmp_path):
    cache.write_text("a file in the folder's place")
    assert len(analyse_file(take(tmp_path / "a.wav", 60), singing=True)) == 30


def test_the_entry_used_longest_ago_goes_first(cache, tmp_path, monkeypatch):
    analyse_file(take(tmp_path / "a.wav", 60), singing=True)
    (oldest,) = cache.rglob("*.npy")
    os.utime(oldest, (0, 0))
    monkeypatch.setattr(feature_cache, "CACHE_LIMIT_BYTES", 2 * oldest.stat().st_size)
    for key in (61, 62):
        analyse_file(take(tmp_path / "a.wav", key), singing=True)
    assert len(list(cache.rglob("*.npy"))) == 2 and not oldest.exists()


def test_a_missing_file_is_named(cache, tmp_path):
    with pytest.raises(SaezuriError, match=r"gone\.wav: cannot read"):
        analyse_file(tmp_path / "gone.wav", singing=False)
