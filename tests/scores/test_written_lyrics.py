import re
from itertools import groupby

import mido
import pytest
import yaml

from engine.japanese.kana import KANA_SOUNDS
from engine.japanese.phonemes import CONSONANTS
from engine.japanese.sung_notes import sung_notes
from engine.japanese.syllables import to_syllables
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.scores.score_files import read_score
from engine.scores.writing import write_score

# None is a rest.
OURS = [
    "[k a]",
    "ー",
    "shi",
    None,
    "ー",
    "さくら",
    "キュー",
    "きっ",
    "ー",
    "ゔぁ",
    "br",
    "ん",
    "ー",
]


def song(lyrics):
    notes = [Note(480 * at, 480, 60 + at % 3, lyric) for at, lyric in enumerate(lyrics, 1) if lyric]
    return Project(tracks=(SingingTrack(notes=tuple(notes)),))


def sounds(project):
    syllables = to_syllables(sung_notes(project.tracks[0], project.tempo_map))
    return [key for key, _ in groupby((name, s.key) for s in syllables for name in s.phonemes)]


def lyrics_in(path):
    if path.suffix == ".mid":
        return [e.text for e in mido.MidiFile(path, charset="utf-8") if e.type == "lyrics"]
    if path.suffix == ".ust":
        return re.findall(r"^Lyric=([^R\n]+)", path.read_text("cp932"), re.M)
    return [note["lyric"] for note in yaml.safe_load(path.read_bytes())["voice_parts"][0]["notes"]]


@pytest.mark.parametrize(("name", "holds"), [("a.ust", "あん"), ("a.ustx", "++"), ("a.mid", "--")])
def test_utau_gets_one_hiragana_mora_a_note(tmp_path, name, holds):
    report = write_score(song(OURS), tmp_path / name)
    expected = "か {} し い さ く ら きゅ き っ い ヴぁ 息 ん {}".format(*holds)
    assert lyrics_in(tmp_path / name) == expected.split()
    assert report == ("notes divided, a mora to each: 2",)
    assert sounds(read_score(tmp_path / name).project) == sounds(song(OURS))


def test_musicxml_comes_back_with_the_same_sounds(tmp_path):
    project = song([*(lyric for lyric in OURS if lyric != "br"), "す’", "[k s a]"])
    assert write_score(project, tmp_path / "a.xml") == ()
    assert sounds(read_score(tmp_path / "a.xml").project) == sounds(project)


def sinsy_phonemes(lyrics, path):
    write_score(song(lyrics), path)
    labels = pytest.importorskip("pysinsy").extract_fullcontext(str(path))
    names = [re.search(r"-(\w+)\+", label)[1] for label in labels]
    return " ".join(name for name in names if name not in ("sil", "pau"))


def test_sinsy_sings_our_notation(tmp_path):
    sung = sinsy_phonemes([*OURS, "[k s a]"], tmp_path / "a.xml")
    assert sung == "k a a sh i i s a k u r a ky u k i cl i v a N N k s a"


def test_a_breath_note_becomes_a_breath_mark_and_a_rest(tmp_path):
    report = write_score(song(["あ", "br", "か"]), tmp_path / "a.xml")
    back = read_score(tmp_path / "a.xml").project.tracks[0].notes
    assert [(note.lyric, note.breath_after) for note in back] == [("あ", True), ("か", False)]
    assert report == ("breaths written as a breath mark and a rest: 1",)


def test_sinsy_sings_every_mora_as_one(tmp_path):
    lyrics = [*KANA_SOUNDS, *(f"[{c} {v}]" for c in CONSONANTS for v in "aiueoI")]
    lyrics.remove("っ")
    sung = sinsy_phonemes(lyrics, tmp_path / "a.xml").split()
    assert sum(name in "aiueoN" for name in sung) == len(lyrics)


def test_a_sound_without_kana_is_reported(tmp_path):
    report = write_score(song(["[k I]", "す’"]), tmp_path / "a.ust")
    assert lyrics_in(tmp_path / "a.ust") == ["き", "す"]
    assert report == ("sounds that have no kana, written as the nearest: 2",)


def test_a_song_in_another_language_keeps_its_words(tmp_path):
    write_score(song(["привет", "no", "мир"]), tmp_path / "a.mid")
    assert lyrics_in(tmp_path / "a.mid") == ["привет", "no", "мир"]
