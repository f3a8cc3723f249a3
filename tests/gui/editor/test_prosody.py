from dataclasses import replace

import numpy as np
import pytest

from engine.constants import SAMPLE_RATE
from engine.dsp.cepstrum import to_log_spectrum
from engine.project.edits import NO_EDITS
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import Tempo, TempoMap
from gui.roll.vibrato import Handle, VibratoHandles
from gui.theme import colours
from gui.timeline import strokes
from gui.timeline.pitch_points import outlines
from tests.support.editor import SONG, STEADY, cents_between, until
from tests.support.gui import RIGHT, SHIFT, click, drag, hover


def level_db(samples, start_s, end_s):
    part = samples[round(start_s * SAMPLE_RATE) : round(end_s * SAMPLE_RATE)]
    return 10 * np.log10(np.mean(part**2))


def has_colour(widget, point, colour, radius=3):
    image, (x, y) = widget.grab().toImage(), map(round, point)
    around = [image.pixelColor(x, y + dy).getRgb() for dy in range(-radius, radius + 1)]
    return np.abs(np.array(around) - colour.getRgb()).max(axis=1).min() < 40


def test_dragging_the_curve_up_200_cents_raises_the_audio_there_and_nowhere_else(desk):
    before = desk.audio()
    desk.keys("4")
    drag(desk.roll, desk.at(2.25, 59), desk.at(2.25, 61))
    after = desk.audio()
    assert cents_between(before, after, 2.15, 2.35) == pytest.approx(200, abs=15)
    assert 20 < cents_between(before, after, 2.5, 2.6) < 180, "a soft falloff"
    assert abs(cents_between(before, after, 0.6, 0.85)) < 2
    assert np.array_equal(before[4 * SAMPLE_RATE :], after[4 * SAMPLE_RATE :])


def test_the_voices_part_and_the_users_part_differ_in_colour(desk):
    desk.keys("4")
    drag(desk.roll, desk.at(2.25, 59), desk.at(2.25, 62))
    assert has_colour(desk.roll, desk.at(2.25, desk.pitch(2.25)), colours().user_curve)
    assert has_colour(desk.roll, desk.at(5.5, desk.pitch(5.5)), colours().model_curve)


def test_a_drag_carries_across_the_pieces_of_a_long_legato(desk):
    notes = tuple(Note(480 * index, 480, 55, "あ", STEADY) for index in range(1, 40))
    desk.open(Project(tracks=(SingingTrack(notes=notes),)))
    cut_s = desk.workspace.transport.phrases(0)[1].placement.origin_s
    before = [desk.pitch(cut_s + s) for s in (-0.1, 0.1)]
    desk.keys("4")
    drag(desk.roll, desk.at(cut_s, 55), desk.at(cut_s, 57))
    after = [desk.pitch(cut_s + s) for s in (-0.1, 0.1)]
    assert np.subtract(after, before) == pytest.approx([2, 2], abs=0.1)


def test_a_drawn_line_joins_the_voice_without_a_step_and_follows_its_note(desk):
    desk.keys("W")
    drag(desk.roll, desk.at(1.9, 62), desk.at(2.2, 57), desk.at(2.6, 62), modifiers=SHIFT)
    phrase = desk.phrase(2.2)
    assert desk.pitch(2.2) == pytest.approx(62, abs=0.05), "Shift draws a straight line"
    assert np.abs(np.diff(phrase.pitch - phrase.own_pitch)).max() < 0.7
    desk.keys("1")
    drag(desk.roll, desk.at(1.7, 59), desk.at(2.2, 57))
    assert desk.pitch(2.7) == pytest.approx(60, abs=0.05)


def test_drawing_replaces_an_earlier_drag_and_erasing_gives_the_voice_back(desk):
    desk.keys("4")
    drag(desk.roll, desk.at(2.2, 59), desk.at(2.2, 63))
    desk.keys("W")
    drag(desk.roll, desk.at(1.2, 54), desk.at(2.6, 54))
    assert desk.pitch(2.2) == pytest.approx(54, abs=0.05)
    drag(desk.roll, desk.at(2.1, 50), desk.at(2.3, 50), button=RIGHT)
    phrase = desk.phrase(2.2)
    assert desk.pitch(2.2) == phrase.own_pitch[phrase.frame_at(2.2)]
    assert desk.pitch(1.8) == pytest.approx(54, abs=0.05)
    desk.keys("T")
    drag(desk.roll, desk.at(0.2, 50), desk.at(3.5, 50))
    assert desk.document.project == SONG


def test_control_points_are_placed_moved_and_removed(desk):
    def points():
        return [len(outline.points) for outline in outlines(desk.phrase(2))]

    desk.keys("E")
    click(desk.roll, desk.at(1.7, 62))
    assert desk.pitch(1.7) == pytest.approx(62, abs=0.1)
    assert points() == [3], "the cut between two notes is no point"
    drag(desk.roll, desk.at(1.7, 62), desk.at(1.9, 56))
    assert (desk.pitch(1.9), points()) == (pytest.approx(56, abs=0.1), [3])
    click(desk.roll, desk.at(1.6, 61))
    assert points() == [4]
    click(desk.roll, desk.at(1.9, 56), button=RIGHT)
    assert desk.pitch(1.9) > 59 and points() == [3]


def test_smoothing_takes_out_a_zigzag(desk):
    def spread():
        return np.ptp([desk.pitch(s) for s in np.arange(2.0, 2.4, 0.01)])

    desk.keys("W")
    drag(desk.roll, *(desk.at(1.8 + 0.04 * i, 58 + 2 * (i % 2)) for i in range(20)), steps=1)
    rough = spread()
    desk.keys("R")
    drag(desk.roll, desk.at(1.9, 59), desk.at(2.5, 59))
    assert rough > 1.5 and spread() < rough / 4


@pytest.mark.parametrize("tool", ["R", "W"])
def test_a_hill_that_was_smoothed_or_redrawn_has_no_dip_at_a_slower_tempo(desk, tool):
    desk.keys("W")
    drag(desk.roll, desk.at(1.6, 59), desk.at(1.9, 62), desk.at(2.6, 62), desk.at(2.9, 59))
    desk.keys(tool)
    drag(desk.roll, desk.at(2.1, 62), desk.at(2.4, 62))
    assert len(strokes.read(desk.phrase(2), strokes.DRAWN)) == 1
    desk.open(replace(desk.document.project, tempo_map=TempoMap((Tempo(0, 40),))))
    phrase = desk.phrase(6.6)
    assert phrase.pitch[phrase.frame_at(5.9) : phrase.frame_at(7.6)] == pytest.approx(62, abs=0.1)


def test_vibrato_handles_set_depth_rate_and_onset_apart_from_the_curve(desk):
    click(desk.roll, desk.on_note(2))
    for handle, dx, dy in ((Handle.DEPTH, 0, -20), (Handle.ONSET, 50, 0), (Handle.RATE, -5, 0)):
        x, y = VibratoHandles.of_selection(desk.roll.places).points()[handle].toTuple()
        drag(desk.roll, (x, y), (x + dx, y + dy))
    vibrato = desk.notes[2].vibrato
    assert (vibrato.depth_cents, vibrato.onset) == (100, pytest.approx(0.25, abs=0.02))
    assert vibrato.rate_hz == pytest.approx(6.1, abs=0.2)
    rendered = desk.phrase(2.5).rendered
    wave = rendered.trajectories.pitch_midi - rendered.edited_pitch_midi
    assert np.ptp(wave) == pytest.approx(2, abs=0.05)
    assert desk.notes[2].edits == NO_EDITS
    click(desk.window.sidebar.vibrato.own_vibrato, (8, 8))
    assert desk.notes[2].vibrato is None


def test_a_phoneme_boundary_drags_and_resets(desk):
    def s_start():
        phrase = desk.phrase(0.6)
        phonemes = phrase.rendered.performance.phonemes
        return phrase.origin_s + next(p.start_s for p in phonemes if p.name == "s")

    start_s = s_start()
    drag(desk.panel.phonemes, (desk.x(start_s), 12), (desk.x(start_s - 0.09), 12))
    assert s_start() == pytest.approx(start_s - 0.09, abs=0.012)
    click(desk.panel.phonemes, (desk.x(s_start()), 12), button=RIGHT)
    assert desk.document.project == SONG


def test_the_loudness_curve_changes_the_level_by_what_is_drawn(desk):
    before, lane = desk.audio(), desk.show_lane(desk.panel.lanes.curves["loudness_db"])
    drag(lane, (desk.x(1.8), lane.y_of(-12.0)), (desk.x(2.8), lane.y_of(-12.0)))
    change_db = level_db(desk.audio(), 2.0, 2.6) - level_db(before, 2.0, 2.6)
    assert change_db == pytest.approx(-12, abs=0.5)
    drag(lane, (desk.x(1.5), 40), (desk.x(3.2), 40), button=RIGHT)
    assert desk.document.project == SONG


@pytest.mark.parametrize(("field", "value"), [("breathiness", 0.8), ("formant_semitones", 3.0)])
def test_the_other_curves_are_stored_on_each_note_that_they_cross(desk, field, value):
    before, lane = desk.audio(), desk.show_lane(desk.panel.lanes.curves[field])
    drag(lane, (desk.x(1.2), lane.y_of(value)), (desk.x(4.8), lane.y_of(value)))
    assert [bool(getattr(note.edits, field)) for note in desk.notes] == [0, 1, 1, 1, 0]
    phrase = desk.phrase(2)
    assert phrase.values(field)[phrase.frame_at(2)] == pytest.approx(value, rel=0.03)
    assert not np.array_equal(before, desk.audio())


def test_the_spectrogram_shows_the_harmonics_where_the_roll_has_the_note(desk):
    view = desk.panel.lanes.spectrogram
    desk.panel.axis.show_span(1.5, 4)

    def brightness(time_s, hz):
        return view.grab().toImage().pixelColor(round(desk.x(time_s)), round(view.y_of(hz))).value()

    until(lambda: brightness(2.4, 494.0) > 150)
    assert brightness(2.4, 494.0) > brightness(2.4, 617.0) + 30
    assert brightness(3.7, 494.0) == colours().canvas.value()
    hover(view, (desk.x(2.4), view.y_of(1000.0)))
    readout = view.readout_at(view.pointer)
    assert "2.40 s" in readout and "dB" in readout and "(B3 " in readout


def test_dragging_a_component_track_moves_that_formant_over_the_dragged_span(desk):
    def peak_hz(time_s):
        phrase = desk.phrase(time_s)
        cepstrum = phrase.rendered.trajectories.cepstrum[phrase.frame_at(time_s)]
        hz = np.linspace(0, SAMPLE_RATE / 2, 2049)
        return hz[np.where((hz > 400) & (hz < 1100), to_log_spectrum(cepstrum, 2049), -99).argmax()]

    lane, phrase = desk.show_lane(desk.panel.lanes.formants), desk.phrase(2.2)
    until(lambda: lane.tracks.result(phrase.rendered))
    inside_hz, outside_hz = peak_hz(2.2), peak_hz(2.8)
    means_hz = lane.tracks.result(phrase.rendered)[0][phrase.frame_at(2.0)]
    from_hz = means_hz[np.abs(means_hz - inside_hz).argmin()]
    drag(lane, (desk.x(2.0), lane.y_of(from_hz)), (desk.x(2.5), lane.y_of(0.8 * from_hz)))
    assert peak_hz(2.2) / inside_hz == pytest.approx(0.8, abs=0.08)
    assert peak_hz(2.8) == outside_hz
    moved = desk.document.project
    drag(lane, (desk.x(2.1), 40), (desk.x(2.2), 40), button=RIGHT)
    assert desk.document.project == SONG
    desk.keys("Ctrl+Z")
    assert desk.document.project is moved


def test_a_stroke_over_a_chord_goes_to_the_note_that_is_sung(desk):
    track = SONG.tracks[0]
    notes = (*track.notes[:2], Note(1440, 1440, 50), *track.notes[2:])
    desk.open(replace(SONG, tracks=(replace(track, notes=notes),)))
    desk.keys("W")
    drag(desk.roll, desk.at(1.6, 62), desk.at(2.8, 62))
    assert desk.notes[2].edits == NO_EDITS
    assert desk.pitch(1.8) == pytest.approx(62, abs=0.05)
