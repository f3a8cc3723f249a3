"""The sentences of the current track, one a row."""

from collections.abc import Callable

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeView,
    QWidget,
)

from engine.project.sentences import Sentence
from gui.i18n import translated
from gui.ime_field import ImeField
from gui.speech.surface import SentenceSurface
from gui.theme import colours
from gui.widgets import plain_tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
NUMBER, TEXT, VOICE = range(3)
_ROOT = QModelIndex()


class _Rows(QAbstractTableModel):
    typed = Signal(int, str)

    def __init__(self, surface: SentenceSurface, preset_name: Callable[[Sentence], str]) -> None:
        super().__init__(surface)
        self._surface, self._preset_name = surface, preset_name
        self._sentences: tuple[Sentence, ...] = ()
        self._track = -1

    def follow(self) -> None:
        sentences, track = self._surface.sentences, self._surface.document.current
        old, new = len(self._sentences), len(sentences)
        # Within a track the model is not reset, for a field may be in the middle of committing.
        if track != self._track:
            self.beginResetModel()
            self._sentences, self._track = sentences, track
            self.endResetModel()
        elif new > old:
            self.beginInsertRows(_ROOT, old, new - 1)
            self._sentences = sentences
            self.endInsertRows()
        elif new < old:
            self.beginRemoveRows(_ROOT, new, old - 1)
            self._sentences = sentences
            self.endRemoveRows()
        else:
            self._sentences = sentences

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._sentences)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 3

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() == TEXT else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        sentence = self._sentences[index.row()]
        if role == Role.DisplayRole and index.column() == VOICE:
            voice = f"{sentence.voice} ({sentence.style})" if sentence.style else sentence.voice
            return self._preset_name(sentence) or voice
        if role in (Role.DisplayRole, Role.EditRole):
            return sentence.text if index.column() == TEXT else str(index.row() + 1)
        if role not in (Role.ForegroundRole, Role.ToolTipRole):
            return None
        state = self._surface.state(index.row())
        error = state.error if state else None
        if role == Role.ToolTipRole:
            return plain_tip(translated(error or sentence.text))
        return colours().error if error else None if index.column() == TEXT else colours().dim_text

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        if self._sentences is self._surface.sentences:  # else the track changed under the field
            self.typed.emit(index.row(), str(value))
        return True


class _TextDelegate(QStyledItemDelegate):
    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        field = ImeField(parent)
        field.setStyleSheet("padding: 0 2px; border-radius: 0")
        return field

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_key = event.type() == QEvent.Type.KeyPress
        if is_key and isinstance(watched, ImeField) and watched.converting:
            return True
        return super().eventFilter(watched, event)


class SentenceList(QTreeView):
    def __init__(self, surface: SentenceSurface, preset_name: Callable[[Sentence], str]) -> None:
        super().__init__()
        self._surface = surface
        self._following = False
        self._gap: int | None = None
        self.rows = _Rows(surface, preset_name)
        self.setModel(self.rows)
        self.setItemDelegate(_TextDelegate(self))
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setMinimumHeight(60)
        header = self.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(TEXT, QHeaderView.ResizeMode.Stretch)
        header.resizeSection(NUMBER, 44)
        header.resizeSection(VOICE, 120)
        self.doubleClicked.connect(self.edit_text)
        self.selectionModel().selectionChanged.connect(self._report_selection)
        surface.rendered.connect(self.viewport().update)

    @property
    def editing(self) -> bool:
        return self.state() == QAbstractItemView.State.EditingState

    def edit_text(self) -> None:
        if self._surface.sentences and not self.editing:
            self.edit(self.rows.index(self._surface.index, TEXT))

    def follow(self) -> None:
        """Shows the document's sentences and selection."""
        self._following = True
        self.rows.follow()
        selected, flag = self._surface.selected, QItemSelectionModel.SelectionFlag
        if selected != self._selected_rows():
            selection = QItemSelection()
            for row in selected:
                selection.select(self.rows.index(row, NUMBER), self.rows.index(row, VOICE))
            self.selectionModel().select(selection, flag.ClearAndSelect)
            current = self.rows.index(self._surface.index, NUMBER)
            self.selectionModel().setCurrentIndex(current, flag.NoUpdate)
            self.scrollTo(current)
        self._following = False
        self.viewport().update()

    def mark_gap(self, row: int | None) -> None:
        """Draws a line above the row, where typed sentences will go."""
        self._gap = row
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._gap is not None and (count := self.rows.rowCount()):
            box = self.visualRect(self.rows.index(min(max(self._gap - 1, 0), count - 1), TEXT))
            y = box.bottom() - 1 if self._gap else box.top()
            with QPainter(self.viewport()) as painter:
                painter.fillRect(0, y, self.viewport().width(), 2, colours().user_curve)

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        # Qt turns it on over an editable cell, where an input method would then take Space.
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled, False)

    def _selected_rows(self) -> list[int]:
        return sorted(index.row() for index in self.selectionModel().selectedRows())

    def _report_selection(self) -> None:
        if not self._following and (rows := self._selected_rows()):
            self._surface.document.select(rows)
