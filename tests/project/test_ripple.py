import math
import random

import numpy as np
import pytest

from engine.errors import SaezuriError
from engine.project.project import AudioTrack, Marker, Project, SingingTrack, SpeechTrack
from engine.project.ripple import Ripple, rippled
from engine.project.sentences import Sentence
from engine.project.tempo import KeySignature, Meter, Tempo, TempoMap
from engine.storage.project_checks import check_project
from engine.storage.project_file import project_from_json, project_to_json
from tests.support.melodies import melody, tuned

BAR = 1920
seeded = pytest.mark.parametrize("seed", range(25))


def song(seed):
    rng = random.Random(seed)

    def bars():
        return [0, *sorted(rng.sample(range(BAR, 12 * BAR, BAR), 4))]

    tempo_map = TempoMap(
        tuple(Tempo(tick, rng.choice((60, 90, 150))) for tick in bars()),
        tuple(Meter(tick, *rng.choice(((4, 4), (2, 4), (8, 8)))) for tick in bars()),
        tuple(KeySignature(tick, rng.randrange(-7, 8), "minor") for tick in bars()),
    )
    tracks = (SingingTrack(notes=melody(seed)), AudioTrack("late", "a.wav", 100.0))
    markers = tuple(Marker(tick, str(tick)) for tick in bars())
    return Project("", tempo_map, tracks, tuple(bars()[1:3]), markers), BAR * rng.randrange(10)


@seeded
def test_deleting_inserted_bars_gives_back_the_project(seed):
    project, start = song(seed)
    longer = rippled(project, Ripple(start, 2 * BAR), {})
    assert project_from_json(project_to_json(longer)) == longer != project
    assert not any(start <= n.start_tick < start + 2 * BAR for n in longer.tracks[0].notes)
    back = rippled(longer, Ripple(start, -2 * BAR), {})
    assert (back.tempo_map, back.markers) == (project.tempo_map, project.markers)
    assert (back.loop_ticks, back.tracks[1]) == (project.loop_ticks, project.tracks[1])
    for old, new in zip(project.tracks[0].notes, back.tracks[0].notes, strict=True):
        assert old == new or old.start_tick < start < old.end_tick


@seeded
@pytest.mark.parametrize("ticks", [3 * BAR, -3 * BAR])
def test_what_follows_keeps_its_tempo_key_and_place_in_the_backing(seed, ticks):
    project, start = song(seed)
    ripple = Ripple(start, ticks)
    new = rippled(project, ripple, {})
    check_project(new)

    def heard(each, from_tick):
        timing, offset_s = each.tempo_map, each.tracks[1].offset_s
        return [
            (
                timing.seconds(note.start_tick) - offset_s,
                timing.meter_at(note.start_tick).beats,
                [key.fifths for key in timing.keys if key.tick <= note.start_tick][-1],
            )
            for note in each.tracks[0].notes
            if note.start_tick > from_tick
        ]

    np.testing.assert_allclose(
        heard(new, ripple.end + ticks), heard(project, ripple.end), atol=1e-5
    )


def test_a_cut_through_a_note_keeps_the_curves_on_either_side():
    project = Project(tracks=(SingingTrack(notes=(tuned(BAR // 2, 2 * BAR, 60, 0),)),))
    (note,) = rippled(project, Ripple(BAR, -BAR), {}).tracks[0].notes
    assert (note.start_tick, note.length_ticks, note.style) == (BAR // 2, BAR, "soft")
    assert [(c[0][0], c[-1][0]) for c in note.edits.loudness_db] == [(0, 0.5), (0.5, 1)]


@pytest.mark.parametrize(
    ("ripple", "start_tick", "pauses_s"),
    [
        (Ripple(0, BAR), 2880, {"a": 1, "b": 1, "c": 1, "": 1}),
        (Ripple(BAR, BAR), 960, {"a": 3, "b": 1, "c": 1, "": 1}),
        (Ripple(BAR, -BAR), 960, {"a": 1.5, "c": 1, "": 1}),
        (Ripple(0, -BAR), 960, {"b": 1, "c": 1, "": 1}),
        (Ripple(2 * BAR, -BAR), 960, {"a": 1, "b": 1, "": 1}),
    ],
)
def test_sentences_move_whole(ripple, start_tick, pauses_s):
    sentences = tuple(Sentence(text, (), pause_s=1) for text in ("a", "b", "c", ""))
    project = Project(tracks=(SpeechTrack(sentences=sentences, start_tick=960),))
    starts_s = [1, 3, 5.5, math.inf]
    (track,) = rippled(project, ripple, {0: starts_s}).tracks
    assert (track.start_tick, {s.text: s.pause_s for s in track.sentences}) == (
        start_tick,
        pauses_s,
    )


@pytest.mark.parametrize(
    "markers", [(Marker(-1, ""),), (Marker(9, ""), Marker(1, "")), (Marker(0, "a" * 999),)]
)
def test_bad_markers_are_refused(markers):
    with pytest.raises(SaezuriError, match="marker"):
        project_from_json(project_to_json(Project(markers=markers)))
