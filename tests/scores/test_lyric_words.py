"""English, ruby and syllable marks, in scores and as typed."""

import pytest

from engine.scores.typed_lyrics import lyrics_from_text
from tests.support.scores import imported, lyrics, main_notes, melody, midi, musicxml, xml_note


def sung(result):
    return " ".join(note.lyric for note in main_notes(result))


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("love|make|time", "ラブ メイク タイム"),
        ("I|love|you", "アイ ラブ ユー"),
        ("き|み|の|time", "き み の タイム"),
        ("ki|mi|no|yume|made", "ki mi no yume made"),
        ("ki|mi|ga|suki|made|love", "ki mi ga suki made ラブ"),
        ("la|la|no|me", "la la no me"),
        ("beau-|ti-|ful", "ビュー ティ フル"),
        ("dream|-ing", "ドリー ミング"),
        ("beautiful|+|+|+|+|+", "ビュ ー ティ フ ル ー"),
        ("lit|tle |star ", "リ トル スター"),
        ("love|-|-", "ラ ー ーブ"),
        ("sa-|ku-|ra", "sa ku ra"),
        ("さくら|+|あ|+", "さ くら あ ー"),
        ("[s a k u]|+", "さ く"),
        ("愛(あい)|は(わ)|love（ラブ）|愛し(いとし)", "あい わ ラブ いとし"),
        ("｜宇宙《そ|ら》", "そ ら"),
        ("ら‿ん|k", "らん [k]"),
    ],
)
def test_words_on_notes(tmp_path, written, expected):
    texts = written.split("|")
    assert (
        sung(imported(tmp_path, "a.mid", midi(lyrics(texts) + melody(*[60] * len(texts)))))
        == expected
    )


def test_musicxmls_syllables_make_a_word_and_ruby_is_sung_once(tmp_path):
    first = xml_note("C4", 1, "lit").replace("<text>", "<syllabic>begin</syllabic><text>")
    score = musicxml(first + xml_note("D4", 1, "tle") + xml_note("E4", 2, "愛(あい)"))
    assert sung(imported(tmp_path, "a.xml", score)) == "リ トル あい"


@pytest.mark.parametrize(
    ("again", "reported"), [((60, 62, 64, 65), True), ((67, 65, 64, 62), False)]
)
def test_a_repeat_without_lyrics_is_reported_and_a_melisma_is_not(tmp_path, again, reported):
    result = imported(tmp_path, "a.mid", midi(lyrics("あおぞら") + melody(60, 62, 64, 65, *again)))
    assert ("passage-without-lyrics" in [line.code for line in result.report]) == reported


@pytest.mark.parametrize(
    ("text", "around", "expected"),
    [
        ("君とlove song", "", "き み と ラブ ソング"),
        ("little star", "", "リ トル スター"),
        ("kimi no moto made", "", "ki mi no mo to ma de"),
        ("time", "そ ら", "タイム"),
        ("made", "ki mi ga", "ma de"),
        ("愛(あい)を", "", "あ い を"),
    ],
)
def test_typed_words(text, around, expected):
    assert " ".join(lyrics_from_text(text, around.split())) == expected
