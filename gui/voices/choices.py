"""The drop-down lists of voices and of their styles."""

from PySide6.QtCore import QEvent, QModelIndex, QObject, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QIcon, QMouseEvent, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from engine.voices.library import list_voices
from gui.i18n import tr
from gui.icons import icon
from gui.theme import colours, faded
from gui.transport.transport import Transport
from gui.voices.facts import summary, title_by_name, voice_info
from gui.voices.pictures import picture_of
from gui.voices.samples import Sampler
from gui.widgets import Choice, plain_tip

Index = QModelIndex | QPersistentModelIndex
_SUMMARY = Qt.ItemDataRole.UserRole
_ROW_PX = 44
_LIST_PX = 340


class _VoiceRow(QStyledItemDelegate):
    """A picture, the name over what the voice does, and a sign that plays its sample."""

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(_LIST_PX, _ROW_PX)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        row, theme = option.rect, colours()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(row, faded(theme.accent, 0.25))
        lines = [(index.data(), theme.text)]
        if said := index.data(_SUMMARY):
            lines.append((said, theme.dim_text))
            square = QRect(row.left(), row.top(), _ROW_PX, _ROW_PX)
            index.data(Qt.ItemDataRole.DecorationRole).paint(painter, square.adjusted(6, 6, -6, -6))
            square.moveRight(row.right())
            icon("play").paint(painter, square.adjusted(13, 13, -13, -13))
        line = row.adjusted(_ROW_PX + 2, 4, -_ROW_PX, -4)
        line.setHeight(line.height() // len(lines))
        for text, colour in lines:
            shown = option.fontMetrics.elidedText(text, Qt.TextElideMode.ElideRight, line.width())
            painter.setPen(colour)
            painter.drawText(line, Qt.AlignmentFlag.AlignVCenter, shown)
            line.translate(0, line.height())


class NarrowChoice(Choice):
    """A long name in it does not widen its panel."""

    def __init__(self) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)


class VoiceChoice(NarrowChoice):
    """Looks for voices only when it is opened, so new ones appear and start-up does not wait.

    A voice that is not installed stays in the list, so the project keeps its reference.
    """

    def __init__(self, transport: Transport, *, speaks: bool = False, nobody: str = "") -> None:
        """`nobody` is the label of a first row, whose value is None."""
        super().__init__()
        self.speaks, self._nobody = speaks, nobody
        self._sampler = Sampler(transport, self)
        self.setItemDelegate(_VoiceRow(self))
        self.view().setMinimumWidth(_LIST_PX)
        self.view().viewport().installEventFilter(self)

    def show_value(self, value: object) -> None:
        name = None if value is None else str(value)
        self._list([name])
        self.setToolTip(plain_tip(self.currentText()))

    def showPopup(self) -> None:
        current = self.value()
        able = [v.name for v in list_voices() if (v.speaks if self.speaks else v.can_sing)]
        self._list(list(dict.fromkeys([*([None] if self._nobody else []), *able, current])))
        super().show_value(current)
        super().showPopup()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A click on a row's play sign plays its sample, and leaves the list open."""
        if not isinstance(event, QMouseEvent) or event.type() != QEvent.Type.MouseButtonRelease:
            return False
        point = event.position().toPoint()
        index = self.view().indexAt(point)
        if point.x() < self.view().viewport().width() - _ROW_PX or not index.data(_SUMMARY):
            return False
        self._sampler.play(str(self._values[index.row()]), speaks=self.speaks)
        return True

    def _list(self, names: list[str | None]) -> None:
        self.set_options((self._nobody if n is None else title_by_name(n), n) for n in names)
        for row, name in enumerate(names):
            if name and (voice := voice_info(name)):
                self.setItemIcon(row, QIcon(picture_of(voice)))
                self.setItemData(row, summary(voice), _SUMMARY)
                self.set_tip(row, f"{voice.credit}\n{voice.licence}")


class StyleChoice(NarrowChoice):
    def show_styles(self, voice: str, style: str | None, *, inherits: bool = False) -> bool:
        """Whether the voice has any. With `inherits`, None is a choice: the track's style."""
        info = voice_info(voice)
        styles = info.styles if info else ()
        options: list[tuple[str, object]] = [(tr("As the track"), None)] if inherits else []
        self.set_options([*options, (tr("Usual"), ""), *((each, each) for each in styles)])
        self.show_value(style if style is None or style in styles else "")
        return bool(styles)
