"""The Help menu's dialogs."""

import re
from collections.abc import Iterable, Iterator

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QMenu, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from engine.voices.library import list_voices
from gui.dialogs import run_dialog, show_message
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


def menu_actions(menu: QMenu) -> Iterator[QAction]:
    """Those of its submenus too."""
    for action in menu.actions():
        submenu = action.menu()
        yield from menu_actions(submenu) if isinstance(submenu, QMenu) else [action]


def _key_rows(menu: QMenu) -> list[tuple[str, str]]:
    native = QKeySequence.SequenceFormat.NativeText
    keyed = (action for action in menu_actions(menu) if action.shortcuts())
    return [(action.iconText(), action.shortcut().toString(native)) for action in keyed]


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
    show_message(parent, title, "\n\n".join([summary, *voices]))
