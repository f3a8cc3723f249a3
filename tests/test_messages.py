import errno
import pickle

import pytest

import engine
from engine.errors import SaezuriError
from engine.messages import Message, about, system_cause


def test_a_message_is_its_english_and_keeps_its_parts_through_a_pipe():
    cause = Message("has {count:,} {things}", "many", count=1200, things=Message("notes"))
    error = pickle.loads(pickle.dumps(SaezuriError(about("{a}.mid", cause))))
    assert str(error) == "{a}.mid: has 1,200 notes"
    assert (error.code, error.values["subject"]) == ("many", "{a}.mid")
    assert error.values["cause"].values["count"] == 1200
    assert error.values["cause"].values["things"].template == "notes"


def test_a_finished_line_is_not_taken_for_a_template():
    error = SaezuriError("{not a field}")
    assert (str(error), error.code, error.values) == ("{not a field}", "", {})


def test_an_error_of_the_api_carries_a_code_and_values(tmp_path):
    with pytest.raises(SaezuriError) as caught:
        engine.read_project(tmp_path / "gone.saezuri")
    assert caught.value.code == "cannot-read"
    assert caught.value.values["subject"] == str(tmp_path / "gone.saezuri")


def test_a_common_refusal_of_the_system_has_a_code():
    assert system_cause(OSError(errno.ENOSPC, "in whatever language")).code == "disk-full"
    assert system_cause(OSError(errno.EXDEV, "rare")) == "rare"
