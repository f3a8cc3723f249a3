from pathlib import Path

import pytest

from engine.errors import SaezuriError
from engine.japanese.text.dictionary import Word
from engine.storage.dictionary_file import (
    add_word,
    dictionary_path,
    load_dictionary,
    read_dictionary,
    remove_word,
)

SAVED = Path(__file__).parent.parent / "data" / "version-1-dictionary.json"


def test_version_1_still_opens():
    assert read_dictionary(SAVED) == (Word("Saezuri", "サエズリ"), Word("小鳥遊", "タカナシ", 2))


def test_words_are_added_replaced_and_removed():
    assert load_dictionary() == ()
    add_word("ＱＴ", "きゅーと", 1)
    add_word("箸", "は'し")
    add_word("qt", "ｷｭｰﾃｨｰ", 3)
    assert load_dictionary() == (Word("qt", "キューティー", 3), Word("箸", "ハシ", 1))
    assert remove_word("QT") == load_dictionary() == (Word("箸", "ハシ", 1),)


@pytest.mark.parametrize(
    ("word", "complaint"),
    [((" ", "あ"), "1 to 100"), (("箸", "橋"), "not kana"), (("箸", "はし", 3), "0 to 2")],
)
def test_a_bad_word_is_refused(word, complaint):
    with pytest.raises(SaezuriError, match=complaint):
        add_word(*word)


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ('"version":1', '"version":2', "newer"),
        ("タカナシ", "高梨", "not kana"),
        ("]", "", "damaged"),
    ],
)
def test_a_file_that_cannot_be_read_is_not_overwritten(old, new, complaint):
    content = SAVED.read_text("utf-8").replace(old, new)
    dictionary_path().write_text(content, "utf-8")
    with pytest.raises(SaezuriError, match=rf"dictionary\.json: .*{complaint}"):
        add_word("箸", "はし")
    assert dictionary_path().read_text("utf-8") == content
