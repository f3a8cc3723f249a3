import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QToolButton

from engine.constants import SAMPLE_RATE
from engine.files import data_folder
from engine.formats.project_file import read_project
from gui.app import EXAMPLE, Editor, run_editor
from gui.i18n import set_language
from gui.settings import Preferences, Settings
from gui.theme import DARK, LIGHT
from tests.support.editor import SONG, until
from tests.support.gui import answering, click, drag, keys, push, show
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
        english.open_preferences()  # not by a key: QTest would release it in a deleted window
    until(lambda: editor.window is not english)
    window = show(editor.window)
    assert window.menuBar().actions()[0].text() == "ファイル(&F)"
    assert window.singing.roll.grab().toImage().pixelColor(60, 3).value() > 128
    assert window.size().toTuple() == (1280, 720), "everything fits"
    keys(window, "Ctrl+Z")
    assert window.workspace.document.project is first
    assert (Settings().values.language, Settings().values.theme) == ("ja", "light")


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
