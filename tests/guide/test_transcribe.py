from dataclasses import replace

import numpy as np
import pytest

from engine.errors import SaezuriError
from engine.guide.guide import make_guide
from engine.guide.segmenting import FoundNote, choose_keys
from engine.guide.transcribe import transcribe
from engine.japanese.lyrics import read_lyric
from engine.project.edits import Edits
from engine.project.project import Project
from engine.project.tempo import Tempo, TempoMap
from engine.render.export import render_audio
from engine.storage.project_checks import check_project
from tests.support.guides import (
    KEYS,
    LYRICS,
    STARTS,
    median_cents,
    rendered,
    score,
    sung_guide,
    with_track,
)


def notes_of(guide, **options):
    track = transcribe(guide, **options).track
    check_project(Project(tracks=(track,)))
    return track.notes


def assert_melody(notes, semitones=0):
    assert [note.key - semitones for note in notes] == list(KEYS)
    assert [note.start_tick for note in notes] == pytest.approx(STARTS, abs=110)


def test_lyrics_in_kanji_are_aligned_and_the_notes_follow_the_guide():
    track = transcribe(sung_guide(), lyrics="桜の花びら、\nかぜに舞う", in_tune=False).track
    assert_melody(track.notes)
    assert "".join(note.lyric for note in track.notes) == LYRICS
    assert median_cents(rendered(Project(tracks=(track,)))[0], sung_guide().pitch_midi) < 6


def test_without_lyrics_the_morae_are_heard():
    notes = notes_of(sung_guide(LYRICS, 9, "nit", 120.0))
    assert_melody(notes, 9)
    vowels = [read_lyric(note.lyric).morae[0][-1] for note in notes]
    assert sum(map(str.__eq__, vowels, "auaoaaiaaeiau")) >= 10


def test_a_hum_is_sung_on_ra():
    notes = notes_of(sung_guide("ん" * len(KEYS), 0, "pjs", 120.0))
    assert_melody(notes)
    assert {note.lyric for note in notes} == {"ら"}


@pytest.mark.parametrize("sound", "んら")
def test_lyrics_are_shared_out_over_a_guide_without_words(sound):
    notes = notes_of(sung_guide(sound * len(KEYS), 0, "pjs", 120.0), lyrics=LYRICS[:-1])
    assert "".join(note.lyric for note in notes) == LYRICS[:-1] + "ー"


def test_a_melisma_makes_notes_and_a_scoop_does_not():
    lyrics = "さーくらーーもとおくーへと"
    project = score(lyrics)
    scoop = Edits(pitch_shift=(((-0.1, -250.0), (0.05, -250.0), (0.35, 0.0)),))
    notes = [replace(n, edits=scoop) if n.lyric in "さも" else n for n in project.tracks[0].notes]
    samples = render_audio(with_track(project, replace(project.tracks[0], notes=tuple(notes))))
    found = notes_of(make_guide(samples), lyrics="さくらもとおくへと")
    assert_melody(found)
    assert "".join(note.lyric for note in found) == lyrics


def test_notes_snap_to_the_grid_of_the_project_s_tempo():
    slow = TempoMap((Tempo(0, 60.0),))
    notes = notes_of(sung_guide(), lyrics=LYRICS, tempo_map=slow, grid_ticks=180, offset_s=0.25)
    assert [note.start_tick for note in notes[:8]] == [120 + start // 2 for start in STARTS[:8]]
    assert not any(note.phoneme_shifts_ms for note in notes)


def test_an_evenly_flat_singer_and_a_doubtful_note_get_their_keys():
    def keys(pitches, fifths=None):
        return choose_keys([FoundNote(0, 50, pitch, "ら") for pitch in pitches], fifths)

    scale = np.array([60, 62, 64, 65, 67, 69, 71, 72])
    assert keys(scale - 0.42 + np.resize([0.15, -0.15], 8)) == scale.tolist()
    assert keys([*scale, 65.6])[-1] == 65
    assert keys([*scale, 65.4], fifths=1)[-1] == 66


@pytest.mark.parametrize("lyrics", ["ゆきのふるよるをひとりゆく", "らりるれろ" * 200, "……"])
def test_other_lyrics_are_refused(lyrics):
    with pytest.raises(SaezuriError, match="lyrics"):
        transcribe(sung_guide(), lyrics=lyrics)
