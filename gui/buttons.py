"""Push buttons for a window that is no form: Enter presses none of them."""

from collections.abc import Callable

from PySide6.QtWidgets import QPushButton

from gui.icons import set_icon


def push_button(text: str, run: Callable[[], object], icon: str = "") -> QPushButton:
    button = QPushButton(text)
    button.setAutoDefault(False)
    button.clicked.connect(lambda: run())
    if icon:
        set_icon(button, icon)
    return button
