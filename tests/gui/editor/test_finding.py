import random
from collections import Counter
from dataclasses import replace

import pytest
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QLineEdit, QMenu, QSpinBox, QWidget

from engine.project.notes import Note
from engine.project.project import Marker, Project, SingingTrack, SpeechTrack
from engine.storage.files import data_folder
from engine.storage.project_file import save_project
from gui.roll.command_group import CommandGroup
from gui.roll.song_picture import SongPicture
from gui.timeline.axis import GUTTER_PX
from tests.support.editor import SONG, Desk
from tests.support.gui import RIGHT, answering, click, double_click, drag
from tests.support.melodies import spoken

NOTES = tuple(Note(9600 * at, 960, 55 + at % 2) for at in range(25))
LONG = Project(tracks=(SingingTrack(notes=NOTES),))
"""A note every ten seconds, for four minutes."""


def menu_actions(menu):
    """Those of its submenus too."""
    for action in menu.actions():
        submenu = action.menu()
        yield from menu_actions(submenu) if isinstance(submenu, QMenu) else [action]


def in_view(desk, time_s):
    return desk.panel.axis.start_s <= time_s <= desk.panel.axis.end_s


def on_overview(desk, time_s, y=16):
    return GUTTER_PX + desk.panel.overview.sheet().x(time_s), y


def typing(text):
    def answer(dialog):
        dialog.findChild(QLineEdit).setText(text)
        dialog.accept()

    return answering(answer)


def test_the_overview_frame_is_dragged_and_a_click_brings_it(desk):
    desk.open(replace(LONG, tracks=(*LONG.tracks, SingingTrack())))
    overview, axis = desk.panel.overview, desk.panel.axis
    drag(overview, on_overview(desk, 1), on_overview(desk, 101))
    assert axis.start_s == pytest.approx(100, abs=0.5)
    click(overview, on_overview(desk, 200))
    assert axis.start_s + axis.span_s / 2 == pytest.approx(200, abs=0.5)
    double_click(overview, on_overview(desk, 200, 28))
    assert (desk.document.current, desk.document.modified) == (1, False)


def test_an_edit_repaints_only_its_part_of_the_overview_and_gets_it_right(desk, monkeypatch):
    notes = tuple(Note(480 * at, 480, 50 + at % 9) for at in range(600))
    monkeypatch.setattr(desk.workspace.transport, "set_project", lambda _: None)
    desk.document.open(Project(tracks=(SingingTrack(notes=notes),)))
    surface, rng, placed = desk.panel.surface, random.Random(0), []
    sheet = replace(desk.panel.overview.sheet(), length_s=320)
    picture = SongPicture(surface)
    picture.pixmap(sheet)
    x_of = picture._x
    monkeypatch.setattr(picture, "_x", lambda tick: placed.append(tick) or x_of(tick))
    for _ in range(30):
        index = rng.randrange(20, 500)
        note = desk.notes[index]
        moved = replace(note, start_tick=note.start_tick + rng.choice((-480, -200, 200)))
        surface.commit_notes("", {index: rng.choice((None, moved, replace(note, lyric="?")))})
        placed.clear()
        assert picture.pixmap(sheet).toImage() == SongPicture(surface).pixmap(sheet).toImage()
        assert 0 < len(placed) < 50
    placed.clear()
    picture.pixmap(sheet)
    assert not placed


def test_markers_are_added_renamed_moved_visited_and_removed(desk):
    def chip():
        box = next(box for box, mark, _ in ruler.labels() if isinstance(mark, Marker))
        return box.center().toTuple()

    ruler, document = desk.panel.ruler, desk.document
    click(ruler, (desk.x(4), 30))
    with typing("<b>サビ"):
        desk.keys("Shift+M")
    assert document.project.markers == (Marker(3840, "<b>サビ"),)
    with typing("Chorus"):
        double_click(ruler, chip())
    drag(ruler, chip(), (chip()[0] + desk.panel.axis.px_per_s, 10))
    assert document.project.markers == (Marker(4800, "Chorus"),)
    desk.keys("Home", "]")
    assert desk.workspace.transport.position_s == 5
    desk.keys("End", "[")
    assert desk.workspace.transport.position_s == 5
    click(ruler, chip(), button=RIGHT)
    menu = QApplication.activePopupWidget()
    remove = next(action for action in menu.actions() if action.text() == "Remove marker")
    click(menu, menu.actionGeometry(remove).center().toTuple())
    assert document.project == SONG


def test_going_to_a_bar_and_to_the_end(desk):
    def answer(dialog):
        dialog.findChild(QSpinBox).setValue(51)
        dialog.accept()

    desk.open(LONG)
    with answering(answer):
        desk.keys("Ctrl+G")
    assert desk.workspace.transport.position_s == 100 and in_view(desk, 100)
    desk.keys("End")
    assert desk.workspace.transport.position_s >= 241 and in_view(desk, 240)


def test_problems_are_visited_in_order_in_every_track_and_round_again(desk):
    lead = tuple(replace(n, lyric="?") if at in (3, 20) else n for at, n in enumerate(NOTES))
    other = (Note(96_000, 480, 90, "?"),)
    desk.open(Project(tracks=(SingingTrack(notes=lead), SingingTrack(notes=other))))
    for key, track, index in (
        ("F8", 0, 3),
        ("F8", 1, 0),
        ("F8", 0, 20),
        ("F8", 0, 3),
        ("Shift+F8", 0, 20),
    ):
        desk.keys(key)
        assert (desk.document.current, desk.document.selection) == (track, {index})
        assert desk.roll.rect().contains(*map(round, desk.on_note(index)))
        start_s = desk.document.track.notes[index].start_tick / 960
        assert desk.workspace.transport.position_s == pytest.approx(start_s)
    assert "3 of 3" in desk.window.statusBar().currentMessage()
    assert in_view(desk, start_s - 0.2 * desk.panel.axis.span_s)


def test_a_marker_is_added_in_sight(desk):
    desk.open(LONG)
    desk.keys("End")
    desk.panel.axis.scroll_to(0)
    with typing("Outro"):
        desk.keys("Shift+M")
    assert in_view(desk, desk.document.project.markers[-1].tick / 960)


def test_undo_and_redo_bring_their_change_into_view(desk):
    desk.open(LONG)
    desk.panel.surface.commit_notes("", {15: replace(NOTES[15], key=100)})
    desk.document.commit("", replace(desk.document.project, markers=(Marker(57_600, "A"),)))
    desk.keys("Ctrl+Z")
    assert in_view(desk, 60)
    desk.keys("Ctrl+Z")
    start_s = desk.panel.axis.start_s
    assert in_view(desk, 150)
    desk.panel.axis.scroll_to(start_s - 1)
    desk.keys("Ctrl+Y")
    assert desk.roll.rect().contains(*map(round, desk.on_note(15)))
    assert desk.panel.axis.start_s == start_s - 1, "what is in view is left in peace"


def test_a_project_reopens_where_it_was_left_and_is_not_changed(desk, renderer, tmp_path):
    path = tmp_path / "歌.saezuri"
    save_project(replace(LONG, tracks=(*SONG.tracks, *LONG.tracks)), path)
    stored, first = path.read_bytes(), Desk(renderer=renderer)
    first.window.files.open(path)
    first.document.set_current(1)
    first.panel.axis.show_span(120, 130)
    first.panel.pitch_axis.show_range(70, 80, (11, 11))
    first.workspace.transport.seek(123)
    top_midi = first.panel.pitch_axis.top_midi
    assert first.window.close() and path.read_bytes() == stored
    first.window.deleteLater()
    desk.window.files.open(path)
    assert (desk.document.current, desk.document.modified) == (1, False)
    assert (desk.panel.axis.start_s, desk.panel.axis.end_s) == pytest.approx((120, 130))
    assert desk.panel.pitch_axis.top_midi == pytest.approx(top_midi)
    assert desk.workspace.transport.position_s == 123


@pytest.mark.parametrize("damage", ["", "{", '{"format":"saezuri-views","version":1,"views":[7]}'])
def test_speech_opens_on_its_sentences_and_then_on_the_one_last_shown(desk, tmp_path, damage):
    path, speech = tmp_path / "a.saezuri", SpeechTrack(sentences=(spoken("はい"),) * 3)
    save_project(Project(tracks=(SingingTrack(), speech)), path)
    (data_folder() / "views.json").write_text(damage)
    desk.window.files.open(path)
    assert desk.window.editors.currentWidget() is desk.window.editors.speech()
    desk.document.select([2])
    desk.window.files.new()
    desk.window.files.open(path)
    desk.settle()
    assert (desk.document.current, desk.document.selection) == (1, {2})


@pytest.mark.parametrize("track", [SONG.tracks[0], SpeechTrack()])
def test_no_two_commands_share_a_key(desk, track):
    desk.open(Project(tracks=(track,)))
    desk.keys("Ctrl+A")
    actions = {action for menu in desk.window.menus.menus for action in menu_actions(menu)}
    for widget in desk.window.findChildren(QWidget):
        actions.update(widget.actions() if widget.isVisible() else ())
    used = Counter(key.toString() for a in actions if a.isEnabled() for key in a.shortcuts())
    assert "F8" in used and [key for key, count in used.items() if count > 1] == []


def test_every_command_is_in_a_menu_that_fits_a_small_screen(desk):
    menus, owners = desk.window.menus.menus, desk.roll.findChildren(CommandGroup)
    listed = {action for menu in menus for action in menu_actions(menu)}
    for owner in (*owners, desk.window.editors.song):
        assert set(owner.findChildren(QAction)) <= listed
    assert max(menu.sizeHint().height() for menu in menus) < 700
