import time

from PySide6.QtCore import Qt
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.support.editor import SONG
from tests.support.gui import answering, click, double_click, drag, push


def convert(field, preedit="", commit=""):
    event = QInputMethodEvent(preedit, [])
    event.setCommitString(commit)
    QApplication.sendEvent(field, event)


def test_tab_goes_from_lyric_to_lyric(desk):
    field = desk.roll.lyric_field
    double_click(desk.roll, desk.on_note(0))
    QTest.keyClicks(field, "mo")
    desk.keys("Tab", "Tab")
    QTest.keyClicks(field, "[k a]")
    desk.keys("Shift+Tab")
    assert field.text() == "く"
    QTest.keyClicks(field, "no")
    desk.keys("Esc")
    assert desk.lyrics == ["mo", "く", "[k a]", "は", "な"]
    assert desk.roll.hasFocus()


def test_a_long_string_spills_by_mora_in_one_step(desk):
    double_click(desk.roll, desk.on_note(1))
    convert(desk.roll.lyric_field, commit="きょうも")
    desk.keys("Tab")
    assert desk.lyrics == ["さ", "きょ", "う", "も", "な"]
    assert desk.document.selection == {4}
    convert(desk.roll.lyric_field, commit="げんき")
    desk.keys("Return")
    assert desk.lyrics[4] == "げんき", "the last note keeps what is left over"
    desk.keys("Ctrl+Z", "Ctrl+Z")
    assert desk.document.project is SONG


def test_ctrl_enter_keeps_several_morae_on_one_note(desk):
    click(desk.roll, desk.on_note(0))
    desk.keys("Return")
    convert(desk.roll.lyric_field, commit="さん")
    desk.keys("Ctrl+Return")
    assert desk.lyrics[:2] == ["さん", "く"]


def test_clicking_elsewhere_keeps_what_was_typed(desk):
    double_click(desk.roll, desk.on_note(0))
    QTest.keyClicks(desk.roll.lyric_field, "a")
    click(desk.roll, desk.at(3.5, 50))
    assert desk.lyrics[0] == "a"


def test_the_enter_that_confirms_a_conversion_does_not_submit(desk):
    field = desk.roll.lyric_field
    double_click(desk.roll, desk.on_note(0))
    convert(field, preedit="は")
    desk.keys("Return")
    convert(field, commit="は")
    QTest.keyClick(field, Qt.Key.Key_Return)
    assert field.isVisible() and not desk.document.modified
    time.sleep(0.1)
    desk.keys("Return")
    assert not field.isVisible() and desk.lyrics[0] == "は"


def test_space_and_digits_are_text_in_the_field_and_commands_on_the_roll(desk, monkeypatch):
    played = []
    monkeypatch.setattr(desk.workspace.transport, "play", lambda: played.append(True))
    double_click(desk.roll, desk.on_note(0))
    desk.keys("Space", "2")
    assert (desk.roll.lyric_field.text(), played) == (" 2", [])
    desk.keys("Esc", "Space")
    assert played
    assert not QApplication.focusWidget().testAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)


def test_the_dialog_fills_a_selection_from_text_with_kanji(desk):
    drag(desk.roll, desk.at(1.1, 62), desk.at(4.8, 53))

    def paste(dialog):
        dialog.text.setPlainText("青い空")
        push(dialog, "Fill")

    with answering(paste):
        desk.keys("Ctrl+L")
    assert desk.lyrics == ["さ", "あ", "お", "い", "な"]
