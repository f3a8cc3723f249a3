"""Guides sung and spoken by our own voices, in ways that the voices would not choose."""

from dataclasses import replace
from functools import cache

import numpy as np

from engine.constants import FRAME_S, SAMPLE_RATE
from engine.guide.guide import make_guide
from engine.project.edits import Edits
from engine.project.notes import Note, Vibrato
from engine.project.project import Project, SingingTrack
from engine.project.tempo import Tempo, TempoMap
from engine.render.export import render_audio
from engine.render.renderer import Renderer

LYRICS = "さくらのはなびらかぜにまう"
KEYS = (57, 59, 60, 64, 62, 59, 55, 57, 60, 65, 64, 62, 57)
STARTS = (480, 840, 1200, 1560, 1920, 2280, 2640, 3000, 4080, 4440, 4800, 5160, 5520)
BENT, LATE, SOFT, SHAKEN = 4, 5, 9, 7
"""The notes that the guide sings 40 cents sharp, 80 ms late, 10 dB down, and with wide vibrato."""


def score(lyrics=LYRICS, keys=KEYS, voice="pjs", bpm=120.0):
    notes = tuple(
        Note(start, 720 if at in (7, 12) else 360, key, lyric)
        for at, (start, key, lyric) in enumerate(zip(STARTS, keys, lyrics, strict=True))
    )
    return Project("", TempoMap((Tempo(0, bpm),)), (SingingTrack(notes=notes, voice=voice),))


def level(value):
    return (((0.0, value), (1.0, value)),)


@cache
def performed(lyrics=LYRICS, semitones=0, voice="pjs", bpm=120.0):
    project = score(lyrics, [key + semitones for key in KEYS], voice, bpm)
    notes = list(project.tracks[0].notes)
    notes[BENT] = replace(notes[BENT], edits=Edits(pitch_shift=level(40.0)))
    notes[LATE] = replace(notes[LATE], phoneme_shifts_ms=(80.0, 80.0))
    notes[SOFT] = replace(notes[SOFT], edits=Edits(loudness_db=level(-10.0)))
    notes[SHAKEN] = replace(notes[SHAKEN], vibrato=Vibrato(90.0, 5.0, 0.1))
    return replace(
        project, tracks=(replace(project.tracks[0], notes=tuple(notes), manner="plain"),)
    )


@cache
def sung(*how):
    return render_audio(performed(*how))


@cache
def sung_guide(*how):
    return make_guide(sung(*how))


def silence(length_s):
    return np.zeros(round(length_s * SAMPLE_RATE), np.float32)


def with_track(project, track):
    return replace(project, tracks=(track,))


def rendered(project):
    """The pitch of each frame (NaN without voice), and each note's vowel as a slice of frames."""
    renderer, vowels = Renderer(), {}
    placements = renderer.plan(project)
    pitch = np.full(round(placements[-1].end_s / FRAME_S) + 1, np.nan)
    for each in placements:
        sound = renderer.render(each.phrase)
        voiced = np.flatnonzero(sound.trajectories.voiced)
        first = round((each.origin_s + sound.start_s) / FRAME_S)
        pitch[first + voiced] = sound.trajectories.pitch_midi[voiced]
        for phoneme in (p for p in sound.performance.phonemes if p.anchor >= 0):
            edges = (round((each.origin_s + s) / FRAME_S) for s in (phoneme.start_s, phoneme.end_s))
            vowels[each.first + phoneme.anchor] = slice(*edges)
    return pitch, vowels


def median_cents(one, other):
    frames = min(len(one), len(other))
    return 100 * np.nanmedian(np.abs(one[:frames] - other[:frames]))
