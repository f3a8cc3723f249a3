from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from engine.japanese.sung_notes import note_problems
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from tests.support.editor import SONG
from tests.support.gui import (
    ALT,
    CTRL,
    MIDDLE,
    RIGHT,
    SHIFT,
    click,
    double_click,
    drag,
    hover,
    press,
    release,
    wheel,
)


def place(note):
    return note.start_tick, note.length_ticks, note.key


def test_the_pen_places_notes_on_the_grid(desk):
    desk.keys("2")
    click(desk.roll, desk.at(3.3, 60))
    assert place(desk.notes[3]) == (3120, 480, 60)
    drag(desk.roll, desk.at(6.05, 50), desk.at(6.77, 50))
    assert place(desk.notes[-1]) == (5760, 720, 50)
    click(desk.roll, desk.at(4.05, 50))
    assert place(desk.notes[4]) == (3840, 480, 50), "the last length, short of the next note"


def test_a_double_click_on_nothing_adds_a_note(desk):
    double_click(desk.roll, desk.at(3.6, 60))
    assert place(desk.notes[3]) == (3360, 480, 60)


@pytest.mark.parametrize(
    ("grid", "modifiers", "start_tick"),
    [("1/8", None, 1680), ("1/8 triplet", None, 1600), ("1/8", ALT, 1613)],
)
def test_moving_snaps_unless_alt_is_held(desk, grid, modifiers, start_tick):
    snap = desk.window.tool_bar.snap
    snap.setCurrentText(f"Grid: {grid}")
    snap.activated.emit(snap.currentIndex())
    drag(
        desk.roll, desk.at(2.0, 59), desk.at(2.18, 61), **({"modifiers": ALT} if modifiers else {})
    )
    assert desk.notes[2].start_tick == pytest.approx(start_tick, abs=8 if modifiers else 0)
    assert desk.notes[2].key == 61


def test_resizing_from_either_end(desk):
    drag(desk.roll, desk.on_note(2, 0.99), desk.at(3.5, 59))
    drag(desk.roll, desk.on_note(3, 0.03), desk.at(4.0, 55))
    assert [place(note) for note in desk.notes[2:4]] == [(1440, 1920, 59), (3840, 960, 55)]
    drag(desk.roll, desk.on_note(2, 0.99), desk.at(0.2, 59))
    assert place(desk.notes[2]) == (1440, 240, 59), "never shorter than the grid"


def test_shift_moves_the_boundary_between_two_notes(desk):
    drag(desk.roll, desk.on_note(1, 0.95), desk.at(2.0, 57), modifiers=SHIFT)
    assert [place(note) for note in desk.notes[1:3]] == [(960, 960, 57), (1920, 960, 59)]


def test_a_selection_moves_together_and_stays_selected_in_its_new_order(desk):
    drag(desk.roll, desk.at(0.2, 62), desk.at(1.3, 54))
    assert desk.document.selection == {0, 1}
    drag(desk.roll, desk.on_note(0), desk.at(3.5, 55))
    assert desk.lyrics == ["ら", "さ", "く", "は", "な"]
    assert desk.document.selection == {1, 2}
    click(desk.roll, desk.on_note(4), modifiers=CTRL)
    assert desk.document.selection == {1, 2, 4}


def test_keys_transpose_copy_paste_duplicate_and_delete(desk):
    click(desk.roll, desk.on_note(4))
    desk.keys("Up", "Up", "Down", "Ctrl+Up")
    assert desk.notes[4].key == 65
    desk.keys("Ctrl+D")
    assert place(desk.notes[5]) == (5760, 960, 65)
    desk.keys("Ctrl+X")
    click(desk.panel.ruler, (desk.x(3.27), 30))
    desk.keys("Ctrl+V")
    assert (len(desk.notes), place(desk.notes[3])) == (6, (3120, 960, 65))
    desk.keys("Left", "Del")
    assert desk.lyrics == ["さ", "く", "な", "は", "な"]
    desk.keys("Ctrl+A", "Del")
    assert desk.notes == ()


def test_the_eraser_takes_every_note_that_it_crosses_in_one_step(desk):
    desk.keys("3")
    drag(desk.roll, desk.at(0.2, 55), desk.at(5.5, 55), steps=1)
    assert desk.lyrics == ["く", "ら", "な"]
    desk.keys("Ctrl+Z")
    assert desk.document.project is SONG


def test_the_knife_leaves_a_drawn_curve_where_it_was(desk):
    desk.keys("W")
    drag(desk.roll, desk.at(1.7, 58), desk.at(2.8, 62))
    before = [desk.pitch(s) for s in (1.9, 2.25, 2.6)]
    desk.keys("5")
    click(desk.roll, desk.at(2.27, 59))
    assert [(n.start_tick, n.lyric) for n in desk.notes[2:4]] == [(1440, "ら"), (2160, "ー")]
    assert [desk.pitch(s) for s in (1.9, 2.25, 2.6)] == pytest.approx(before, abs=0.02)


@pytest.mark.parametrize("key", ["Esc", "Ctrl+Z"])
def test_a_drag_is_dropped_by_escape_or_undo(desk, key):
    click(desk.roll, desk.on_note(0))
    desk.keys("Up")
    expected = desk.document.project if key == "Esc" else SONG
    press(desk.roll, desk.on_note(2))
    hover(desk.roll, desk.at(3, 62))
    desk.keys(key)
    release(desk.roll, desk.at(3, 62))
    assert desk.document.project is expected


def test_a_placed_or_moved_note_is_auditioned(desk, monkeypatch):
    heard = []
    monkeypatch.setattr(desk.workspace.transport, "audition", lambda _, n: heard.append(n.key))
    desk.workspace.settings.update(audition=True)
    drag(desk.roll, desk.on_note(2), desk.at(2.25, 61))
    desk.keys("2")
    click(desk.roll, desk.at(3.3, 50))
    assert heard == [60, 61, 50]


def test_wheel_scrolls_ctrl_wheel_zooms_at_the_pointer_and_middle_drag_pans(desk):
    axis, pitch_axis, point = desk.panel.axis, desk.panel.pitch_axis, desk.at(4, 55)
    scale, top = axis.px_per_s, pitch_axis.top_midi
    wheel(desk.roll, point, 3, CTRL)
    assert axis.px_per_s > 1.5 * scale
    assert axis.time_s(point[0]) == pytest.approx(4)
    wheel(desk.roll, point, -1)
    assert pitch_axis.top_midi == top - 3
    drag(desk.roll, (500, 100), (400, 160), button=MIDDLE)
    assert axis.time_s(point[0] - 100) == pytest.approx(4)
    assert pitch_axis.top_midi == pytest.approx(top)
    assert not desk.document.modified


def test_notes_that_cannot_be_sung_as_written_are_marked_and_say_why(desk):
    notes = (
        Note(480, 480, 55, "<b>"),
        Note(960, 960, 57),
        Note(1440, 480, 59),
        Note(1440, 480, 52),
    )
    desk.open(Project(tracks=(SingingTrack(notes=notes),)))
    image = desk.roll.grab().toImage()
    for index, reason in enumerate(("“<b>” is sung as", "overlaps", "", "not sung")):
        click(desk.roll, desk.on_note(index))
        assert reason in desk.window.sidebar.note.problem.text()
        x, y = desk.on_note(index, 0.3)
        colour = image.pixelColor(round(x), round(y) + 7)
        assert (colour.red() > colour.green()) == bool(reason)


def test_a_note_past_the_limits_is_refused_so_that_the_project_stays_savable(desk):
    long = replace(SONG, tracks=(SingingTrack(notes=(Note(0, 480, 55),)),))
    desk.open(long)
    desk.panel.surface.commit_notes("", {0: Note(0, 480 * 2 * 400, 55)})
    assert desk.document.project is long
    assert "limit" in desk.window.notices.label.text()


def test_the_context_menu_acts_on_the_note_under_the_pointer(desk):
    click(desk.roll, desk.on_note(1), button=RIGHT)
    menu = QApplication.activePopupWidget()
    breathe = next(action for action in menu.actions() if action.text() == "Breathe after")
    click(menu, menu.actionGeometry(breathe).center().toTuple())
    assert [note.breath_after for note in desk.notes] == [False, True, False, False, False]


def test_a_four_minute_song_fits_in_the_window(desk):
    notes = tuple(Note(9600 * index, 480, 55) for index in range(25))
    desk.open(Project(tracks=(SingingTrack(notes=notes),)))
    desk.keys("Ctrl+0")
    assert desk.panel.axis.start_s == 0 and 240 < desk.panel.axis.end_s < 260
    desk.keys("W")
    drag(desk.roll, desk.at(5, 60), desk.at(50, 60))
    assert not desk.document.modified, "a curve that is not shown is not edited"


def test_problems_are_found_alike_in_any_stretch_of_a_long_track(desk):
    notes = tuple(Note(240 * at, 240 + 120 * (at % 3 == 1), 57, "あ") for at in range(100))
    surface = desk.panel.surface
    desk.document.commit_track("", replace(desk.document.track, notes=notes))
    assert surface.problems(range(100)) == note_problems(notes)
    assert list(surface.problems(range(30, 35))) == [31, 34]
    desk.keys("Ctrl+Z")
    assert surface.problems(range(len(desk.notes))) == {}
