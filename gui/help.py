"""The Help menu's dialogs."""

import re
from collections.abc import Iterable

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QMenu,
    QPlainTextEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from engine.voices.library import list_voices
from gui.dialogs import run_dialog
from gui.i18n import tr


def _mouse_rows() -> list[tuple[str, str]]:
    return [
        (tr("Scroll"), tr("Wheel; with Shift, sideways")),
        (tr("Zoom at the pointer"), tr("Ctrl+wheel; with Shift, the keys")),
        (tr("Move the view"), tr("Middle drag")),
        (tr("Suspend the grid"), tr("Alt+drag")),
        (tr("Move the boundary between two notes"), tr("Shift+drag a note's end")),
        (tr("Add to the selection"), tr("Ctrl+click")),
        (tr("Curve a segment between pitch points"), tr("Ctrl+click")),
        (tr("Cancel a drag"), "Esc"),
    ]


def _key_rows(menu: QMenu, prefix: str = "") -> list[tuple[str, str]]:
    """A submenu's rows carry its name, since "Move up" alone does not say what moves."""
    native, rows = QKeySequence.SequenceFormat.NativeText, []
    for action in menu.actions():
        if isinstance(submenu := action.menu(), QMenu):
            rows += _key_rows(submenu, f"{prefix}{_title(submenu)} > ")
        elif action.shortcuts():
            rows.append((prefix + action.iconText(), action.shortcut().toString(native)))
    return rows


def _title(menu: QMenu) -> str:
    """Without its access key, which Japanese writes as in ファイル(&F)."""
    return re.sub(r"\(&.\)|&", "", menu.title())


def show_shortcuts(parent: QWidget, menus: Iterable[QMenu]) -> None:
    """Read from the menus, so the list is never out of date."""
    dialog, tree = QDialog(parent), QTreeWidget(columnCount=2)
    tree.setHeaderHidden(True)
    dialog.setWindowTitle(tr("Shortcuts"))
    groups = {tr("Mouse"): _mouse_rows()} | {_title(m): _key_rows(m) for m in menus}
    for title, rows in groups.items():
        group = QTreeWidgetItem(tree, [title])
        group.addChildren([QTreeWidgetItem(list(row)) for row in rows])
    tree.expandAll()
    tree.resizeColumnToContents(0)
    QVBoxLayout(dialog).addWidget(tree)
    dialog.resize(600, 560)
    run_dialog(dialog)


def show_about(parent: QWidget) -> None:
    from importlib.metadata import PackageNotFoundError, version

    try:
        title = f"Saezuri {version('saezuri')}"
    except PackageNotFoundError:  # run from a checkout
        title = "Saezuri"
    summary = tr("An editor for Japanese singing and speech. MIT licence. Its voices:")
    voices = [f"{v.name}: {v.credit} ({v.licence})" for v in list_voices() if v.built_in]
    dialog, text = QDialog(parent), QPlainTextEdit(readOnly=True)
    dialog.setWindowTitle(tr("About Saezuri"))
    text.setPlainText("\n\n".join([title, summary, *voices]))
    close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    close.rejected.connect(dialog.reject)
    layout = QVBoxLayout(dialog)
    layout.addWidget(text)
    layout.addWidget(close)
    dialog.resize(640, 480)
    run_dialog(dialog)
