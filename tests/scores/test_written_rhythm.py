import os
import random
import shutil
import subprocess
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import Meter, TempoMap
from engine.scores.score_files import read_score
from engine.scores.writing import write_score

NAMES = ["breve", "whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th"]
PLAYED = sorted(random.Random(1).sample(range(20_000), 80))
RHYTHMS = {
    "triplets": [0, 160, 320, 480, 800, 960, 1280, 1600, 1920, 2000, 2080, 2160, 4000],
    "quintuplets": [0, 96, 192, 288, 384, 480, 672, 864, 1056, 1104, 1440, 2016],
    "septuplets": [round(480 * n / 7) for n in range(15)],
    "played": PLAYED,
}


def written(path, ticks):
    meters = (Meter(0, 4, 4), Meter(3840, 7, 8))
    spans = enumerate(pairwise(ticks))
    notes = tuple(Note(a, b - a, 60 + at % 5) for at, (a, b) in spans if at % 7 != 5)
    write_score(Project("", TempoMap(meters=meters), (SingingTrack(notes=notes),)), path)
    return notes


@pytest.mark.parametrize("rhythm", RHYTHMS)
def test_types_agree_with_durations_and_tuplets_have_brackets(tmp_path, rhythm):
    notes = written(tmp_path / "a.xml", RHYTHMS[rhythm])
    left = 0
    for note in ElementTree.parse(tmp_path / "a.xml").iter("note"):
        ticks = Fraction(3840, 2 ** NAMES.index(note.findtext("type")))
        ticks *= Fraction(3, 2) ** len(note.findall("dot"))
        actual, normal = (int(note.findtext(f"*/{n}-notes", "1")) for n in ("actual", "normal"))
        assert ticks * normal / actual == int(note.findtext("duration"))
        brackets = [mark.get("type") for mark in note.iter("tuplet")]
        if "start" in brackets:
            assert left == 0
            left = actual * Fraction(3840, 2 ** NAMES.index(note.findtext("*/normal-type")))
        assert (left > 0) == (actual > 1)
        left -= ticks * (actual > 1)
        assert ("stop" in brackets) == (actual > 1 and left == 0)
    assert left == 0 and read_score(tmp_path / "a.xml").project.tracks[0].notes == notes


@pytest.mark.skipif(not shutil.which("mscore3"), reason="needs MuseScore 3")
def test_musescore_moves_no_note(tmp_path):
    ticks = [7680 * at + tick for at, each in enumerate(RHYTHMS.values()) for tick in each]
    notes = written(tmp_path / "a.xml", ticks)
    env = os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path)}
    command = ["mscore3", "-o", tmp_path / "b.mid", tmp_path / "a.xml"]
    subprocess.run(command, env=env, check=True, capture_output=True, timeout=120)
    played = read_score(tmp_path / "b.mid").project.tracks[0].notes
    assert [(n.start_tick, n.key) for n in played] == [(n.start_tick, n.key) for n in notes]
