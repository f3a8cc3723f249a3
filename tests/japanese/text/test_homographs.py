import pytest

from engine.japanese.text.editing import set_accent
from engine.japanese.text.homographs import homographs, with_reading
from engine.japanese.text.morae import phrase_reading
from engine.japanese.text.reading import read_sentences
from engine.japanese.text.rewriting import rewrite
from engine.scores.kanji_lyrics import read_kanji, read_text


def sentence_of(text):
    return next(read_sentences(text))


def kana(sentence):
    return "".join(mora.kana for mora in sentence.morae)


def choose(sentence, surface, reading, nth=0):
    word = [each for each in homographs(sentence) if each.surface == surface][nth]
    assert reading in word.readings
    return with_reading(sentence, word, reading)


@pytest.mark.parametrize(
    ("text", "surface", "readings"),
    [
        ("あの方です。", "方", {"カタ": "アノカタデス", "ホー": "アノホーデス"}),
        ("とても辛い。", "辛い", {"ツライ": "トテモツライ", "カライ": "トテモカライ"}),
        ("昨日行った。", "行っ", {"オコナッ": "キノーオコナッタ", "イッ": "キノーイッタ"}),
    ],
)
def test_each_reading_can_be_chosen_in_turn_and_the_text_stays(text, surface, readings):
    sentence = sentence_of(text)
    for reading, said in [*readings.items()] * 2:
        sentence = choose(sentence, surface, reading)
        assert (sentence.text, kana(sentence)) == (text, said)


def test_a_reading_brings_its_accent():
    sentence = choose(sentence_of("辛い。"), "辛い", "ツライ")
    assert phrase_reading(choose(sentence, "辛い", "カライ").phrases[0]) == "カラ'イ"


def test_only_the_chosen_one_of_two_changes_and_corrections_stay():
    sentence = set_accent(sentence_of("海は、{明日|みょうにち}も明日も明日も青い。"), 0, 2)
    sentence = choose(choose(sentence, "明日", "アシタ", 0), "明日", "アス", 1)
    assert kana(sentence) == "ウミワミョウニチモアシタモアスモアオイ"
    assert sentence.phrases[0].accent == 2
    assert "アシタモアスモ" in kana(rewrite(sentence, sentence.text.replace("青", "赤")))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("今日は七夕です", "キョーワタナバタデス"),
        ("もうすぐ七五三だね", "シチゴサンダネ"),
        ("毎年八雲に", "ヤクモニ"),
        ("明日は一雨。", "ヒトアメ"),
        ("あと五分です", "ゴフンデス"),
        ("今日は十三です", "ジューサンデス"),
    ],
)
def test_a_numeral_within_a_word_is_no_number(text, said):
    assert kana(sentence_of(text)).endswith(said)


def test_lyrics_are_cleaned_as_text_is():
    assert read_kanji(["𠮟", "る"]) == ["しか", "る"]
    assert read_text("⻘い⼭\nは 葛\U000e0100") == read_text("青い山\nは 葛")
    assert "たなばた" in read_text("今日は七夕です")
