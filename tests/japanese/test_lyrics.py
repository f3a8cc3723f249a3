import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.japanese.kana import KANA_SOUNDS, ROMAJI_SOUNDS
from engine.japanese.lyrics import HOLD, normalise_lyric, read_lyric, spell, split_morae
from engine.japanese.phonemes import PHONEMES
from engine.japanese.sung_notes import note_problems, sung_notes
from engine.project.notes import Note
from engine.project.project import SingingTrack
from engine.project.tempo import Tempo, TempoMap


@pytest.mark.parametrize(
    ("spellings", "expected"),
    [
        (["あ", "ア", "ｱ", "a", "A", "ａ", "ぁ", "あ、", "※あ＠"], "a"),
        (["は", "ha"], "h a"),
        (["が", "か\u3099", "か゛", "ｶﾞ", "ga"], "g a"),
        (["ふ", "hu", "fu"], "f u"),
        (["し", "shi", "si"], "sh i"),
        (["ちゃ", "cha", "tya"], "ch a"),
        (["ヴァ", "う゛ぁ", "ヷ", "va"], "v a"),
        (["てぃ", "thi"], "t i"),
        (["クヮ", "kwa"], "kw a"),
        (["ん", "n", "N", "nn", "m"], "N"),
        (["っ", "ッ", "cl"], "cl"),
        (["ー", "-", "－", "+", "+~", "+*", "ｰ", "〜"], "ー"),
        (["せー", "せ－", "せぇ", "sē"], "s e|ー"),
        (["br", "息", "br1", "[br]"], "br"),
        (["す’", "す'", "[s]"], "s"),
        (["[k a]", "［k a］", "き[k a]"], "k a"),
        (["[s t a N]"], "s|t a|N"),
        (["まっちゃ", "matcha"], "m a|cl|ch a"),
        (["こんや", "kon'ya"], "k o|N|y a"),
        (["おんな", "onna"], "o|N|n a"),
        (["すず", "すゞ"], "s u|z u"),
    ],
)
def test_spellings_of_one_sound_read_alike(spellings, expected):
    for text in spellings:
        lyric = read_lyric(text)
        assert ("|".join(map(" ".join, lyric.morae)), lyric.problem) == (expected, None), text


@pytest.mark.parametrize("text", ["", " ", "xyz", "k", "hello", "☆", "桜", "[q]", "[pau]", "[]"])
def test_an_unreadable_lyric_is_la_and_says_so(text):
    lyric = read_lyric(text)
    assert lyric.morae == (("r", "a"),)
    assert "cannot be read" in lyric.problem
    assert normalise_lyric(text) == text.strip()


def test_every_table_entry_is_one_mora_of_known_phonemes():
    for text, sounds in (KANA_SOUNDS | ROMAJI_SOUNDS).items():
        assert read_lyric(text).morae == (sounds,), text
        assert set(sounds) <= set(PHONEMES)
        assert read_lyric(spell([sounds])).morae == (sounds,)


@given(st.text("あカきゃぁっんー－+’゛[] akn'-※ｶﾞゞ\n", max_size=6) | st.text(max_size=6))
def test_normalising_keeps_the_sound(text):
    lyric = read_lyric(text)
    assert lyric.morae == read_lyric(normalise_lyric(text)).morae
    assert {sound for mora in lyric.morae for sound in mora} <= {*PHONEMES, HOLD}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("きゃっと、ふぁーす’", "きゃ|っ|と|ふぁ|ー|す’"),
        ("ｶﾞｯｺｳ", "ガ|ッ|コ|ウ"),
        ("konnichiwa matcha", "ko|n|ni|chi|wa|ma|っ|cha"),
        ("あ[k a] br + hello", "あ|[k a]|br|ー|hello"),
        (" 、。", ""),
    ],
)
def test_text_splits_by_mora(text, expected):
    assert "|".join(split_morae(text)) == expected


def test_sung_notes_are_one_at_a_time():
    notes = (
        Note(0, 960, 60),
        Note(480, 960, 62, "か"),
        Note(480, 480, 55),
        Note(1440, 480, 64, "?"),
    )
    tempo_map = TempoMap((Tempo(0, 120.0), Tempo(960, 60.0)))
    sung = sung_notes(SingingTrack(notes=notes), tempo_map)
    assert [(n.index, n.start_s, n.end_s) for n in sung] == [(0, 0, 0.5), (1, 0.5, 2), (3, 2, 3)]
    assert sung[1].morae == (("k", "a"),)
    problems = note_problems(notes)
    assert sorted(problems) == [0, 2, 3]
    assert "cut short" in problems[0] == sung[0].problem
    assert "not sung" in problems[2]


@pytest.mark.parametrize(
    ("lyric", "code"),
    [
        ("空", "kanji-in-lyric"),
        ("{x}", "not-kana"),
        ("[q]", "not-a-phoneme"),
        ("。", "silent-lyric"),
    ],
)
def test_a_lyric_problem_has_its_reason_as_a_message(lyric, code):
    problem = read_lyric(lyric).problem
    assert (problem.code, problem.values["lyric"]) == ("unreadable-lyric", lyric)
    assert problem.values["reason"].code == code
