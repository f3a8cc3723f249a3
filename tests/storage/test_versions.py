import json
from dataclasses import dataclass

import pytest

from engine.errors import FormatError
from engine.storage.json_files import from_json, to_json
from engine.storage.versions import StoredFormat


@dataclass(frozen=True)
class Tune:
    length_s: float
    loudness: float = 0.25


def renamed(old):
    return {"length_ms": old.pop("length"), **old}


def in_seconds(old):
    return {"length_s": old.pop("length_ms") / 1000, **old}


TUNE = StoredFormat("tune", Tune, {Tune: {"loudness": 1}}, (renamed, in_seconds))


def saved(version, **fields):
    return json.dumps({"format": "saezuri-tune", "version": version, **fields})


@pytest.mark.parametrize(
    "text", [saved(1, length=1500), saved(2, length_ms=1500), saved(3, length_s=1.5)]
)
def test_each_version_takes_the_steps_after_it_and_no_others(text):
    assert from_json(TUNE, text) == Tune(1.5, 1.0)


def test_a_file_is_written_at_the_newest_version_and_by_the_formats_defaults():
    assert json.loads(to_json(TUNE, Tune(2))) == json.loads(saved(3, length_s=2, loudness=0.25))
    assert json.loads(to_json(TUNE, Tune(2, 1))) == json.loads(saved(3, length_s=2))


def test_a_default_of_the_class_alone_never_fills_a_gap():
    with pytest.raises(FormatError, match="lacks the field “loudness”"):
        from_json(StoredFormat("tune", Tune), saved(1, length_s=1))


@pytest.mark.parametrize("text", [saved(1), saved(2, length_ms="long")])
def test_an_old_file_that_a_step_cannot_follow_is_refused(text):
    with pytest.raises(FormatError, match="is not laid out as version"):
        from_json(TUNE, text)
