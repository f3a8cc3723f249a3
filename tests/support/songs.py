"""Short songs, and what they sound like."""

import numpy as np

from engine.constants import FRAME_S, FRAME_SAMPLES
from engine.dsp.pitch import track_pitch
from engine.dsp.trajectories import hz_to_midi
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack

TICKS_PER_S = 960


def note(start_s, length_s, key, lyric="あ", **more):
    return Note(round(start_s * TICKS_PER_S), round(length_s * TICKS_PER_S), key, lyric, **more)


def song(*notes, **track):
    return Project(tracks=(SingingTrack(notes=tuple(notes), **track),))


def heard_key(samples, start_s, end_s):
    f0_hz = track_pitch(samples, len(samples) // FRAME_SAMPLES, singing=True)
    part = f0_hz[round(start_s / FRAME_S) : round(end_s / FRAME_S)]
    return float(np.median(hz_to_midi(part[part > 0])))


def level_db(samples, start_s, end_s):
    return 10 * np.log10(
        np.mean(samples[round(start_s * 48000) : round(end_s * 48000)] ** 2) + 1e-14
    )
