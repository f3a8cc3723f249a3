"""Where breaths are drawn, and where they are not."""

from dataclasses import replace

import pytest

from engine import Renderer, render_audio
from engine.project.notes import Delivery
from tests.support.songs import level_db, note, song


def breaths_s(project, renderer=None):
    renderer = renderer or Renderer()
    return [
        (placed.origin_s + each.start_s, placed.origin_s + each.end_s)
        for placed in renderer.plan(project)
        for each in renderer.perform(placed.phrase).phonemes
        if each.name == "br" and each.anchor == -1
    ]


@pytest.mark.parametrize("voice", ["pjs", "nit"])
def test_a_breath_is_heard_before_a_phrase(voice):
    project = song(note(1, 0.5, 60, "さ"), voice=voice)
    ((start_s, end_s),) = breaths_s(project)
    heard, silent = (
        render_audio(song(*project.tracks[0].notes, voice=voice, breaths=x)) for x in (True, False)
    )
    assert 0.4 <= start_s < end_s - 0.1 < 0.9
    assert 15 < level_db(heard, 1.1, 1.4) - level_db(heard, start_s, end_s) < 35
    assert level_db(silent, start_s, end_s - 0.05) < level_db(heard, start_s, end_s) - 15


def test_breaths_can_be_turned_off_for_a_track_or_a_note():
    notes = note(1, 0.5, 55), note(3, 0.5, 55)
    assert not breaths_s(song(*notes, breaths=False)) + breaths_s(song(*notes, manner="plain"))
    ((start_s, _),) = breaths_s(song(replace(notes[0], delivery=Delivery(breath=False)), notes[1]))
    assert start_s > 2


def test_a_breath_shrinks_to_the_rest_when_the_note_before_grows():
    renderer, second = Renderer(), note(3, 0.5, 65, "な")
    roomy, tight = (
        breaths_s(song(note(0, length_s, 65), second, voice="nit"), renderer)
        for length_s in (1, 2.68)
    )
    assert len(roomy) == len(tight) == 1  # there is no room before time 0
    assert roomy[0][0] < 2.68 < tight[0][0]


def test_a_short_rest_holds_a_breath_only_after_some_singing():
    assert len(breaths_s(song(note(0, 1, 55), note(1.25, 0.5, 55)))) == 1
    assert not breaths_s(song(note(0, 1, 55), note(1.08, 0.5, 55)))
    assert not breaths_s(song(*(note(at * 0.4, 0.15, 55) for at in range(4))))
