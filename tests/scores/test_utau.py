import pytest

from engine.errors import SaezuriError
from engine.project.edits import NO_EDITS
from engine.project.notes import Vibrato
from engine.project.tempo import Meter
from engine.scores.timelines import value_at
from engine.scores.utau.notation import split_alias
from tests.support.scores import USTX, imported, main_notes, rows, ust, words


@pytest.fixture
def read(tmp_path):
    return lambda content: imported(tmp_path, "song.ust", content)


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig", "utf-16"])
def test_encodings(read, encoding):
    assert words(read(ust("そ", "R", "ら").encode(encoding))) == "そら"


def test_decimal_commas_short_headers_and_a_tempo_on_a_rest(read):
    text = ust("そ", ("R", "Tempo=60,5"), "ら", settings="Tempo=284,00", header="[#{}]")
    result = read(text)
    assert [tempo.bpm for tempo in result.project.tempo_map.tempos] == [284, 60.5]
    assert [note.start_tick for note in main_notes(result)] == [0, 960]


@pytest.mark.parametrize(
    ("alias", "lyric"),
    [
        ("- あ", "あ"), ("e み_D#4", "み"), ("e んG4", "ん"), ("a か↑", "か"), ("* い", "い"),
        ("さ強", "さ"), ("あ2", "あ"), ("- ka_C4", "ka"), ("a k", "ー"), ("a n", "n"), ("-", "-"),
        ("a R", None), ("R", None), ("a -", None), ("a R_G4", None), ("", None), ("a 息", "br"),
        ("br3", "br"), ("[k a]", "[k a]"), ("a<b", "a<b"), ("桜", "桜"), ("a 桜", "a 桜"),
        ("あ息", "あ"), ("きゃ巻", "きゃ"), ("か(強)", "か"), ("かsoft", "か"), ("a_か", "か"),
        ("-あ", "あ"), ("↑あ", "あ"), ("す’", "す’"), ("さくら", "さくら"), ("a ・", "っ"),
        ("AP", "br"), ("SP", None),
    ],
)  # fmt: skip
def test_aliases(alias, lyric):
    assert split_alias(alias)[0] == lyric


def test_a_bend_starts_from_the_note_before(read):
    bend = ("ら", "NoteNum=64", "PBS=-50;0", "PBW=150,100", "PBY=12.5,", "PBM=s,s")
    first, second = main_notes(read(ust("そ", bend)))
    assert first.edits.pitch_drawn == (((0.9, 0), (1, 175)),)
    assert second.edits.pitch_drawn == (((0, -225), (0.2, 125), (0.4, 0)),)


def test_the_stock_glide_is_left_to_the_voice(read):
    notes = main_notes(read(ust("そ", ("ら", "NoteNum=64", "PBS=-40", "PBW=80"))))
    assert [note.edits for note in notes] == [NO_EDITS] * 2


def test_mode_1_bend_and_vibrato(read):
    lines = ("ら", "PBStart=0", "PitchBend=-100,-50,0", "VBR=65,200,35,20,20,0,0,0")
    (note,) = main_notes(read(ust(lines)))
    assert note.edits.pitch_drawn == (((0, -100), (round(10 / 480, 6), 0)),)
    assert note.vibrato == Vibrato(35, 5, 0.35)


def test_a_cut_file_is_refused_or_reported(read):
    text = ust("そ", "ら")
    for marker in ("Num=60\r\n[#TRACK", "0\r\n[#TRACK", "Lyric=ら"):
        with pytest.raises(SaezuriError, match="cut short"):
            read(text[: text.index(marker)])
    assert "cut short" in read(text[: text.index("[#0001]")]).report[0]


def test_ustx(tmp_path):
    result = imported(tmp_path, "song.ustx", USTX)
    assert rows(result) == [(1, 1.5, 60, "no"), (1.5, 2.5, 62, "ー"), (2.5, 3, 62, "br")]
    assert result.project.tempo_map.meters == (Meter(0, 3, 4),)
    first, second, _ = main_notes(result)
    assert first.vibrato == Vibrato(40, 5, 0.5)
    assert (0.5, 80) in first.edits.pitch_shift[0]
    assert (0.1, 150) in second.edits.pitch_drawn[0]


def levels(result, field):
    """In the middle of each note."""
    curves = (getattr(note.edits, field) for note in main_notes(result))
    return [round(value_at(list(curve[0]), 0.5), 1) if curve else 0 for curve in curves]


def test_intensity_and_flags_are_kept_and_the_rest_is_reported(read):
    notes = ("そ", "Intensity=50", "Flags=g-10B75Mt30"), ("ら", "Intensity=100", "Velocity=150")
    result = read(ust(*notes, settings="Tempo=120\r\nFlags=g+5"))
    assert levels(result, "loudness_db") == [-6, 0]
    assert levels(result, "formant_semitones") == [1.2, -0.6]
    assert levels(result, "breathiness") == [0.5, 0]
    assert result.report == ("settings not kept: Flags=Mt, Velocity",)


def test_ustx_tuning_adds_to_the_pitch_curve_and_expressions_are_kept(tmp_path):
    expressions = "[{index: 0, abbr: vol, value: 200}, {index: 0, abbr: atk, value: 5}]"
    more = f"lyric: no\n    tuning: 50\n    phoneme_expressions: {expressions}"
    result = imported(tmp_path, "song.ustx", USTX.replace("lyric: no", more))
    assert levels(result, "pitch_shift")[0] == 130
    assert levels(result, "loudness_db") == [6, 0, 0]
    assert "settings not kept: atk" in result.report


@pytest.mark.parametrize(
    ("written", "phonemizer", "lyric"),
    [
        ("は[わ]", "", "わ"), ("は[a わ_C4]", "", "わ"), ("read[r iy d]", "", "[r i d]"),
        ("は\n    phoneme_overrides: [{index: 0, phoneme: a わ}]", "JapaneseVCV", "わ"),
        ("は\n    phoneme_overrides: [{index: 0, phoneme: ja/w}]", "DiffSinger", "わ"),
    ],
)  # fmt: skip
def test_ustx_hints_and_overrides(tmp_path, written, phonemizer, lyric):
    text = USTX.replace("lyric: no", f"lyric: {written}")
    text = text.replace("Lead}", f"Lead, phonemizer: '{phonemizer}'}}")
    assert main_notes(imported(tmp_path, "song.ustx", text))[0].lyric == lyric


@pytest.mark.parametrize("encoding", ["cp949", "gb18030"])
@pytest.mark.parametrize("text", ["そらのうた", "あいうえお"])
def test_kana_in_the_code_page_of_another_country(read, encoding, text):
    assert words(read(ust(*text).encode(encoding))) == text


def test_a_wrong_encoding_is_suspected(tmp_path):
    result = imported(tmp_path, "a.ust", ust(*"そらのうた").encode("cp949"), encoding="cp1252")
    assert "maybe-wrong-encoding" in [line.code for line in result.report]
