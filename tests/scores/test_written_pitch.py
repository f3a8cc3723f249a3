from dataclasses import replace

import mido
import numpy as np
import pytest

from engine.project.edits import NO_EDITS, Edits
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import Tempo, TempoMap
from engine.render.curves import evaluate_curves
from engine.scores.score_files import read_score
from engine.scores.writing import write_score
from engine.voices.performance import Anchor

TEMPO_MAP = TempoMap((Tempo(0, 97.0), Tempo(1500, 140.0)))
PLAIN = (
    Note(480, 480, 60, "あ"),
    Note(960, 960, 67, "さくら"),
    Note(1920, 120, 55, "ー"),
    Note(2400, 480, 62, "ら"),
    Note(2880, 480, 64, "ら"),
    Note(3360, 960, 60, "ら"),
)
TIMES_S = np.arange(0.0013, 5, 0.005)


def wave(times_s):
    return 62 + 3 * np.sin(2.1 * times_s) + 0.6 * np.sin(35 * times_s)


def anchors(notes):
    seconds = TEMPO_MAP.seconds
    return [Anchor(seconds(n.start_tick), seconds(n.end_tick), n.key) for n in notes]


def drawn(start_s, end_s, pitch=wave):
    notes = []
    for note, anchor in zip(PLAIN, anchors(PLAIN), strict=True):
        times = np.linspace(max(start_s, anchor.start_s), min(end_s, anchor.end_s), 150)
        positions = (times - anchor.start_s) / (anchor.end_s - anchor.start_s)
        curve = tuple(
            zip(positions.tolist(), (100 * (pitch(times) - note.key)).tolist(), strict=True)
        )
        notes.append(replace(note, edits=Edits((curve,)) if times[0] < times[-1] else NO_EDITS))
    return tuple(notes)


def inside(start_s, end_s):
    spans = [(max(a.start_s, start_s), min(a.end_s, end_s)) for a in anchors(PLAIN)]
    return np.any([(start < TIMES_S) & (end > TIMES_S) for start, end in spans], axis=0)


def round_trip(notes, path):
    assert not any(
        "pitch" in line.lower()
        for line in write_score(Project("", TEMPO_MAP, (SingingTrack(notes=notes),)), path)
    )
    return read_score(path).project.tracks[0].notes


def rendered(notes):
    """With a voice of its own that is far off, so that only what is drawn can agree."""
    own = np.full(len(TIMES_S), 40.0)
    return evaluate_curves([n.edits.pitch_drawn for n in notes], anchors(notes), TIMES_S, own)


@pytest.mark.parametrize("name", ["a.ust", "a.ustx", "a.mid"])
@pytest.mark.parametrize("span_s", [(0, 5), (0.8, 1.5), (3.1, 3.3), (1.237, 2.2)])
@pytest.mark.parametrize("pitch", [wave, lambda times: 62 + 0 * times])
def test_drawn_pitch_comes_back(tmp_path, name, span_s, pitch):
    back = round_trip(drawn(*span_s, pitch), tmp_path / name)
    assert 100 * np.abs(rendered(back) - pitch(TIMES_S))[inside(*span_s)].max() < 15
    assert span_s[1] == 5 or back[-1].edits == NO_EDITS


@pytest.mark.parametrize("span_s", [(0, 5), (0.8, 1.5)])
def test_a_synthesiser_plays_the_drawn_pitch(tmp_path, span_s):
    round_trip(drawn(*span_s), tmp_path / "a.mid")
    now, key, bend, semitones, steps = 0.0, 0, 0, 2, []
    for event in mido.MidiFile(tmp_path / "a.mid"):
        now += event.time
        key = event.note if event.type == "note_on" else key
        bend = event.pitch if event.type == "pitchwheel" else bend
        semitones = event.value if event.is_cc(6) else semitones
        steps.append((now, key + semitones * bend / 8192))
    times, pitches = np.array(steps).T
    played = pitches[np.searchsorted(times, TIMES_S, "right") - 1]
    assert 100 * np.abs(played - wave(TIMES_S))[inside(*span_s)].max() < 15
    assert bend == 0


@pytest.mark.parametrize("name", ["a.mid", "a.ust", "a.ustx"])
def test_a_shift_comes_back(tmp_path, name):
    hill = ((0.2, 0.0), (0.5, 330.0), (0.8, 0.0))
    back = round_trip(
        (*PLAIN[:-1], replace(PLAIN[-1], edits=Edits(pitch_shift=(hill,)))), tmp_path / name
    )
    edits, positions = back[-1].edits, np.linspace(0.2, 0.8, 200)
    curve = np.concatenate(edits.pitch_shift or edits.pitch_drawn).T
    assert np.abs(np.interp(positions, *curve) - np.interp(positions, *np.array(hill).T)).max() < 15
