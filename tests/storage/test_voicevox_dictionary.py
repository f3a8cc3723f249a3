import json
import uuid

import pytest

from engine.errors import SaezuriError
from engine.japanese.text.dictionary import Word, make_word
from engine.storage.dictionary_file import write_dictionary
from engine.storage.voicevox_dictionary import read_any_dictionary, write_voicevox_dictionary

WORDS = (Word("Saezuri", "サエズリ", 0), Word("小鳥遊", "タカナシ", 2))


@pytest.mark.parametrize("write", [write_dictionary, write_voicevox_dictionary])
def test_words_come_back(tmp_path, write):
    write(WORDS, tmp_path / "a.json")
    assert read_any_dictionary(tmp_path / "a.json") == WORDS


def test_what_is_written_keeps_to_voicevox_s_rules(tmp_path):
    write_voicevox_dictionary((make_word("a,b", "_すきゃぁっっヶ", 6),), tmp_path / "a.json")
    ((key, word),) = json.loads((tmp_path / "a.json").read_bytes()).items()
    assert str(uuid.UUID(key)) == key
    assert (word["surface"], word["pronunciation"]) == ("ａ，ｂ", "スキャアッケ")
    assert word["accent_type"] == word["mora_count"] == 5


def test_the_preferred_word_wins_and_a_bad_one_is_named(tmp_path):
    records = [
        {"surface": "方", "pronunciation": "ホウ", "accent_type": 1, "cost": 3488},
        {"surface": "方", "pronunciation": "カタ", "accent_type": 2, "cost": 8609},
        {"surface": "ＡＩ", "pronunciation": "アイ", "accentType": 1},
        {"surface": "雨", "pronunciation": "アメ", "accent_type": 7},
        {"surface": "雪"},
    ]
    (tmp_path / "a.json").write_text(json.dumps(dict(enumerate(records))), "utf-16")
    faults = []
    words = read_any_dictionary(tmp_path / "a.json", faults.append)
    assert words == (Word("AI", "アイ", 1), Word("方", "ホウ", 1))
    assert [fault[0] for fault in faults] == ["雨", "雪"]


@pytest.mark.parametrize("text", ["[]", '{"a": 1}', '{"talk": {}}', '{"format": "x"}', "{"])
def test_another_file_is_refused(tmp_path, text):
    (tmp_path / "a.json").write_text(text)
    with pytest.raises(SaezuriError, match=r"a\.json: is "):
        read_any_dictionary(tmp_path / "a.json")
