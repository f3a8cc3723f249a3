import contextlib
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.errors import SaezuriError
from engine.japanese.text.dictionary import make_word
from engine.japanese.text.frontend import open_jtalk, words_of
from engine.japanese.text.morae import hiragana, phrase_reading
from engine.japanese.text.reading import phrases_of, read_phrases, read_sentences
from engine.japanese.text.splitting import LONGEST_SENTENCE, split_sentences
from engine.voices.htsvoice.open_jtalk_labels import open_jtalk_labels
from engine.voices.speech.script import Script


def reading(text, *words):
    phrases = read_phrases(text, tuple(make_word(*word) for word in words))
    return " ".join(phrase_reading(p) + "?" * p.question + "、" * p.pause_after for p in phrases)


def kana_reading(text):
    return hiragana("".join(mora.kana for each in read_sentences(text) for mora in each.morae))


def test_kanji_numbers_letters_and_punctuation():
    assert reading("雨が降る、寒いですか？") == "ア'メガ フ'ル、 サム'イデ_スカ?"
    assert kana_reading("3個で1,200円のCD") == "さんこでせんにひゃくえんのしーでぃー"
    assert kana_reading("今日は、東京へ。\nｶﾞｯｺｳ") == "きょーわとーきょーえがっこー"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("{箸|はし'}を", "ハシ'ヲ"),
        ("｛橋｜は’し｝を", "ハ'シヲ"),
        ("{宇宙|そら}へ", "ソ'ラエ"),
        ("{明日|あす}は", "ア'スワ"),
        ("{行|おこな}った", "オコナッタ'"),
        ("{|ぴ'よぴよ}と", "ピ'ヨピヨト"),
        ("㈱の{方|ほ'う}", "カブ_シキガイシャノホ'ウ"),
    ],
)
def test_a_given_reading_takes_the_place_of_the_word(text, expected):
    assert reading(text) == expected


def test_a_reading_must_be_kana():
    with pytest.raises(SaezuriError, match="橋 is not kana"):
        read_phrases("{はし|橋}")


def test_dictionary_words_match_whole_words_in_any_case_or_width():
    words = ("京都", "みやこ", 1), ("ai", "あい", 1), ("小鳥遊", "たかなし", 2)
    assert reading("東京都と京都", *words) == "トーキョ'ートト ミ'ヤコ"
    assert reading("ＡＩと小鳥遊が", *words) == "ア'イト タカ'ナシガ"
    assert reading("MAIL", *words) == reading("MAIL")
    assert reading("{京都|きょ'ーと}", *words) == "キョ'ート"


def test_a_long_stretch_gets_a_breath_and_a_short_one_does_not():
    assert "、" not in reading("小鳥は朝に歌います")
    long = reading("森の奥に住む小さな鳥は毎朝早くから大きな声で歌います")
    assert long.count("、") == 1 and "トリワ、" in long


def test_sentences_are_split_outside_quotes_numbers_and_readings():
    text = "「行くの？」と聞いた。3.14です。\r\n{何！|なに}だ!? OK. はい"
    expected = ["「行くの？」と聞いた。", "3.14です。", "{何！|なに}だ!?", "OK.", "はい"]
    assert list(split_sentences(text)) == expected


@pytest.mark.parametrize(
    "piece", ["山と川、", "山", "{山|やま}", "{" + "山" * 99 + "|" + "や" * 99 + "}"]
)
def test_endless_text_is_cut_and_nothing_is_lost(piece):
    pieces = list(split_sentences(piece * 400))
    assert "".join(pieces) == piece * 400
    assert max(map(len, pieces)) <= max(LONGEST_SENTENCE, len(piece))
    assert all(each.count("{") == each.count("}") for each in pieces)


def test_sentences_are_analysed_only_when_asked_for():
    first = islice(read_sentences("朝です。\n---\n昼です。{夜|夜}です。"), 2)
    assert [sentence.text for sentence in first] == ["朝です。", "昼です。"]


@pytest.mark.parametrize("text", ["", " \n", "。、…！", "😀", "ーー", "\0"])
def test_nothing_to_say(text):
    with pytest.raises(SaezuriError, match="nothing to say"):
        list(read_sentences(text))


@settings(max_examples=150)
@given(
    st.lists(st.sampled_from([*"{}|ーっんゃヴ山行1a,？ ゛\u3099\ud800ｶﾞ々", "{山|ー}", "{,|あ}"]))
)
def test_any_text_gives_sound_phrases_or_a_message(pieces):
    with contextlib.suppress(SaezuriError):
        for phrase in read_phrases("".join(pieces), (make_word("a,", "あ"),)):
            assert phrase.morae and 0 <= phrase.accent <= len(phrase.morae)


@pytest.mark.parametrize(
    "text",
    [
        "今日は、とてもいい天気ですね？　散歩に行きましょう。",
        "ヴァイオリンとティーカップを、2024年にちょっとずつ買ったっけ。",
        "赤い花が咲いた、" * 30,
    ],
)
def test_our_labels_equal_those_of_open_jtalk(text):
    phrases = phrases_of(words_of(text))
    labels = open_jtalk_labels(phrases, Script(phrases).phonemes)
    assert list(labels) == open_jtalk().extract_fullcontext(text)
