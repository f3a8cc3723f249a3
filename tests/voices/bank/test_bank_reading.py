import base64
import unicodedata

import pytest

from engine.errors import SaezuriError
from engine.voices.bank import files as bank_files
from engine.voices.bank import find_banks, is_bank, read_profile
from engine.voices.bank.aliases import read_alias
from engine.voices.bank.files import open_bank
from engine.voices.bank.sets import read_styles
from tests.support.banks import write_files, write_zip

KANA = "あいうえおかきくけこがぎぐげご"


def oto(aliases, name="あ.wav"):
    return "\n".join(f"{name}={alias},{10 * n},50,-300,40,10" for n, alias in enumerate(aliases))


def styles_of(path, report=None):
    with open_bank(path) as files:
        return read_styles(files, (report if report is not None else []).append)


def sounds(style):
    return [" ".join(each.alias.phonemes) for pitch in style.pitches for each in pitch]


@pytest.mark.parametrize(
    ("text", "phonemes", "affixes"),
    [
        ("か", "k a", ""),
        ("- きゃA3", "pau ky a", "A3"),
        ("n ヴぁ2", "N v a", "2"),
        ("a　カ強", "a k a", "強"),
        ("強a か", "a k a", "強"),
        ("あ か", "a k a", ""),
        ("shi_C4", "sh i", "_C4"),
        ("-tsu", "pau ts u", ""),
        ("o kyF", "o ky", "F"),
        ("e RSD5", "e pau", "SD5"),
        ("a -", "a pau", ""),
        ("* い", "i", ""),
        ("息2", "br", ""),
        ("br1", "br", ""),
        ("a か\u3099", "a g a", ""),
    ],
)
def test_an_alias_gives_its_sounds(text, phonemes, affixes):
    alias = read_alias(text)
    assert (" ".join(alias.phonemes), alias.prefix + alias.suffix) == (phonemes, affixes)


@pytest.mark.parametrize("text", ["zhuang", "k aa", "ae t", "", "가", "bri", "a ka ta"])
def test_other_aliases_are_unknown(text):
    assert read_alias(text) is None


@pytest.mark.parametrize("names", ["cp932", "utf-8", "gbk"])
@pytest.mark.parametrize("text", ["cp932", "utf-8-sig", "gbk", "utf-16"])
def test_names_and_text_may_each_have_any_encoding(tmp_path, names, text):
    files = {"音源/oto.ini": oto(KANA, "表が.WAV").encode(text), "音源/表が.wav": b""}
    (style,) = styles_of(write_zip(tmp_path / "b.uar", files, names))
    assert sounds(style)[-1] == "g o" and style.pitches[0][0].audio == "音源/表が.wav"


@pytest.mark.parametrize(
    "name", [unicodedata.normalize("NFD", "が.wav"), "が.wav".encode("cp932").decode("cp437")]
)
def test_a_decomposed_or_garbled_file_name_is_found(tmp_path, name):
    write_files(tmp_path, {"oto.ini": oto([""], "が.wav"), name: b""})
    assert sounds(styles_of(tmp_path)[0]) == ["g a"]


def test_skipped_lines_are_counted(tmp_path):
    lines = [oto(KANA), "", "nonsense", "あ.wav=あ,x,1", oto("かき", "gone.wav"), oto(["xyz"])]
    write_files(tmp_path, {"oto.ini": "\n".join(lines), "あ.wav": b""})
    (style,) = styles_of(tmp_path, report := [])
    assert len(sounds(style)) == len(KANA)
    counts = {line.code: line.values["n"] for line in report}
    assert counts == {"bad-oto-lines": 2, "missing-recordings": 1, "unknown-aliases": 1}


def test_a_n_is_a_mora_unless_the_bank_has_other_closings(tmp_path):
    for others, expected in (("a ka", "a N"), ("a k", "a n")):
        write_files(tmp_path, {"oto.ini": oto(["a n", others]), "あ.wav": b""})
        assert sounds(styles_of(tmp_path)[0])[0] == expected


def test_sets_become_pitches_and_styles(tmp_path):
    suffixes = {"mid": "", "up": "F", "low": "A3", "Power_High": "PD5", "x": "ささやき", "y": "_k"}
    files = {f"{f}/oto.ini": oto(k + suffix for k in KANA) for f, suffix in suffixes.items()}
    files |= {f"{folder}/あ.wav": b"" for folder in suffixes}
    files["mid/oto.ini"] += "\n" + oto(["あB"])
    files["prefix.map"] = "C4\t\t\nC5\t\tF\n"
    files["character.yaml"] = "subbanks:\n- color: Cute\n  suffix: _k\n"
    styles = {style.name: style for style in styles_of(write_files(tmp_path, files))}
    assert {name: len(style.pitches) for name, style in styles.items()} == {
        "": 3, "strong": 1, "whisper": 1, "cute": 1,
    }  # fmt: skip
    assert next(iter(styles)) == "" and styles["strong"].aliases == ("P", "PD5")


@pytest.mark.parametrize(
    ("files", "code"),
    [
        ({"a.txt": ""}, "not-a-bank"),
        ({"oto.ini": "\n"}, "empty-bank"),
        ({"oto.ini": oto(KANA)}, "bank-without-audio"),
        (
            {"oto.ini": oto(["ba", "bai", "ban", "bang", "zhi", "xue"]), "あ.wav": ""},
            "foreign-bank",
        ),
        ({"oto.ini": oto(KANA), "あ.wav": "", "../x": ""}, "zip-escapes"),
        ({"oto.ini": oto(KANA), "あ.wav": "", "a\\..\\..\\x": ""}, "zip-escapes"),
        ({"oto.ini": oto(KANA), "あ.wav": "x" * 5000}, "zip-bomb"),
    ],
)
def test_a_bank_that_cannot_be_used_gets_one_line(tmp_path, monkeypatch, files, code):
    monkeypatch.setattr(bank_files, "MAX_BANK_BYTES", 4000)
    with pytest.raises(SaezuriError, match=r"^[^\n]*b\.zip: [^\n]*$") as refusal:
        styles_of(path := write_zip(tmp_path / "b.zip", files))
    assert refusal.value.code == code and is_bank(path) == (code != "not-a-bank")


def test_a_set_in_another_language_is_left_out(tmp_path):
    english = ["ta", *(f"{vowel} {n}" for vowel in ("aa", "ih", "uw") for n in "bdfgkpst")]
    kana = oto(before + mora for before in ("- ", "a ") for mora in KANA)
    files = {"ja/oto.ini": kana, "ja/あ.wav": "", "en/oto.ini": oto(english), "en/あ.wav": ""}
    (style,) = styles_of(write_files(tmp_path, files))
    assert len(sounds(style)) == 2 * len(KANA)


def test_a_line_cannot_name_a_file_outside_the_bank(tmp_path):
    write_files(tmp_path, {"bank/oto.ini": oto(KANA, "../あ.wav"), "あ.wav": b""})
    with pytest.raises(SaezuriError, match="lacks every recording"):
        styles_of(tmp_path / "bank")


def test_the_profile_comes_from_the_characters_folder_and_those_around_it(tmp_path):
    files = {
        "LICENSE": "Not for sale.",
        "歌音/character.txt": "name=歌音 ミナ\r\nimage=Img\\顔.bmp\r\n作者：誰か".encode("cp932"),
        "歌音/img/顔.bmp": b"BM face",
        "歌音/readme.txt": "改変は自由です。".encode("cp932"),
        "歌音/C4/oto.ini": "",
    }
    profile = read_profile(write_zip(tmp_path / "mina.zip", files))
    assert (profile.title, profile.author) == ("歌音 ミナ", "誰か")
    assert profile.known_as == ("歌音 ミナ", "mina", "歌音")
    assert "Not for sale." in profile.terms and "改変は自由です。" in profile.terms
    assert base64.b64decode(profile.picture) == b"BM face"


def test_installed_banks_are_found(tmp_path, monkeypatch):
    for name in (
        "HOME",
        "USERPROFILE",
        "APPDATA",
        "XDG_DATA_HOME",
        "PROGRAMFILES(X86)",
        "PROGRAMFILES",
    ):
        monkeypatch.setenv(name, str(tmp_path))
    banks = ["OpenUtau/Singers/a", "Library/OpenUtau/Singers/pack/b", "UTAU/voice/c"]
    files = {f"{bank}/{name}": "" for bank in banks for name in ("character.txt", "C4/oto.ini")}
    write_files(tmp_path, files | {"OpenUtau/Singers/neural/character.txt": ""})
    assert set(find_banks()) == {tmp_path / bank for bank in banks}
