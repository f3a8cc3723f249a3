"""Small controls that look and behave alike everywhere, and that keep users' text as text."""

import html
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from PySide6.QtCore import QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QMouseEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QSizePolicy,
    QSlider,
    QToolButton,
    QWidget,
)

from gui.icons import ICON_PX, set_icon
from gui.typed_values import ENTER_KEYS, ValueField, read_value

AnyWidget = TypeVar("AnyWidget", bound=QWidget)
Keys = str | QKeySequence.StandardKey


def with_role(widget: AnyWidget, role: str) -> AnyWidget:
    """Styles a widget by one of the roles at the end of resources/style.qss."""
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        widget.style().polish(widget)
    return widget


def plain_label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    return with_role(label, role) if role else label


def plain_tip(text: str) -> str:
    """A tooltip that shows `text` as it is: Qt would read anything like a tag as markup."""
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


class ElidedLabel(QLabel):
    """Takes the room that it is given, however long its text."""

    def __init__(self) -> None:
        super().__init__()
        self.full_text = ""
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def set_full_text(self, text: str) -> None:
        self.full_text = text
        one_line = " ".join(text.splitlines())
        self.setText(
            self.fontMetrics().elidedText(one_line, Qt.TextElideMode.ElideRight, self.width())
        )
        self.setToolTip("" if self.text() == text else plain_tip(text))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.set_full_text(self.full_text)


def make_action(
    parent: QObject,
    text: str,
    run: Callable[..., object],
    keys: Keys | None = None,
    icon: str = "",
    *,
    checked: bool | None = None,
) -> QAction:
    """With `checked`, the action is a switch and `run` is given its new state."""
    action = QAction(text, parent)
    if isinstance(keys, str):
        action.setShortcuts(QKeySequence.listFromString(keys))
    elif keys is not None:
        action.setShortcuts(keys)
    if shortcut := action.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
        action.setToolTip(f"{action.toolTip()} ({shortcut})")
    if icon:
        set_icon(action, icon)
        action.setIconVisibleInMenu(False)
    if checked is None:
        action.triggered.connect(lambda: run())
    else:
        action.setCheckable(True)
        action.setChecked(checked)
        action.triggered.connect(lambda: run(action.isChecked()))
    return action


def icon_button(icon: str, tip: str, run: Callable[[], object] | None = None) -> QToolButton:
    button = QToolButton()
    set_icon(button, icon)
    button.setIconSize(QSize(ICON_PX, ICON_PX))
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    if run:
        button.clicked.connect(lambda: run())
    return button


class Choice(QComboBox):
    """A list of (label, value) that leaves the keyboard with the editor, so Space still plays."""

    chosen = Signal(object)
    """Only when the user chooses."""

    def __init__(self, options: Iterable[tuple[str, object]] = ()) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._values: list[object] = []
        self.set_options(options)
        self.activated.connect(lambda: self.chosen.emit(self.value()))

    def set_options(self, options: Iterable[tuple[str, object]]) -> None:
        self.clear()
        self._values = []
        for label, value in options:
            self._values.append(value)
            self.addItem(label)

    def set_tip(self, row: int, text: str) -> None:
        self.setItemData(row, plain_tip(text), Qt.ItemDataRole.ToolTipRole)

    def value(self) -> Any:
        return self._values[self.currentIndex()] if self.currentIndex() >= 0 else None

    def show_value(self, value: object) -> None:
        self.setCurrentIndex(self._values.index(value) if value in self._values else -1)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling a panel must not change what passes under the pointer


class _Slider(QSlider):
    pressed = Signal()
    reset = Signal()
    entered = Signal()

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.key() not in ENTER_KEYS:
            return super().event(event)
        event.accept()  # also as a shortcut, which would edit a lyric
        if event.type() == QEvent.Type.KeyPress:
            self.entered.emit()
        return True

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.pressed.emit()
        super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class ValueSlider(QWidget):
    """A slider with a readout. A double click returns it to its default; a click on the readout,
    or Enter, takes a typed value."""

    edited = Signal(float, object)
    """The value, and a token for `Document.commit` that stays the same through one drag."""

    def __init__(
        self,
        low: float,
        high: float,
        step: float,
        default: float,
        describe: Callable[[float], str],
        *,
        centred: bool = False,
    ) -> None:
        super().__init__()
        self._step, self._describe, self._gesture = step, describe, object()
        self._low, self._high, self.default, self._value = low, high, default, default
        self.slider = _Slider(Qt.Orientation.Horizontal)
        self.slider.setRange(round(low / step), round(high / step))
        self.slider.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.slider.setProperty("centred", centred)
        self.readout = plain_label(role="dim")
        self.readout.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.readout.setCursor(Qt.CursorShape.IBeamCursor)
        widths = (self.fontMetrics().horizontalAdvance(describe(v)) for v in (low, high, default))
        self.readout.setFixedWidth(max(widths) + 4)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(self.slider, 1)
        layout.addWidget(self.readout)
        self.show_value(default)
        self.slider.pressed.connect(self._begin)
        self.slider.reset.connect(lambda: self._edit(self.default))
        self.slider.entered.connect(self._ask)
        self.slider.valueChanged.connect(lambda steps: self._edit(steps * step))

    def value(self) -> float:
        return self._value

    def show_value(self, value: float) -> None:
        """Moves the slider without reporting an edit."""
        self._value = value
        self.slider.blockSignals(True)
        self.slider.setValue(round(value / self._step))
        self.slider.blockSignals(False)
        self.readout.setText(self._describe(value))

    def _begin(self) -> None:
        self._gesture = object()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.readout.geometry().contains(event.position().toPoint()):
            self._ask()
        else:
            event.ignore()

    def _ask(self) -> None:
        shown = self._describe(self._value)
        has_units = self._describe(self._low) != self._describe(self._high)
        ValueField(self, shown if has_units else f"{self._value:g}").typed.connect(self._take)

    def _take(self, text: str) -> None:
        value = read_value(text, self._describe, self._high, self.default)
        if value is not None:
            self._begin()
            self._edit(min(max(value, self._low), self._high))
            self._begin()

    def _edit(self, value: float) -> None:
        if (value := round(value, 6) + 0.0) != self._value:  # the sum has no negative zero
            self.show_value(value)
            self.edited.emit(value, self._gesture)
