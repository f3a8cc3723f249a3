"""The lower half of the speech editor: one sentence's accents, pitch, lengths and sound."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QSplitter, QVBoxLayout, QWidget

from gui.buttons import action_button
from gui.i18n import tr
from gui.speech.accent_editor import AccentEditor
from gui.speech.length_lane import LengthLane
from gui.speech.surface import SentenceSurface
from gui.speech.views import SecondsRuler, SpeechPitchView
from gui.timeline.axis import GUTTER_PX, MIN_KEY_PX, PitchAxis, TimeAxis
from gui.timeline.lanes import Lanes
from gui.timeline.navigation import TimeScrollBar
from gui.widgets import make_action

_SHORTEST_VIEW_S = 2.0
_KEY_PX = (MIN_KEY_PX, 16.0)
_HEADROOM_SEMITONES = 3


class SentenceView(QWidget):
    """The view fits the sentence until the user zooms or scrolls, and again with the next one."""

    def __init__(self, surface: SentenceSurface) -> None:
        super().__init__()
        self._surface, transport = surface, surface.workspace.transport
        self.axis, self.pitch_axis = TimeAxis(self), PitchAxis(self)
        self.accents = AccentEditor(surface)
        self._play = make_action(
            self, tr("Play this sentence"), surface.play, "Ctrl+Return", "play"
        )
        self.addAction(self._play)
        self.ruler = SecondsRuler(transport, self.axis)
        self.pitch = SpeechPitchView(surface, self.axis, self.pitch_axis)
        self.lengths = LengthLane(surface, self.axis)
        self.lanes = Lanes(surface, self.axis)
        self._subject: object = None
        self._fitted_view = (self.axis.start_s, self.axis.px_per_s)
        self._fitted_s = (0.0, 0.0)
        self._pitch_fitted = False
        self._lay_out()
        self.pitch.installEventFilter(self)
        surface.rendered.connect(self._follow_length)
        surface.rendered.connect(self._fit_pitch)
        transport.position_changed.connect(self.axis.set_playhead)

    def follow(self) -> None:
        surface, sentence = self._surface, self._surface.sentence
        self.accents.show_sentence()
        self._play.setEnabled(sentence is not None)
        span_s = surface.span_s(surface.index)
        unedited = sentence and replace(sentence, phrases=())
        subject = (surface.document.current, surface.index, span_s and span_s[0], unedited)
        if subject != self._subject:
            self._subject = subject
            self.show_all()
        surface.rendered.emit()

    def show_all(self) -> None:
        self._fit_time()
        self._pitch_fitted = False
        self._fit_pitch()

    def take_over(self, other: "SentenceView") -> None:
        self.lanes.tabs.setCurrentIndex(other.lanes.tabs.currentIndex())
        if not other._is_fitted():
            self.axis.take_over(other.axis)
            self.pitch_axis.take_over(other.pitch_axis)
            self._pitch_fitted = True

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            QTimer.singleShot(0, self, self._refit)  # once the axes know their new size
        return False

    def _is_fitted(self) -> bool:
        return (self.axis.start_s, self.axis.px_per_s) == self._fitted_view

    def _refit(self) -> None:
        if self._is_fitted():
            self.show_all()

    def _lay_out(self) -> None:
        accents = QHBoxLayout()
        play = action_button(self._play)
        play.setFixedSize(GUTTER_PX, GUTTER_PX)
        accents.addWidget(play)
        accents.addWidget(self.accents.strip.in_scroll_area())
        upper = QWidget()
        splitter = QSplitter(Qt.Orientation.Vertical, handleWidth=1)
        splitter.addWidget(upper)
        splitter.addWidget(self.lanes)
        splitter.setCollapsible(0, False)
        splitter.setSizes([205, 125])
        curves, whole = QVBoxLayout(upper), QVBoxLayout(self)
        for layout in (accents, curves, whole):
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(0)
        for view in (self.ruler, self.pitch, self.lengths):
            curves.addWidget(view)
        whole.addLayout(accents)
        whole.addWidget(splitter, 1)
        whole.addWidget(TimeScrollBar(self.axis, self._scroll_end_s))

    def _extent_s(self) -> tuple[float, float]:
        """A placement has more silence on either side than is worth showing."""
        state = self._surface.state(self._surface.index)
        start_s = max(state.placement.origin_s - 0.1, 0.0) if state else 0.0
        end_s = state.placement.end_s - 0.3 if state else 0.0
        return start_s, max(end_s, start_s + _SHORTEST_VIEW_S)

    def _scroll_end_s(self) -> float:
        """The scroll bar leaves room past a song's end, which a sentence does not need."""
        return self._extent_s()[1] - 0.75 * self.axis.span_s

    def _follow_length(self) -> None:
        """An edited sentence's length is a guess until its voice has timed it."""
        if self._is_fitted() and self._extent_s() != self._fitted_s:
            self._fit_time()

    def _fit_time(self) -> None:
        self._fitted_s = start_s, end_s = self._extent_s()
        self.axis.earliest_s = start_s
        self.axis.show_span(start_s, end_s)
        self._fitted_view = (self.axis.start_s, self.axis.px_per_s)
        if self._surface.track:
            self._surface.workspace.transport.set_view(start_s, end_s)

    def _fit_pitch(self) -> None:
        state = None if self._pitch_fitted else self._surface.state(self._surface.index)
        if state and state.rendered:
            self._pitch_fitted = True
            pitch = state.rendered.edited_pitch_midi
            voiced = pitch[state.rendered.trajectories.voiced]
            low, high = (float(f(voiced if len(voiced) else pitch)) for f in (min, max))
            self.pitch_axis.show_range(
                low - _HEADROOM_SEMITONES, high + _HEADROOM_SEMITONES, _KEY_PX
            )
