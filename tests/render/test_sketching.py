from dataclasses import replace

import numpy as np
import pytest

from engine.constants import FRAME_S, SAMPLE_RATE
from engine.project.edits import Edits, FormantMove
from engine.project.notes import Note, Vibrato
from engine.project.project import Project, SingingTrack
from engine.render.renderer import Renderer
from engine.render.sketching import held

MOVED = Edits(formant_moves=(FormantMove(0.1, 0.9, 800, 1100),))


def legato(count):
    notes = (Note(480 * (1 + at), 480, 55 + at % 3, "な", Vibrato(0, 5, 0)) for at in range(count))
    return Project(tracks=(SingingTrack(notes=tuple(notes)),))


def moved(project, index):
    notes = list(project.tracks[0].notes)
    notes[index] = replace(notes[index], edits=MOVED)
    return Project(tracks=(SingingTrack(notes=tuple(notes)),))


@pytest.fixture(scope="module")
def renderer():
    return Renderer()


def test_edits_reach_their_own_note_in_a_piece_of_a_long_legato(renderer):
    piece = renderer.plan(legato(40))[1]
    own = [Edits()] * piece.phrase.piece.note_count
    own[2] = MOVED
    committed = renderer.plan(moved(legato(40), piece.first + 2))[1].phrase
    assert piece.phrase.with_edits(tuple(own)) == committed != piece.phrase


def test_what_is_held_are_the_frames_of_the_finished_phrase(renderer):
    phrase, given = renderer.plan(moved(legato(6), 3))[0].phrase, []

    def synthesize(trajectories, vocoder):
        given.append(trajectories)
        return np.zeros(240 * len(trajectories), np.float32)

    finished = renderer.render(phrase)
    held(phrase, renderer.perform(phrase), 1.75, synthesize)
    expected = finished.trajectories.cepstrum[round((1.75 - finished.start_s) / FRAME_S)]
    np.testing.assert_allclose(given[0].cepstrum[0], expected, atol=1e-4)
    assert len(given[0]) < len(finished.trajectories) / 10


def test_a_retouch_has_the_new_spectrum_and_leaves_the_rest_alone(renderer):
    old = renderer.render(renderer.plan(legato(6))[0].phrase)
    phrase = renderer.plan(moved(legato(6), 3))[0].phrase
    quick, exact = renderer.retouched(phrase, old), renderer.render(phrase).samples
    changed_s = old.start_s + np.flatnonzero(quick != old.samples)[[0, -1]] / SAMPLE_RATE
    assert 1.4 < changed_s[0] < changed_s[1] < 2.1

    def spectrum(samples):
        middle = samples[round((1.65 - old.start_s) * SAMPLE_RATE) :][:9600]
        return np.abs(np.fft.rfft(middle * np.hanning(9600)))

    error, change = (np.linalg.norm(spectrum(s) - spectrum(exact)) for s in (quick, old.samples))
    assert error < change / 5
