from dataclasses import replace
from itertools import pairwise

import pytest

from benchmarks.labels import both_labels
from engine.errors import SaezuriError
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import KeySignature, Meter, Tempo, TempoMap
from engine.scores.score_files import read_score
from engine.scores.writing import write_score
from engine.storage.label_files import read_labels
from engine.voices.htsvoice.sinsy_labels import sinsy_labels

NOTES = (
    Note(0, 480, 60, "か"),
    Note(720, 240, 62, "さく"),
    Note(960, 1440, 65, "きゅー", staccato=True),
    Note(2400, 480, 63, "ー"),
    Note(2880, 480, 58, "ん"),
    Note(3360, 240, 60, "きっ", breath_after=True),
    Note(3600, 240, 70, "て"),
    Note(9600, 1920, 60, "あ"),
)
SONG = Project("", TempoMap(keys=(KeySignature(0, -2),)), (SingingTrack(notes=NOTES),))
ROUNDED = ("e12", "e13", "e16", "e17", "e37")
"""Sinsy truncates sums over the written symbols, which a project does not keep."""


def test_every_field_equals_pysinsys(tmp_path):
    pytest.importorskip("pysinsy")
    write_score(SONG, tmp_path / "a.musicxml")
    ours, theirs = both_labels(tmp_path / "a.musicxml")
    assert ours == theirs


def test_the_pjs_scores_agree_with_pysinsy(shared):
    pytest.importorskip("pysinsy")
    for score in sorted((shared / "corpora/pjs-song/dev").glob("*.musicxml")):
        for our, their in zip(*both_labels(score), strict=True):
            for name in (name for name in our if our[name] != their[name]):
                assert name in ROUNDED and abs(int(our[name]) - int(their[name])) == 1


def test_given_phonemes_come_back_as_they_are():
    notes = [Note(480, 480, 60, "[kw a]"), Note(960, 480, 60, "[cl]"), Note(9600, 480, 60, "[s]")]
    labels = sinsy_labels(notes, TempoMap(), as_sinsy=False)
    assert [(label.phoneme, label.note) for label in labels] == [
        ("pau", -1), ("kw", 0), ("a", 0), ("cl", 1), ("pau", -1), ("s", 2), ("pau", -1),
    ]  # fmt: skip


def test_full_labels_give_the_score_back(tmp_path):
    tempos = (Tempo(0, 100.0), Tempo(2400, 72.0))
    song = replace(SONG, tempo_map=TempoMap(tempos, (Meter(0, 3, 4),)))
    write_score(song, tmp_path / "a.full.lab")
    back = read_score(tmp_path / "a.full.lab").project
    assert back.tracks[0].notes == tuple(replace(note, staccato=False) for note in NOTES)
    assert back.tempo_map == song.tempo_map


def test_mono_labels_follow_one_another(tmp_path):
    write_score(SONG, tmp_path / "a.lab")
    labels = read_labels(tmp_path / "a.lab")
    assert [label.text for label in labels[:7]] == ["k", "a", "pau", "s", "a", "k", "u"]
    assert [label.start_s for label in labels[:4]] == [0, 0.07, 0.5, 0.75]
    assert all(one.start_s < one.end_s == after.start_s for one, after in pairwise(labels))
    with pytest.raises(SaezuriError, match="not a Sinsy label"):
        read_score(tmp_path / "a.lab")
