import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QToolButton, QTreeWidget

from engine.constants import SAMPLE_RATE
from engine.japanese.text.reading import read_sentences
from engine.project.project import Project, SpeechTrack
from engine.storage.files import data_folder
from engine.storage.project_file import read_project
from gui.app import EXAMPLE, Editor, run_editor
from gui.i18n import set_language
from gui.preferences import edit_preferences
from gui.settings import Preferences, Settings
from gui.theme import DARK, LIGHT
from gui.tools import PitchMode
from tests.support.editor import SONG, until
from tests.support.gui import CTRL, PLAIN, SHIFT, answering, click, drag, keys, push, show, wheel
from tests.support.tones import median_pitch_hz

HEAD = b'{"format": "saezuri-settings", "version": '


@pytest.fixture
def start(qapp, monkeypatch):
    monkeypatch.setattr("gui.transport.transport.Transport.open_device", lambda _: None)
    editors = []

    def start(*paths):
        editors.append(Editor())
        editors[-1].start(list(paths))
        show(editors[-1].window)
        return editors[-1]

    yield start
    for editor in editors:
        editor.window.shut_down()
        editor.window.deleteLater()
        editor.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    set_language("en")


def test_a_new_user_sees_the_example_as_an_untitled_copy(start):
    window = start().window
    document, roll = window.workspace.document, window.singing.roll
    assert (document.project, document.path) == (read_project(EXAMPLE), None)
    assert roll.content_rect().contains(roll.places.rect(document.track.notes[0]))
    assert roll.hasFocus() and not document.modified
    buttons = [b for b in window.findChildren(QToolButton) if b.isVisible()]
    assert [button for button in buttons if not button.toolTip()] == []


def test_language_and_theme_switch_without_losing_work_or_history(start):
    Settings().update(language="en", theme="dark", audition=False)
    editor = start()
    english, first = editor.window, editor.window.workspace.document.project
    keys(english, "Ctrl+A", "Up")
    assert english.singing.roll.grab().toImage().pixelColor(60, 3).value() < 128

    def switch(dialog):
        dialog.language.show_value("ja")
        dialog.theme.show_value("light")
        push(dialog, "OK")

    with answering(switch):
        # Not by a key: QTest would release it in a deleted window.
        edit_preferences(editor.settings, english)
    until(lambda: editor.window is not english)
    window = show(editor.window)
    assert window.menuBar().actions()[0].text() == "ファイル(&F)"
    assert window.singing.roll.grab().toImage().pixelColor(60, 3).value() > 128
    assert window.size().toTuple() == (1280, 720), "everything fits"
    keys(window, "Ctrl+Z")
    assert window.workspace.document.project is first
    assert (Settings().values.language, Settings().values.theme) == ("ja", "light")


def in_japanese(editor):
    english = editor.window
    editor.settings.update(language="ja")
    until(lambda: editor.window is not english)
    return show(editor.window)


def view_of(panel):
    axis, pitch_axis = panel.axis, panel.pitch_axis
    centre = pitch_axis.top_midi - pitch_axis.span / 2
    lane = panel.lanes.tabs.currentIndex()
    return axis.start_s, axis.px_per_s, pitch_axis.key_px, centre, lane


def look_closer(panel, pitch_view):
    click(panel.lanes.tabs, panel.lanes.tabs.tabRect(4).center().toTuple())
    for modifiers in (CTRL, CTRL | SHIFT, PLAIN):
        wheel(pitch_view, (400, 50), 2, modifiers)


def test_a_change_of_language_keeps_the_playback_the_tools_and_the_view(start):
    Settings().update(language="en")
    editor = start()
    old = editor.window
    keys(old, "L", "M", "W")
    look_closer(old.singing, old.singing.roll)
    click(old.singing.ruler, (500, 30))
    view, position_s = view_of(old.singing), old.workspace.transport.position_s
    window = in_japanese(editor)
    transport = window.workspace.transport
    assert view_of(window.singing) == pytest.approx(view)
    assert transport.looping and transport.metronome and window.transport_bar.loop.isChecked()
    assert transport.position_s == window.singing.axis.playhead_s == position_s
    assert window.tool_bar.mode_actions[PitchMode.DRAW].isChecked()


def test_a_change_of_language_keeps_the_view_of_a_sentence(start):
    Settings().update(language="en")
    editor = start()
    track = SpeechTrack(sentences=tuple(read_sentences("雨です。青い海の見える丘に登ります。")))
    editor.window.workspace.document.open(Project(tracks=(track,)))
    editor.window.workspace.document.select([1])
    old = editor.window.editors.speech().view
    until(old.pitch.shown_phrases)
    look_closer(old, old.pitch)
    click(old.ruler, (500, 9))
    view, position_s = view_of(old), old.axis.playhead_s
    new = in_japanese(editor).editors.speech().view
    until(new.pitch.shown_phrases)
    assert view_of(new) == pytest.approx(view) and new.axis.playhead_s == position_s


def test_the_list_of_shortcuts_has_plain_names(start):
    Settings().update(language="ja", audition=False)
    window, names = start().window, []

    def read(dialog):
        anywhere = Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive
        names.extend(item.text(0) for item in dialog.findChild(QTreeWidget).findItems("", anywhere))
        dialog.accept()

    with answering(read):
        keys(window, "Ctrl+A", "Up", "F1")
    assert {"ファイル", "元に戻す"} <= set(names)
    inserting = window.editors.speech().sentence_actions()[0].text()
    assert any(name.endswith(f" > {inserting}") for name in names)


def test_the_arrows_of_the_file_dialog_show_on_the_dark_theme(desk):
    dialog = QFileDialog(desk.window, options=QFileDialog.Option.DontUseNativeDialog)
    show(dialog, (600, 400))
    for name in ("backButton", "forwardButton", "toParentButton"):
        image = dialog.findChild(QToolButton, name).icon().pixmap(16).toImage()
        pixels = [image.pixelColor(x, y) for x in range(16) for y in range(16)]
        assert min(pixel.value() for pixel in pixels if pixel.alpha() > 200) > 128


def test_after_a_failed_open_the_project_is_a_new_one(start, tmp_path, monkeypatch):
    errors = []
    monkeypatch.setattr("gui.files.project_files.show_error", lambda *said: errors.append(said))
    window = start(tmp_path / "gone.saezuri").window
    until(lambda: errors)
    first = window.workspace.document.project
    keys(window, "Ctrl+N")
    assert window.workspace.document.project == first


@pytest.mark.parametrize("theme", [DARK, LIGHT])
def test_text_has_contrast_in_both_themes(theme):
    def luminance(colour):
        linear = [((part + 0.055) / 1.055) ** 2.4 for part in colour.getRgbF()[:3]]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    for text in (theme.text, theme.dim_text, theme.error):
        low, high = sorted((luminance(text), luminance(theme.panel)))
        assert high / low >= 4.5


def test_a_version_1_settings_file_loads():
    saved = Path(__file__).parents[2] / "data" / "version-1-settings.json"
    shutil.copy(saved, data_folder() / "settings.json")
    settings = Settings()
    assert settings.problem is None
    assert (settings.values.theme, settings.values.recent_files) == ("light", ("歌.saezuri",))


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "empty"),
        (HEAD + b"1", "damaged"),
        (b"\x89PNG\0\xff", "settings.json"),
        (b"[" * 100_000, "nested"),
        (HEAD + b'1, "theme": 7}', "theme"),
        (HEAD + b'1, "last_folder": "\\u0000"}', "path"),
        (HEAD + b"2}", "newer"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_settings_file_gives_the_defaults_and_is_kept(content, reason):
    (data_folder() / "settings.json").write_bytes(content)
    settings = Settings()
    assert settings.values == Preferences() and reason in settings.problem
    assert (data_folder() / "settings.old").read_bytes() == content


def test_the_window_says_that_the_settings_were_bad(start):
    (data_folder() / "settings.json").write_text("{")
    assert "settings.json" in start().window.notices.label.text()


def test_without_a_screen_it_says_so(monkeypatch, capsys):
    monkeypatch.setattr("sys.platform", "linux")
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert run_editor([]) == 1
    assert "needs a screen" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="only X11 has a DISPLAY")
def test_a_display_that_does_not_answer_is_named(tmp_path):
    variables = {"DISPLAY": str(tmp_path / "gone"), "QT_QPA_PLATFORM": "xcb"}
    done = subprocess.run(
        [sys.executable, "-c", "import gui.app; gui.app.run_editor([])"],
        cwd=EXAMPLE.parents[1],
        env=os.environ | variables,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 1
    assert done.stderr.count("\n") == 1 and "gone does not answer" in done.stderr


def test_space_sings_the_edited_note_and_the_view_follows(loopback, desk):
    drag(desk.roll, desk.on_note(2), desk.at(2.25, 57))
    click(desk.panel.ruler, (desk.x(1.75), 30))
    axis = desk.panel.axis
    axis.show_span(1.5, 2.1)
    desk.settle()
    with loopback.capture() as capture:
        desk.keys("Space")
        until(lambda: capture.sound_s() > 0.8 and axis.start_s > 1.5)
        desk.keys("Space")
        heard = capture.sound()[SAMPLE_RATE // 10 : SAMPLE_RATE * 7 // 10]
    assert median_pitch_hz(heard) == pytest.approx(220, rel=0.01)
    assert not desk.workspace.transport.playing and axis.playhead_s > 2
    desk.keys("Shift+Space")
    assert axis.playhead_s == 1.75 and desk.document.project != SONG
