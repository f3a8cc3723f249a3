"""The tabs under a pitch view: the spectrogram, the formants and the curves."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from engine.project.edits import LANE_CURVES
from gui.i18n import tr
from gui.timeline.axis import GUTTER_PX, TimeAxis
from gui.timeline.curve_lane import CurveLane
from gui.timeline.formant_lane import FormantLane
from gui.timeline.spectrogram import Spectrogram
from gui.timeline.surface import Surface
from gui.widgets import with_role


class Lanes(QWidget):
    def __init__(self, surface: Surface, axis: TimeAxis) -> None:
        super().__init__()
        with_role(self, "panel")
        self.spectrogram = Spectrogram(surface, axis)
        self.formants = FormantLane(surface, axis)
        self.curves = {kind.field: CurveLane(surface, axis, kind) for kind in LANE_CURVES}
        self.tabs, self.stack = QTabBar(), QStackedWidget()
        self.tabs.setDrawBase(False)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for title, lane in (
            (tr("Spectrogram"), self.spectrogram),
            *((tr(lane.kind.label), lane) for lane in self.curves.values()),
            (tr("Formant tracks"), self.formants),
        ):
            self.tabs.addTab(title)
            self.stack.addWidget(lane)
        self.tabs.currentChanged.connect(self.stack.setCurrentIndex)
        self.stack.setMinimumHeight(70)
        header = QHBoxLayout()
        header.setContentsMargins(GUTTER_PX, 0, 0, 0)
        header.addWidget(self.tabs)
        header.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(header)
        layout.addWidget(self.stack, 1)
