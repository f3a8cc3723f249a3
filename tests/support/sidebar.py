"""Working the sidebar's controls, and voices to try them on."""

from dataclasses import replace

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.voices.library import install_voice, load_voice
from engine.voices.voice import Style
from tests.support.editor import until
from tests.support.gui import click, keys


def settle_layout():
    for _ in range(5):  # each nested layout takes a turn of the loop
        QApplication.processEvents()


def activate(widget):
    """After a dialog or a list: there is no window manager to give the keyboard back."""
    widget.window().activateWindow()
    assert QTest.qWaitForWindowActive(widget.window())


def unfold(form):
    settle_layout()
    click(form.fold)
    settle_layout()
    return form


def click_row(choice, label, x):
    """Opens the list and clicks that row; a negative `x` counts from its right end."""
    settle_layout()
    click(choice)
    QTest.qWait(QApplication.doubleClickInterval() + 50)  # Qt ignores a release before that
    view = choice.view()
    row = view.visualRect(view.model().index(choice.findText(label), 0))
    assert row.isValid(), label
    click(view.viewport(), (x % view.viewport().width(), row.center().y()))


def choose(choice, label):
    click_row(choice, label, 20)
    activate(choice)


def type_value(slider, text, last="Return"):
    activate(slider)
    settle_layout()
    click(slider.readout)
    QTest.keyClicks(QApplication.focusWidget(), text)
    keys(slider, last)


def add_and_close(dialog):
    click(dialog.go)
    until(dialog.go.isEnabled, 240)
    assert dialog.added, dialog.report.toPlainText()
    dialog.go.click()


def install_styled(name="two"):
    """`pjs`, with `nit` as its style "high"."""
    pjs = load_voice("pjs")
    install_voice(replace(pjs, name=name, styles=(Style("high", load_voice("nit").singing),)))
    return name
