"""Real mouse and key events for GUI tests, and a way to answer modal dialogs."""

import contextlib

from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication

LEFT, RIGHT, MIDDLE = (
    Qt.MouseButton.LeftButton,
    Qt.MouseButton.RightButton,
    Qt.MouseButton.MiddleButton,
)
PLAIN, CTRL, SHIFT, ALT = (
    Qt.KeyboardModifier.NoModifier,
    Qt.KeyboardModifier.ControlModifier,
    Qt.KeyboardModifier.ShiftModifier,
    Qt.KeyboardModifier.AltModifier,
)


def _send(widget, action, point, button, modifiers):
    """Through the window, as the system would, so that focus and mouse grabs are real."""
    window = widget.window()
    position = widget.mapTo(window, QPoint(round(point[0]), round(point[1])))
    QTest.mouseEvent(action, window.windowHandle(), button, modifiers, position)


def hover(widget, point, modifiers=PLAIN):
    _send(widget, QTest.MouseAction.MouseMove, point, Qt.MouseButton.NoButton, modifiers)


def press(widget, point, button=LEFT, modifiers=PLAIN):
    hover(widget, point)
    _send(widget, QTest.MouseAction.MousePress, point, button, modifiers)


def release(widget, point, button=LEFT, modifiers=PLAIN):
    _send(widget, QTest.MouseAction.MouseRelease, point, button, modifiers)


def click(widget, point=None, button=LEFT, modifiers=PLAIN):
    point = point or widget.rect().center().toTuple()
    press(widget, point, button, modifiers)
    release(widget, point, button, modifiers)


def double_click(widget, point):
    _send(widget, QTest.MouseAction.MouseDClick, point, LEFT, PLAIN)


def drag(widget, *points, button=LEFT, modifiers=PLAIN, steps=6):
    """Presses at the first (x, y), moves through the others, and releases at the last."""
    press(widget, points[0], button, modifiers)
    for (x0, y0), (x1, y1) in zip(points, points[1:], strict=False):  # noqa: RUF007
        for step in range(1, steps + 1):
            share = step / steps
            hover(widget, (x0 + (x1 - x0) * share, y0 + (y1 - y0) * share), modifiers)
    release(widget, points[-1], button, modifiers)


def wheel(widget, point, notches, modifiers=PLAIN):
    position = QPointF(*point)
    event = QWheelEvent(
        position,
        widget.mapToGlobal(position),
        QPoint(),
        QPoint(0, 120 * notches),
        Qt.MouseButton.NoButton,
        modifiers,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(widget, event)


def keys(widget, *shortcuts):
    """Presses keys such as "Ctrl+Z" in the widget's window; they go to whatever has the focus."""
    if QApplication.activeWindow() is None:  # a progress dialog closed, and there is no desktop
        widget.window().activateWindow()
        QTest.qWaitForWindowActive(widget.window(), 1000)
    for shortcut in shortcuts:
        combination = QKeySequence(shortcut)[0]
        window = widget.window().windowHandle()
        QTest.keyClick(window, combination.key(), combination.keyboardModifiers())


def show(widget, size=(1280, 720)):
    widget.resize(*size)
    widget.show()
    widget.activateWindow()
    assert QTest.qWaitForWindowActive(widget)
    return widget


def push(dialog, text):
    """Clicks the button with this text."""
    buttons = dialog.findChildren(QAbstractButton)
    next(button for button in buttons if button.text().replace("&", "") == text).click()


@contextlib.contextmanager
def answering(*answers):
    """Gives each modal dialog that opens to the next answer: a function, or a button's text."""
    waiting, failures, seen = list(answers), [], []

    def poll():
        dialog = QApplication.activeModalWidget()
        if dialog is None or dialog in seen or dialog.inherits("QProgressDialog"):
            return
        seen.append(dialog)
        try:
            answer = waiting.pop(0)
            # A dialog that the answer opens in turn needs a timer that is not in its own slot.
            QTimer.singleShot(0, lambda: give(dialog, answer))
        except IndexError:
            failures.append(AssertionError(f"unexpected dialog: {dialog}"))
            dialog.reject()

    def give(dialog, answer):
        try:
            push(dialog, answer) if isinstance(answer, str) else answer(dialog)
        except Exception as error:
            failures.append(error)
            dialog.reject()

    timer = QTimer(interval=5)
    timer.timeout.connect(poll)
    timer.start()
    try:
        yield
    finally:
        timer.stop()
    if failures:
        raise failures[0]
    assert not waiting, "a dialog that was expected never opened"
