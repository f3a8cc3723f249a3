import pytest

from engine.japanese.text.english import is_english, read_english


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("Hello", "ハロー"),
        ("LOVE", "ラブ"),
        ("don’t", "ドント"),
        ("strawberry", "ストロベリー"),
        ("friends", "フレンズ"),
        ("she'll", "シール"),
        ("falling", "フォーリング"),
        ("Café", "カフェ"),
        ("Hattori", "ハットリ"),
        ("Kyōko", "キョーコ"),
        ("DreamPlayer", "ドリームプレーヤー"),
        ("kisses", "キシズ"),
        ("graces", "グレーシズ"),
        ("glances", "グランシズ"),
        ("blesses", "ブレシズ"),
        ("peaches", "ピーチズ"),
        ("breezes", "ブリージズ"),
        ("months", "マンス"),
        ("liked", "ライクト"),
        ("wished", "ウィッシュト"),
        ("closed", "クローズド"),
        ("James", "ジェームズ"),
        ("runnin'", "ランニン"),
        ("la", "ラ"),
        ("yume", "ユメ"),
        ("Saito", "サイトー"),
        ("NASA", "ナサ"),
    ],
)
def test_a_word_is_read(word, expected):
    assert read_english(word) == expected


@pytest.mark.parametrize("word", ["NHK", "USB", "IT", "AI", "pdf", "HDMI", "x", "", "?"])
def test_an_acronym_is_left_to_be_spelt(word):
    assert read_english(word) is None


def test_english_is_told_from_romaji():
    assert all(map(is_english, ["the", "Make", "whisper", "eyes", "walked", "I'm"]))
    assert not any(map(is_english, ["ka", "shi", "tsu", "kokoro", "sakura", "yume", "kimi", ""]))
