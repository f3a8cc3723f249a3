"""The field in which a note's lyric is typed."""

from PySide6.QtCore import QEvent, QRectF, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QWidget

from engine.japanese.lyrics import KANJI
from engine.scores.typed_lyrics import lyrics_from_text
from gui.i18n import tr
from gui.ime_field import ImeField
from gui.preloading import preload_open_jtalk
from gui.roll.geometry import Geometry
from gui.roll.note_edits import spill
from gui.timeline.axis import GUTTER_PX, clamp

_WIDTH_PX = 150
_ENDING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape)
_TAB_KEYS = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab)
_IDLE_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down)
"""They pick an input method's candidate. One too many must not transpose the note."""


class LyricField(ImeField):
    def __init__(self, geometry: Geometry, roll: QWidget) -> None:
        super().__init__(roll)
        self._geometry, self._surface, self._roll = geometry, geometry.surface, roll
        self._index: int | None = None
        self.hide()
        self.setAccessibleName(tr("Lyric"))
        self.setStatusTip(
            tr("Tab: next note. Morae spill over the next notes; Ctrl+Enter keeps them on one.")
        )
        self.textEdited.connect(lambda text: KANJI.search(text) and preload_open_jtalk())
        self._surface.edited.connect(self._close)
        geometry.axis.changed.connect(self._place)
        geometry.pitch_axis.changed.connect(self._place)

    def open(self, index: int) -> None:
        note, geometry = self._surface.notes[index], self._geometry
        self._surface.document.select([index])
        if not GUTTER_PX <= geometry.rect(note).right() <= self._roll.width():
            geometry.axis.reveal(self._surface.tempo_map.seconds(note.start_tick))
        geometry.pitch_axis.reveal(note.key)
        self._index = index
        self.setText(note.lyric)
        self.selectAll()
        self._place()
        self.show()
        self.setFocus()

    def _place(self) -> None:
        if self._index is not None:
            rect = self._geometry.rect(self._surface.notes[self._index])
            left = clamp(rect.left(), GUTTER_PX, self._roll.width() - _WIDTH_PX)
            height = self.sizeHint().height()
            top = clamp(rect.top() - height, 0, self._roll.height() - height)
            self.setGeometry(QRectF(left, top, _WIDTH_PX, height).toRect())

    def _close(self) -> None:
        self._index = None
        if self.hasFocus():
            self._roll.setFocus()
        self.hide()

    def submit(self, *, whole: bool = False) -> range:
        """Closes the field. Returns the notes that were given a lyric."""
        index, text = self._index, self.text().strip()
        self._close()
        if index is None:
            return range(0)
        notes = self._surface.notes
        if text in ("", notes[index].lyric):
            return range(index, index + 1)
        lyrics = lyrics_from_text(text, [note.lyric for note in notes]) or [text]
        changes = spill(notes, range(index, index + 1 if whole else len(notes)), lyrics)
        self._surface.commit_notes(tr("Change lyric"), changes)
        return range(index, index + len(changes))

    def event(self, event: QEvent) -> bool:
        """Here and not in keyPressEvent, which Tab never reaches."""
        own_keys = (*_ENDING_KEYS, *_TAB_KEYS, *_IDLE_KEYS)
        if not isinstance(event, QKeyEvent) or event.key() not in own_keys:
            return super().event(event)
        event.accept()  # as a ShortcutOverride, this keeps the key from the window's shortcuts
        if event.type() == QEvent.Type.KeyPress and not self.converting:
            self._obey(event)
        return True

    def _obey(self, event: QKeyEvent) -> None:
        key, modifiers = event.key(), event.modifiers()
        if key == Qt.Key.Key_Escape:
            self._close()
        elif key in _ENDING_KEYS:
            self.submit(whole=bool(modifiers & Qt.KeyboardModifier.ControlModifier))
        elif key in _TAB_KEYS:
            filled = self.submit()
            backwards = key == Qt.Key.Key_Backtab or modifiers & Qt.KeyboardModifier.ShiftModifier
            following = filled.start - 1 if backwards else filled.stop
            if 0 <= following < len(self._surface.notes):
                self.open(following)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        away_for_now = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason)
        if event.reason() not in away_for_now:
            self.submit()
