"""Morae under their high and low pattern, evenly spaced so that an edit does not move them."""

from itertools import groupby

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QScrollArea, QWidget

from engine.japanese.text.morae import is_devoiced
from engine.project.sentences import AccentPhrase
from gui.i18n import tr
from gui.speech.accent_layout import GAP_PX, MARGIN_PX, Cell, Hit, Part, hit_at, is_high, lay_out
from gui.theme import blend, colours
from gui.timeline.painting import CENTRED

HIGH_Y, LOW_Y, KANA_TOP, KANA_PX = 10, 23, 32, 24
_HEIGHT_PX = KANA_TOP + KANA_PX + 4
_SCROLL_BAR_PX = 12


class AccentStrip(QWidget):
    accent_chosen = Signal(int, int)
    """A phrase, and its new accent."""
    split_wanted = Signal(int)
    """The mora that is to start a phrase."""
    join_wanted = Signal(int)
    """The phrase that is to be joined to the next."""
    menu_wanted = Signal(object, QPoint)
    """A `Cell`, and a point on the screen."""

    def __init__(self, *, splits: bool) -> None:
        super().__init__()
        self.cells: list[Cell] = []
        self._phrases: tuple[AccentPhrase, ...] = ()
        self._splits = splits
        self._hover: Hit | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def in_scroll_area(self) -> QScrollArea:
        area = QScrollArea(widgetResizable=True)
        area.setWidget(self)
        area.setFixedHeight(_HEIGHT_PX + _SCROLL_BAR_PX)
        area.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        return area

    def show_phrases(self, phrases: tuple[AccentPhrase, ...]) -> None:
        self._phrases, self.cells, self._hover = phrases, lay_out(phrases), None
        self.setMinimumWidth(self.cells[-1].right + GAP_PX + MARGIN_PX if self.cells else 0)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colours().canvas)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(0, self._top())
            for index, group in groupby(self.cells, lambda cell: cell.phrase):
                cells = list(group)
                self._paint_kana(painter, self._phrases[index], cells)
                self._paint_pattern(painter, self._phrases[index].accent, cells)
            self._paint_hover(painter)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        hit = self._hit(event.position())
        if hit != self._hover:
            self._hover = hit
            self.setCursor(Qt.CursorShape.PointingHandCursor if hit else Qt.CursorShape.ArrowCursor)
            self.setToolTip(self._tip(hit) if hit else "")
            self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._hover = None
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        hit = self._hit(event.position())
        if hit is None or event.button() != Qt.MouseButton.LeftButton:
            return
        if hit.part is Part.SEAM:
            self.split_wanted.emit(hit.cell.mora)
        elif hit.part is Part.GAP:
            self.join_wanted.emit(hit.cell.phrase)
        else:
            accent = 0 if self._is_nucleus(hit.cell) else hit.cell.place + 1
            self.accent_chosen.emit(hit.cell.phrase, accent)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if hit := hit_at(self.cells, event.x(), seams=False):
            self.menu_wanted.emit(hit.cell, event.globalPos())

    def _top(self) -> int:
        return (self.height() - _HEIGHT_PX) // 2

    def _hit(self, point: QPointF) -> Hit | None:
        on_kana = point.y() - self._top() >= KANA_TOP
        return hit_at(self.cells, point.x(), seams=self._splits and on_kana)

    def _is_nucleus(self, cell: Cell) -> bool:
        return self._phrases[cell.phrase].accent == cell.place + 1

    def _tip(self, hit: Hit) -> str:
        if hit.part is Part.SEAM:
            return tr("Split the accent phrase here")
        if hit.part is Part.GAP:
            return tr("Join these accent phrases")
        if self._is_nucleus(hit.cell):
            return tr("Remove the accent")
        return tr("Let the pitch fall after this mora")

    def _paint_kana(self, painter: QPainter, phrase: AccentPhrase, cells: list[Cell]) -> None:
        theme = colours()
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(blend(theme.canvas, theme.accent, 0.16))
        painter.drawRoundedRect(_kana_box(cells[0].left, cells[-1].right), 5, 5)
        for cell, mora in zip(cells, phrase.morae, strict=True):
            if cell.place:
                painter.fillRect(cell.left, KANA_TOP + 5, 1, KANA_PX - 10, theme.canvas)
            painter.setPen(blend(theme.canvas, theme.text, 0.5 if is_devoiced(mora) else 1))
            painter.drawText(_kana_box(cell.left, cell.right), CENTRED, mora.kana)
        mark = "?" if phrase.question else "、" if phrase.pause_after else ""
        painter.setPen(theme.text)
        painter.drawText(_kana_box(cells[-1].right, cells[-1].right + GAP_PX), CENTRED, mark)

    def _paint_pattern(self, painter: QPainter, accent: int, cells: list[Cell]) -> None:
        theme = colours()
        points = [QPointF(c.centre, HIGH_Y if is_high(c.place, accent) else LOW_Y) for c in cells]
        # A stub shows how a following particle would go, which tells a flat phrase from one
        # whose nucleus is its last mora.
        stub = QPointF(cells[-1].right + 2, LOW_Y if accent else HIGH_Y)
        painter.setPen(QPen(theme.accent, 1.6))
        painter.drawPolyline([*points, stub])
        for cell, point in zip(cells, points, strict=True):
            nucleus = self._is_nucleus(cell)
            painter.setBrush(theme.accent if nucleus else theme.canvas)
            painter.drawEllipse(point, 3.0 + 2 * nucleus, 3.0 + 2 * nucleus)

    def _paint_hover(self, painter: QPainter) -> None:
        if self._hover is None:
            return
        cell = self._hover.cell
        painter.setPen(QPen(colours().user_curve, 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if self._hover.part is Part.MORA:
            painter.drawEllipse(QPointF(cell.centre, HIGH_Y), 6.5, 6.5)
        elif self._hover.part is Part.SEAM:
            painter.drawLine(cell.left, 4, cell.left, KANA_TOP + KANA_PX + 1)
        else:
            painter.drawRoundedRect(_kana_box(cell.right - 3, cell.right + GAP_PX + 3), 5, 5)


def _kana_box(left: float, right: float) -> QRectF:
    return QRectF(left, KANA_TOP, right - left, KANA_PX)
